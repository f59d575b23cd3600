# Source: Hibbeler, Mechanics of Materials, example 13.3, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: P = 141 kN
format: 1
id: buckling-braced
title: Column braced one way
statement: >
  A column {{L}} tall is built in at its foot. Its head is free to sway in x, where {{I1}} resists
  bending, and is held by stays in z, where {{I2}} does. The factor of safety is {{n}}.
parameters:
  L: {unit: m, from: 4, to: 6, step: 0.25, example: 5}
  n: {from: 2, to: 3, step: 0.5, example: 3}
  E: {unit: GPa, values: 70}
  I1: {unit: mm**4, values: 61.3e6}
  I2: {unit: mm**4, values: 23.2e6}
structure:
  let: {P0: "1[kN]"}
  nodes: {A: 0, B: [0, L]}
  members: [AB]
  section: {constants: {Iz: I1, Iy: I2}}
  E: E
  supports: {A: clamp, B: [uz]}
  loads: [{at: B, Fy: -P0}]
parts:
  P: {unit: kN, model: buckling.factor*P0/n, ask: Allowable load.}

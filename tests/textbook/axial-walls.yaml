# Source: Timoshenko, Strength of Materials, by way of github.com/ansys/pymapdl-examples (vm-001)
# Published: R_D = 900 lbf; R_A = 600 lbf
format: 1
id: axial-walls
title: Bar built in at both ends
statement: >
  An upright bar of one section, {{L}} long, is built in at its foot A and its head D. It is
  pushed down by {{P1}} at {{a}} above the foot, and by {{P2}} at {{b}} above it.
parameters:
  P1: {unit: lbf, from: 300, to: 800, step: 50, example: 500}
  P2: {unit: lbf, from: 900, to: 1500, step: 50, example: 1000}
  a: {unit: in, from: 2, to: 4, step: 1, example: 4}
  b: {unit: in, from: 6, to: 8, step: 1, example: 7}
  L: {unit: in, values: 10}
structure:
  plane: true
  nodes: {A: [0, 0], D: [0, L]}
  members: [AD]
  supports: {A: clamp, D: clamp}
  loads: [{on: AD, x: a, Fy: -P1}, {on: AD, x: b, Fy: -P2}]
parts:
  R_D: {unit: lbf, model: D.Fy, ask: Upward reaction at D.}
  R_A: {unit: lbf, model: A.Fy, ask: Upward reaction at A.}

# Source: Hibbeler, Mechanics of Materials, example 5.12, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: tau = 2.92 MPa; phi = 0.00629 rad
format: 1
id: torsion-box
title: Box shaft under two torques
statement: A box shaft is fixed at E. Opposite torques act at D and at the free end C.
parameters:
  h: {unit: mm, from: 50, to: 80, step: 5, example: 60}
  b: {unit: mm, values: 40}
  tw: {unit: mm, values: 5}
  tf: {unit: mm, from: 2, to: 4, step: 0.5, example: 3}
  a: {unit: m, from: 1, to: 2, step: 0.25, example: 1.5}
  c: {unit: m, values: 0.5}
  T1: {unit: N*m, from: 10, to: 30, step: 5, example: 25}
  T2: {unit: N*m, from: 50, to: 90, step: 10, example: 60}
  G: {unit: GPa, values: 38}
structure:
  nodes: {E: 0, D: a, C: a + c}
  members: [ED, DC]
  section: {box: {h: h, b: b, tw: tw, tf: tf}}
  G: G
  supports: {E: clamp}
  loads: [{at: D, Mx: -T1}, {at: C, Mx: T2}]
parts:
  tau: {unit: MPa, model: ED.flange.tau, ask: Shear stress in the thinner walls of ED.}
  phi: {unit: rad, model: C.rx, ask: Angle through which C turns.}

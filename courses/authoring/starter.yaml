format: 1
id: my-problem
title: Propped cantilever
topics: [bending, indeterminate]
statement: >
  A round bar of diameter {{d}} is clamped at A and propped at B,
  at a distance {{L}}. It overhangs by {{a}} to C, where a force {{P}}
  acts downwards.
parameters:
  P: {unit: kN, from: 1, to: 10, step: 0.5, example: 4}
  L: {unit: m, from: 1, to: 3, step: 0.1, example: 2}
  a: {unit: m, from: 0.3, to: 1, step: 0.1, example: 0.5}
  d: {unit: mm, from: 50, to: 100, step: 5, example: 60}
require:
  - sigma <= 200[MPa]
structure:
  nodes: {A: 0, B: L, C: L + a}
  members: [AB, BC]
  section: {round: d}
  supports: {A: clamp, B: prop}
  loads: [{at: C, Fy: -P}]
parts:
  R: {unit: kN, sign: ignore, model: B.Fy, ask: Reaction of the prop.}
  sigma: {unit: MPa, sign: ignore, model: max.sigma,
          ask: Greatest bending stress.}

# Source: the examples of IndeterminateBeam (github.com/JesseBonanno/IndeterminateBeam), number 6
# Published: R_B = 9.25 kN; V = 16.75 kN; M = 11.25 kN*m
format: 1
id: beam-propped
title: Propped cantilever
statement: >
  A uniform beam spans {{L}} from a wall at A to a roller at B. It carries {{q}} throughout and
  {{P}} at its middle.
parameters:
  q: {unit: kN/m, from: 2, to: 10, step: 1, example: 6}
  P: {unit: kN, from: 4, to: 16, step: 1, example: 8}
  L: {unit: m, from: 2, to: 6, step: 0.5, example: 3}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  supports: {A: clamp, B: roller}
  loads: [{on: AB, qy: -q}, {on: AB, x: L/2, Fy: -P}]
parts:
  R_B: {unit: kN, model: B.Fy, ask: Reaction at the roller.}
  V: {unit: kN, model: max.V, ask: Size of the largest shear force.}
  M: {unit: kN*m, model: max.M, ask: Size of the largest bending moment.}

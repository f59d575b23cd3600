# Source: the examples of IndeterminateBeam (github.com/JesseBonanno/IndeterminateBeam), number 5
# Published: v = 24.48 mm
# The source gives 244.8 kN m3/EI, and no value of EI.
format: 1
id: beam-triangular
title: Cantilever under a tapering load
statement: >
  A cantilever {{L}} long has the rigidity {{EI}}. Its load falls evenly from {{q}} at the wall to
  nothing at {{a}} from it.
parameters:
  q: {unit: kN/m, from: 2, to: 6, step: 0.5, example: 4}
  a: {unit: m, from: 4, to: 6, step: 0.5, example: 6}
  L: {unit: m, from: 7, to: 9, step: 0.5, example: 8}
  EI: {unit: kN*m**2, values: 10000}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  EI: EI
  supports: {A: clamp}
  loads: [{on: AB, end: a, qy: [-q, 0]}]
parts:
  v: {unit: mm, model: -B.uy, ask: Drop of the tip.}

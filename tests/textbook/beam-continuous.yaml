# Source: the tests of anaStruct (github.com/ritchie46/anaStruct), which have no units
# Published: R_A = 157.5 kN; R_C = 192.5 kN; M_pos = 177.1875 kN*m; M_B = -87.5 kN*m; v = 28.92595 mm
format: 1
id: beam-continuous
title: Beam over three spans
statement: >
  A beam of rigidity {{EI}} is continuous over three spans of {{L}}. The outer two carry {{q}}.
parameters:
  q: {unit: kN/m, from: 30, to: 80, step: 5, example: 70}
  L: {unit: m, from: 4, to: 6, step: 0.5, example: 5}
  EI: {unit: kN*m**2, values: 15000}
structure:
  plane: true
  nodes: {A: 0, B: L, C: 2*L, D: 3*L}
  members: [AB, BC, CD]
  EI: EI
  supports: {A: pin, B: roller, C: roller, D: roller}
  loads: [{on: [AB, CD], qy: -q}]
parts:
  R_A: {unit: kN, model: A.Fy, ask: Reaction at A.}
  R_C: {unit: kN, model: C.Fy, ask: Reaction at C.}
  M_pos: {unit: kN*m, model: AD.M_max, ask: Greatest sagging moment.}
  M_B: {unit: kN*m, model: BC.M(0), ask: Bending moment over B.}
  v: {unit: mm, model: -AD.uy_min, ask: Greatest drop.}

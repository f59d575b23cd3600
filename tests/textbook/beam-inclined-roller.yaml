# Source: the tests of anaStruct (github.com/ritchie46/anaStruct), which have no units
# Published: V_A = 5.000 kN; N = -5.000 kN
format: 1
id: beam-inclined-roller
title: Beam on a sloping track
statement: >
  A level beam spans {{L}} from a pin at A to a roller at B, whose track rises at {{theta}}. It
  carries {{q}} throughout.
parameters:
  q: {unit: kN/m, from: 1, to: 5, step: 0.5, example: 1}
  L: {unit: m, from: 6, to: 12, step: 1, example: 10}
  theta: {unit: deg, from: 20, to: 50, step: 5, example: 45}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  supports: {A: pin, B: {type: roller, angle: theta}}
  loads: [{on: AB, qy: -q}]
parts:
  V_A: {unit: kN, model: A.Fy, ask: Vertical reaction at the pin.}
  N: {unit: kN, model: AB.N, ask: 'Axial force, positive in tension.'}

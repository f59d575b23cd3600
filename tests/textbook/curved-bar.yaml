# Source: Timoshenko, Strength of Materials, by way of github.com/ansys/pymapdl-examples (vm-018)
# Published: v = 2.648 in
# Within: 0.1 %, as the closed form P R^3 (pi/4EI + (3 pi/4 - 2)/GJ) is 2.6493 in.
format: 1
id: curved-bar
title: Quarter ring loaded across its plane
statement: >
  A round bar of diameter {{d}} is bent to a level quarter circle of radius {{R}}. It is built in
  at A, and {{P}} hangs from its end B.
parameters:
  P: {unit: lbf, from: 20, to: 60, step: 5, example: 50}
  R: {unit: in, from: 60, to: 100, step: 10, example: 100}
  d: {unit: in, from: 2, to: 3, step: 0.25, example: 2}
  E: {unit: psi, values: 30e6}
  nu: {values: 0.3}
structure:
  nodes: {A: [0, 0, -R], B: [R, 0, 0]}
  members: {AB: {centre: [0, 0, 0]}}
  section: {round: d}
  E: E
  nu: nu
  supports: {A: clamp}
  loads: [{at: B, Fy: -P}]
parts:
  v: {unit: in, model: -B.uy, ask: Drop of B.}

# Source: the tests of PyNite (github.com/JWock82/PyNite), where it is a regression value
# Published: theta = 0.000227945405 rad
format: 1
id: frame-portal
title: Portal on two pins
statement: >
  A portal frame is {{h}} high and {{L}} wide, and is pinned at both feet. Its beam carries {{P}}
  at the middle and {{q}} throughout.
parameters:
  P: {unit: kip, from: 2, to: 8, step: 0.5, example: 5}
  q: {unit: kip/ft, values: 0.024}
  h: {unit: ft, values: [7, 7.667, 9], example: 7.667}
  L: {unit: ft, from: 7, to: 10, step: 0.25, example: 7.75}
  E: {unit: ksi, values: 29000}
  I: {unit: in**4, values: 82.7}
  S: {unit: in**2, values: 5.26}
structure:
  plane: true
  nodes: {A: 0, B: [0, h], C: [L, h], D: L}
  members: [AB, BC, CD]
  section: {constants: {A: S, I: I}}
  E: E
  supports: {A: pin, D: pin}
  loads: [{on: BC, x: L/2, Fy: -P}, {on: BC, qy: -q}]
parts:
  theta: {unit: rad, model: A.rz, ask: Anticlockwise turn of the foot A.}

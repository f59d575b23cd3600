# Source: Hibbeler, Mechanics of Materials, example 6.12, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: M = 22.5 kN*m; sigma = 12.7 MPa
format: 1
id: beam-i-section
title: I beam on a simple span
statement: A simply supported I beam carries a uniform load.
parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5, example: 6}
  q: {unit: kN/m, from: 3, to: 12, step: 1, example: 5}
  h: {unit: mm, from: 300, to: 400, step: 20, example: 340}
  b: {unit: mm, values: 250}
  t: {unit: mm, values: 20}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  section: {i: {h: h, b: b, t: t}}
  supports: {A: pin, B: roller}
  loads: [{on: AB, qy: -q}]
parts:
  M: {unit: kN*m, model: AB.M_max}
  sigma: {unit: MPa, model: AB.sigma_t}

# Source: Gere, Mechanics of Materials, example 5.4, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: M_pos = 2.025 kN*m; M_neg = -3.6 kN*m; sigma_t = 50.47 MPa; sigma_c = -89.72 MPa
format: 1
id: beam-overhang-channel
title: Overhanging channel
statement: A channel, legs down, spans from A to B and overhangs to C. It is loaded throughout.
parameters:
  L: {unit: m, from: 3, to: 4, step: 0.25, example: 3}
  a: {unit: m, from: 1, to: 1.5, step: 0.25, example: 1.5}
  q: {unit: kN/m, from: 2, to: 5, step: 0.2, example: 3.2}
  b: {unit: mm, values: 300}
  h: {unit: mm, values: 80}
  t: {unit: mm, values: 12}
structure:
  plane: true
  nodes: {A: 0, B: L, C: L + a}
  members: [AC]
  section: {channel: {h: b, b: h, t: t}, turn: "-90[deg]"}
  supports: {A: pin, B: roller}
  loads: [{on: AC, qy: -q}]
parts:
  M_pos: {unit: kN*m, model: AC.M_max}
  M_neg: {unit: kN*m, model: AC.M_min}
  sigma_t: {unit: MPa, model: AC.sigma_t}
  sigma_c: {unit: MPa, model: AC.sigma_c}

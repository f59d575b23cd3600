# Source: Hibbeler, Mechanics of Materials, example 14.9, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: v = 0.42 in; sigma = 19.7 ksi
format: 1
id: impact-beam
title: Weight falling on a beam
statement: >
  A weight of {{W}} falls {{h}} on the middle of a simple span of {{L}}. The beam is {{d}} deep
  and has {{I}}.
parameters:
  W: {unit: kip, from: 1, to: 2, step: 0.1, example: 1.5}
  h: {unit: in, from: 1, to: 4, step: 0.5, example: 2}
  L: {unit: ft, from: 12, to: 20, step: 1, example: 16}
  d: {unit: in, values: 9.92}
  I: {unit: in**4, values: 209}
  E: {unit: ksi, values: 29000}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  section: {constants: {I: I, h: d}}
  E: E
  supports: {A: pin, B: roller}
  loads: [{on: AB, x: L/2, Fy: -W, drop: h}]
parts:
  v: {unit: in, model: impact.deflection, ask: Greatest deflection.}
  sigma: {unit: ksi, model: AB.sigma_t, ask: Greatest bending stress.}

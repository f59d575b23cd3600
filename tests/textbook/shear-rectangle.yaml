# Source: Gere, Mechanics of Materials, example 5.11, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: sigma = -3360 psi; tau = 450 psi
format: 1
id: shear-rectangle
title: Stresses at a point of a beam
statement: The point C of a simple span lies {{c}} from the right support, and {{y}} above the axis.
parameters:
  L: {unit: in, from: 30, to: 48, step: 2, example: 36}
  q: {unit: lbf/in, from: 100, to: 200, step: 20, example: 160}
  b: {unit: in, values: 1}
  h: {unit: in, values: 4}
  c: {unit: in, from: 4, to: 10, step: 2, example: 8}
  y: {unit: in, values: 1}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  section: {rectangle: [b, h]}
  supports: {A: pin, B: roller}
  loads: [{on: AB, qy: -q}]
  points: {C: {on: AB, x: L - c, y: y, shear_force: true}}
parts:
  sigma: {unit: psi, model: C.sigma}
  tau: {unit: psi, model: C.tau}

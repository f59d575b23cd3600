# Source: Timoshenko, Strength of Materials, by way of github.com/ansys/pymapdl-examples (VM2)
# Published: sigma = 11.4 ksi; v = 0.182 in
format: 1
id: beam-w-overhangs
title: Wide-flange beam with loaded overhangs
statement: A wide-flange beam is loaded on its two overhangs only.
parameters:
  L: {unit: in, from: 200, to: 280, step: 20, example: 240}
  a: {unit: in, from: 80, to: 120, step: 10, example: 120}
  q: {unit: lbf/ft, from: 6000, to: 12000, step: 1000, example: 10000}
  h: {unit: in, values: 30}
  I: {unit: in**4, values: 7892}
  E: {unit: ksi, values: 30000}
structure:
  plane: true
  nodes: {A: 0, B: a, C: a + L, D: 2*a + L}
  members: [AB, BC, CD]
  section: {constants: {I: I, h: h}}
  E: E
  supports: {B: pin, C: roller}
  loads: [{on: AB, qy: -q}, {on: CD, qy: -q}]
parts:
  sigma: {unit: psi, model: BC.sigma_t, ask: Greatest stress between the supports.}
  v: {unit: in, model: BC.uy(L/2), ask: Rise at midspan.}

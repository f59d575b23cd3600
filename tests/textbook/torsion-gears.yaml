# Source: Hibbeler, Mechanics of Materials, example 5.6, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: phi = 0.085 rad
format: 1
id: torsion-gears
title: Two shafts joined by gears
statement: >
  Two shafts have the diameter {{d}}. AB, {{L1}} long, is twisted by {{T}} at A and has a gear of
  radius {{r1}} at B. That meshes with a gear of radius {{r2}} at C, on a shaft {{L2}} long that
  is fixed at D.
parameters:
  T: {unit: N*m, from: 20, to: 60, step: 5, example: 45}
  d: {unit: mm, from: 18, to: 25, step: 1, example: 20}
  L1: {unit: m, values: 2}
  L2: {unit: m, values: 1.5}
  r1: {unit: mm, from: 120, to: 180, step: 10, example: 150}
  r2: {unit: mm, values: 75}
  G: {unit: GPa, values: 80}
structure:
  nodes: {A: 0, B: L1, C: [L1, r1 + r2], D: [L1 + L2, r1 + r2]}
  members: [AB, CD]
  section: {round: d}
  G: G
  supports: {A: bearing, B: bearing, C: bearing, D: clamp}
  gears: {g: {between: [B, C], radii: [r1, r2]}}
  loads: [{at: A, Mx: T}]
parts:
  phi: {unit: rad, sign: ignore, model: A.rx, ask: Turn of A.}

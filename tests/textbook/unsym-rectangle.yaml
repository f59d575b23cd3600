# Source: Hibbeler, Mechanics of Materials, example 6.15, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: sigma_B = 2.25 MPa; sigma_C = -4.95 MPa
format: 1
id: unsym-rectangle
title: Rectangle bent about both axes
statement: A rectangular section is bent about both of its axes. B and C are its top corners.
parameters:
  b: {unit: mm, values: 200}
  h: {unit: mm, from: 350, to: 500, step: 50, example: 400}
  Mz: {unit: kN*m, from: 4, to: 8, step: 0.4, example: 7.2}
  My: {unit: kN*m, from: -12, to: -8, step: 0.4, example: -9.6}
section:
  rectangle: [b, h]
  Mz: Mz
  My: My
  points: {B: {y: h/2, z: -b/2}, C: {y: h/2, z: b/2}}
parts:
  sigma_B: {unit: MPa, model: section.B.sigma}
  sigma_C: {unit: MPa, model: section.C.sigma}

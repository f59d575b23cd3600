# Source: Hibbeler, Mechanics of Materials, example 6.17, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: sigma_w = 1.71 MPa; sigma_s = 7.8 MPa
format: 1
id: composite-beam
title: Timber on a steel plate
statement: A timber beam is bonded on top of a steel plate, and bent by {{M}}.
parameters:
  b: {unit: mm, values: 150}
  h: {unit: mm, from: 100, to: 250, step: 25, example: 150}
  t: {unit: mm, from: 10, to: 20, step: 5, example: 20}
  E_w: {unit: GPa, values: 12}
  E_s: {unit: GPa, values: 200}
  M: {unit: kN*m, from: 1, to: 5, step: 0.5, example: 2}
section:
  plates:
    wood: {b: b, h: h, y: t + h/2, E: E_w}
    steel: {b: b, h: t, y: t/2, E: E_s}
  M: M
parts:
  sigma_w: {unit: MPa, sign: ignore, model: section.wood.sigma}
  sigma_s: {unit: MPa, sign: ignore, model: section.steel.sigma}

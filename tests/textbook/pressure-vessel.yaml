# Source: Hibbeler, Mechanics of Materials, example 8.1, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: p_c = 417 psi; p_s = 833 psi
format: 1
id: pressure-vessel
title: Cylinder and sphere
statement: No stress in the wall of a vessel may exceed {{sigma_adm}}.
parameters:
  d: {unit: ft, from: 3, to: 6, step: 0.5, example: 4}
  t: {unit: in, from: 0.25, to: 0.75, step: 0.125, example: 0.5}
  sigma_adm: {unit: ksi, from: 16, to: 24, step: 2, example: 20}
states:
  cylinder: {cylinder: {p: "1[psi]", d: d, t: t}}
  sphere: {sphere: {p: "1[psi]", d: d, t: t}}
parts:
  p_c: {unit: psi, model: "1[psi]*sigma_adm/cylinder.sigma_1", ask: Greatest pressure in a cylinder.}
  p_s: {unit: psi, model: "1[psi]*sigma_adm/sphere.sigma_1", ask: Greatest pressure in a sphere.}

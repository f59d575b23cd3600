# Source: Hibbeler, Mechanics of Materials, example 6.22, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: M_p = 29.4 kN*m
format: 1
id: plastic-tee
title: Plastic moment of a tee
statement: A tee is of a steel that yields at {{sigma_Y}}.
parameters:
  h: {unit: mm, from: 120, to: 180, step: 15, example: 135}
  b: {unit: mm, from: 80, to: 140, step: 10, example: 100}
  t: {unit: mm, values: 15}
  sigma_Y: {unit: MPa, values: 250}
section: {tee: {h: h, b: b, t: t}}
parts:
  M_p: {unit: kN*m, model: sigma_Y*section.Zz}

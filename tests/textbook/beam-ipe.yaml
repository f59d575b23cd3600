# Source: steelcalculator.app/reference/eu-beam-design
# Published: M_pl = 223.1 kN*m
format: 1
id: beam-ipe
title: Plastic moment of an IPE
statement: An {{beam}} is of steel that yields at {{f_y}}.
parameters:
  beam: {from: IPE 200, to: IPE 500, example: IPE 300}
  f_y: {unit: MPa, values: [235, 275, 355], example: 355}
section: {profile: beam}
parts:
  M_pl: {unit: kN*m, model: f_y*section.Zz}

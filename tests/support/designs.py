"""Templates that draw a profile and a material, and that pick a profile."""

DRAWN = """\
format: 1
id: drawn
title: Cantilever
statement: {en: "A beam of {{metal}} carries {{P}}.", es: "Un voladizo de {{metal}} con {{P}}."}
parameters:
  P: {unit: kN, from: 5, to: 20, step: 1, example: 10}
  beam: {values: [IPE 200, HEB 160, UPN 240, W8x31], gives: {I: Iz}, example: IPE 200}
  metal:
    example: steel
    rows:
      steel: {E: 200 GPa, rho: 7850 kg/m**3, name: {en: steel, es: acero}}
      alloy: {E: 70000 MPa, rho: 2700 kg/m**3, name: {en: light alloy, es: aleación ligera}}
structure:
  plane: true
  nodes: {A: 0, B: "2[m]"}
  members: [AB]
  section: {profile: beam}
  E: E
  supports: {A: clamp}
  loads: [{at: B, Fy: -P}]
steps:
  - let: sigma = P*2[m]/beam.Sz
  - solve: v
    equation: 3*E*I*v = P*8[m**3]
parts:
  sigma: {unit: MPa, model: AB.sigma_t}
  v: {unit: mm, model: -B.uy}
"""

LIGHTEST = """\
format: 1
id: lightest
title: Choosing a beam
statement: A simple span carries {{q}} and its own weight.
parameters:
  q: {unit: kN/m, from: 2, to: 200, step: 2, example: 20}
  L: {unit: m, from: 4, to: 8, step: 1, example: 6}
  limit: {unit: MPa, values: 160}
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  section: {profile: beam}
  supports: {A: pin, B: prop}
  loads: [{on: AB, qy: "-q - beam.mass*9.81[m/s**2]"}]
steps:
  - let: M = q*L**2/8
  - let: sigma = (M + beam.mass*9.81[m/s**2]*L**2/8)/beam.Sz
parts:
  M: {unit: kN*m}
  beam: {lightest: IPE, gives: Sz, where: sigma <= limit, model: AB.sigma_t <= limit}
  sigma: {unit: MPa, model: AB.sigma_t}
"""

# Source: Peery, Aircraft Structures, section 7.2, by way of github.com/robbievanleeuwen/section-properties
# Published: sigma_C = -2384 psi; sigma_B = 580 psi
# Within: 1 %
# The book rounds the coefficients of its formula to three figures.
format: 1
id: unsym-zed
title: Zed in unsymmetric bending
statement: A zed is bent about both axes. B is the tip of its top flange, and C the corner above the web.
parameters:
  h: {unit: in, from: 10, to: 14, step: 1, example: 12}
  b: {unit: in, values: 6}
  t: {unit: in, values: 2}
  Mz: {unit: kip*in, from: 80, to: 120, step: 10, example: 100}
  My: {unit: kip*in, from: -20, to: -10, step: 2, example: -10}
section:
  zed: {h: h, b: b, t: t}
  Mz: Mz
  My: My
  points: {B: {from_top: 0, from_left: 0}, C: {from_top: 0, z: t/2}}
parts:
  sigma_C: {unit: psi, model: section.C.sigma}
  sigma_B: {unit: psi, model: section.B.sigma}

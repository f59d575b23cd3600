# Source: Beer and Johnston, Mechanics of Materials, examples 6.05 and 6.06, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: e = 1.600 in; tau_f = 2.222222 ksi; tau_w = 3.055556 ksi
# Within: 0.1 %
# The book's second moment leaves out the terms in the cube of the thickness.
format: 1
id: shear-centre
title: Shear centre of a channel
statement: A thin channel carries a shear force through its shear centre. Sizes are between mid-lines.
parameters:
  h: {unit: in, from: 5, to: 10, step: 1, example: 6}
  b: {unit: in, from: 2, to: 5, step: 0.5, example: 4}
  t: {unit: in, values: 0.15}
  V: {unit: kip, from: 1, to: 4, step: 0.5, example: 2.5}
section: {channel: {h: h, b: b, t: t, midline: true}, V: V}
parts:
  e: {unit: in, model: section.e}
  tau_f: {unit: ksi, model: section.flange.tau_V}
  tau_w: {unit: ksi, model: section.web.tau_V}

# Source: Gere, Mechanics of Materials, example 5.16, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: s = 46.6 mm
format: 1
id: shear-flow-box
title: Screws of a timber box beam
statement: Two flanges are screwed between two webs, with one row of screws in each joint. A screw may carry {{F}}.
parameters:
  V: {unit: kN, from: 8, to: 14, step: 0.5, example: 10.5}
  F: {unit: N, from: 600, to: 1000, step: 100, example: 800}
  b: {unit: mm, from: 140, to: 200, step: 20, example: 180}
  h: {unit: mm, values: 280}
  tf: {unit: mm, values: 40}
  tw: {unit: mm, values: 15}
section:
  plates:
    top: {b: b, h: tf, y: h - tf/2}
    bottom: {b: b, h: tf, y: tf/2}
    left: {b: tw, h: h, y: h/2, z: -(b + tw)/2}
    right: {b: tw, h: h, y: h/2, z: (b + tw)/2}
  V: V
parts:
  s: {unit: mm, model: 2*F/section.top.q, ask: Greatest spacing of the screws.}

# Source: Hibbeler, Mechanics of Materials, example 10.8, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: epsilon_1 = 272 microstrain; epsilon_2 = 33.8 microstrain
# Within: 0.5 %
# The book rounds the shear strain before it finds the radius of the circle.
format: 1
id: rosette
title: Strain rosette
statement: Gauges at 0°, 60° and 120° read {{epsilon_a}}, {{epsilon_b}} and {{epsilon_c}}.
parameters:
  epsilon_a: {unit: microstrain, from: 50, to: 100, step: 10, example: 60}
  epsilon_b: {unit: microstrain, from: 110, to: 180, step: 5, example: 135}
  epsilon_c: {unit: microstrain, from: 200, to: 280, step: 4, example: 264}
state:
  rosette:
    angles: [0, "60[deg]", "120[deg]"]
    strains: [epsilon_a, epsilon_b, epsilon_c]
parts:
  epsilon_1: {unit: microstrain, model: state.eps_1}
  epsilon_2: {unit: microstrain, model: state.eps_2}

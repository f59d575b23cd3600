# Source: Hibbeler, Mechanics of Materials, examples 9.3 and 9.4, by way of github.com/FOSSEE/Python-Textbook-Companions
# Published: sigma_1 = 116.4 MPa; sigma_2 = -46.4 MPa; R = 81.4 MPa; theta_1 = 66.3 deg
format: 1
id: plane-stress
title: Principal stresses
statement: An element is in plane stress.
parameters:
  sigma_x: {unit: MPa, from: -60, to: -10, step: 10, example: -20}
  sigma_y: {unit: MPa, from: 40, to: 120, step: 10, example: 90}
  tau_xy: {unit: MPa, from: 20, to: 80, step: 10, example: 60}
state: {sigma_x: sigma_x, sigma_y: sigma_y, tau_xy: tau_xy}
parts:
  sigma_1: {unit: MPa, model: state.sigma_1}
  sigma_2: {unit: MPa, model: state.sigma_2}
  R: {unit: MPa, model: state.tau_max, ask: Greatest shear stress in the plane.}
  theta_1: {unit: deg, model: state.theta_1, ask: 'Direction of $\sigma_1$, anticlockwise from $x$.'}

# Source: Boresi and Schmidt, Advanced Mechanics of Materials, chapter 6, by way of github.com/FOSSEE/Python-Textbook-Companions (Ex9)
# Published: T_closed = 87.96 N*m; T_open = 5.86 N*m; theta_open = 0.45 rad/m
format: 1
id: torsion-slit
title: Closed and slit tubes
statement: A thin tube may reach a shear stress {{tau_adm}}. Compare it with the same tube slit along its length.
parameters:
  d: {unit: mm, from: 20, to: 60, step: 5, example: 20}
  t: {unit: mm, from: 1, to: 2, step: 0.5, example: 2}
  G: {unit: GPa, values: 77.5}
  tau_adm: {unit: MPa, from: 50, to: 90, step: 10, example: 70}
sections:
  closed: {thin_tube: [d, t], T: "1[N*m]"}
  slit: {slit_tube: [d, t], G: G, T: "1[N*m]"}
parts:
  T_closed: {unit: N*m, model: "1[N*m]*tau_adm/closed.tau"}
  T_open: {unit: N*m, model: "1[N*m]*tau_adm/slit.tau"}
  theta_open: {unit: rad/m, model: slit.twist_rate*tau_adm/slit.tau}

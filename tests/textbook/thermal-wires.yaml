# Source: Timoshenko, Strength of Materials, by way of github.com/ansys/pymapdl-examples (vm-003)
# Published: sigma_s = 19695 psi; sigma_c = 10152 psi
format: 1
id: thermal-wires
title: Rigid bar on three warmed wires
statement: >
  A rigid bar hangs from three evenly spaced wires of one length and of area {{S}}. The middle one
  is steel and the outer two are copper. It carries {{W}} at its middle, and then all three wires
  are warmed by {{dT}}.
parameters:
  W: {unit: lbf, from: 3000, to: 5000, step: 250, example: 4000}
  dT: {unit: degF, from: 5, to: 30, step: 5, example: 10}
  S: {unit: in**2, values: 0.1}
  E_s: {unit: psi, values: 30e6}
  E_c: {unit: psi, values: 16e6}
  alpha_s: {unit: 1/degF, values: 70e-7}
  alpha_c: {unit: 1/degF, values: 92e-7}
structure:
  plane: true
  let: {a: "10[in]", L: "20[in]"}
  nodes: {A: 0, B: a, C: 2*a, D: [0, L], E: [a, L], F: [2*a, L]}
  members:
    AC: rigid
    AD: {tie: S, E: E_c, alpha: alpha_c}
    BE: {tie: S, E: E_s, alpha: alpha_s}
    CF: {tie: S, E: E_c, alpha: alpha_c}
  supports: {D: pin, E: pin, F: pin}
  loads: [{at: B, Fy: -W}, {heat: dT}]
parts:
  sigma_s: {unit: psi, model: BE.sigma, ask: Stress in the steel.}
  sigma_c: {unit: psi, model: AD.sigma, ask: Stress in the copper.}

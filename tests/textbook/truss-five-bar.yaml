# Source: the Truss class of SymPy (github.com/sympy/sympy), which has no units
# Published: R_A = 6.66667 kN; N_AD = 6.66667 kN; N_AC = -9.42809 kN; N_CB = -7.45356 kN; N_CD = 10.0000 kN
format: 1
id: truss-five-bar
title: Truss of five bars
statement: >
  A truss spans {{L}} from a pin at A to a roller at B. Its apex C is {{h}} above the joint D,
  which is {{a}} from A and carries {{P}}. Tension is positive.
parameters:
  P: {unit: kN, from: 5, to: 20, step: 1, example: 10}
  a: {unit: m, from: 1.5, to: 3, step: 0.5, example: 2}
  h: {unit: m, from: 1.25, to: 2.25, step: 0.5, example: 2}
  L: {unit: m, from: 5, to: 7, step: 0.5, example: 6}
require: [L != 2*a]
structure:
  plane: true
  nodes: {A: 0, D: a, B: L, C: [a, h]}
  members: [AD, DB, AC, CB, CD]
  section: tie
  supports: {A: pin, B: roller}
  loads: [{at: D, Fy: -P}]
parts:
  R_A: {unit: kN, model: A.Fy, ask: Upward reaction at A.}
  N_AD: {unit: kN, model: AD.N, ask: Force in AD.}
  N_AC: {unit: kN, model: AC.N, ask: Force in AC.}
  N_CB: {unit: kN, model: CB.N, ask: Force in CB.}
  N_CD: {unit: kN, model: CD.N, ask: Force in CD.}

# More of each kind of fault in ../reported.jsonl, model-labelled.

# A decimal excuses its own rounding and nothing else.
- reference: 'P*L**3/(3*E*I) + 6*P*L/(5*G*A)'
  locale: en
  ranges: {P: [1000, 5000], L: [1, 3], E: [2.0e+11, 2.1e+11], G: [8.0e+10, 8.1e+10], I: [2.0e-7, 6.0e-7], A: [0.0015, 0.003]}
  answers:
    correct: [
      'PL^3/(3EI) + 1.2PL/(GA)', '0.333PL^3/(EI) + 1.2PL/(GA)', '0.33PL^3/(EI) + PL/(0.833GA)',
      '0.333PL(L^2/(EI) + 3.6/(GA))', '0.5*0.667PL^3/(EI) + 1.21PL/(GA)', 'PL^3.0/(3.0EI) + 1.2PL/GA',
    ]
    wrong_formula: [
      'PL^3/(3EI) - 1.2PL/(GA)', 'PL^3/(3EI) + 1.5PL/(GA)', '0.333PL^3/(EI) + PL/(GA)',
      'PL^3/(3EI) + 1.22PL/(GA)', '0.333PL^3/(EI) + 1.2PL/(GA) + 0.001I', '1.0PL^3/(3EI) + 6PL/(5EA) + 0G',
      '1000.5PL^3/(EI) - 1000PL^3/(EI) + 1.2PL/(GA)', 'PL^3.02/(3EI) + 1.2PL/(GA)',
      '100PL^3/(301EI) + 1.2PL/(GA)',
    ]
    wrong_sign: ['-0.333PL^3/(EI) - 1.2PL/(GA)']
- reference: 'sqrt(sigma**2 + 3*tau**2)'
  locale: es
  ranges: {sigma: [1.0e+8, 2.0e+8], tau: [1.0e+6, 2.0e+6]}
  answers:
    correct: ['√(σ²+(1,732τ)²)', '(σ²+3τ²)^0,5', '1,73√(0,333σ²+τ²)', '0,707√(2σ²+6τ²)']
    wrong_formula: ['√(σ²+4,0τ²)', '1,0√(σ²-3τ²)', 'σ+0,01τ', '(σ²+4τ²)^0,5']
- reference: '0.0491*d**4 + b*h**3/12'
  locale: en
  ranges: {d: [1, 2], b: [0.01, 0.02], h: [0.01, 0.02]}
  answers:
    correct: ['πd^4/64 + bh^3/12', 'πd^4/64 + 0.0833bh^3', '0.049d^4 + bh^3/12']
    wrong_formula: ['πd^4/64 + bh^3/3', '0.0499d^4 + bh^3/12', '0.0491d^4 - bh^3/12']
- reference: 'w*sin(pi*x/L)'
  locale: en
  answers:
    correct: ['w sin(3.14x/L)', 'ω sin(3.1416x/L)']
    wrong_formula: ['w sin(3.0x/L)']

# Equations are equal if they hold for the same positive values.
- reference: 'R + S = P'
  locale: en
  ranges: {P: [10000, 50000]}
  answers:
    correct: [
      'R/P + S/P = 1', '(R+S)/P = 1', 'P/(R+S) = 1', '(R+S)^2 = P^2', '√(R+S) = √P',
      'ln(R+S) = ln(P)', '(R+S-P)^2 = 0', 'R(R+S) = RP', '0.5R + 0.5S = 0.5P', '1/(R+S) = 1/P',
      '(R+S)/(3P) = 0.333', '|R+S-P| = 0', 'R^2 - S^2 = (R-S)(R-S) + 2(R-S)S + R + S - P',
    ]
    wrong_formula: [
      'R + S = -1.0P', 'R - S = 1.0P', 'R + 0.5S = P', 'R + S = 1.02P', '(R-S)(R+S-P) = 0',
      'R^2 = (P-S)^2', 'R + S + P = P + S + R', '|R+S-P| = R+S-P', 'R^2 + S^2 = P^2',
      '(R-S)^2 (R+S-P) = 0', 'R + S = P + 1/10^6', '1000.5R - 1000R + S = P',
    ]
- reference: 'R*a/(E*A) = S*b/(E*A)'
  locale: en
  answers:
    correct: ['R/S = b/a', 'R = Sb/a', 'Ra - Sb = 0', 'e^R = e^(Sb/a)', 'Ra/E = Sb/E', 'Ra/(Sb) = 1.0']
    wrong_formula: ['R/S = a/b', 'Ra = -Sb', 'Ra/E = Sb/A']
    missing_symbol: ['R = S']
- reference: '1/k = 1/k1 + 1/k2'
  locale: en
  answers:
    correct: ['k(k1+k2) = k1 k2', 'k = 1/(1/k1+1/k2)', 'k1 = k k2/(k2-k)', 'k/k1 + k/k2 = 1']
    wrong_formula: ['k = k1 + k2', 'k = (k1+k2)/(k1 k2)']
- reference: 's**2 + t**2 = r**2'
  locale: en
  answers:
    correct: ['r = √(s²+t²)', 's = √(r²-t²)', '(s/r)² + (t/r)² = 1', 'r = (s²+t²)^0.5']
    wrong_formula: ['r = s + t', 'r = -√(s²+t²)', 's = √(r²+t²)']
- reference: 'R*a + S*b = 0'
  locale: en
  answers:
    correct: ['R = -Sb/a', 'R/S = -b/a', '0.5Ra = -0.5Sb']
    wrong_formula: ['Rb + Sa = 0', 'Ra = Sb', 'Ra + 2Sb = 0']
- reference: 'tan(alpha) = b/a'
  locale: en
  ranges: {alpha: [0.1, 1.4]}
  answers:
    correct: ['α = arctan(b/a)', 'a sin α = b cos α', 'cot α = a/b', 'sin α = b/√(a²+b²)']
    wrong_formula: ['α = b/a', 'sin α = b/a']
- reference: 'P = pi**2*E*I/(4*L**2)'
  locale: en
  ranges: {E: [7.0e+10, 2.0e+11], I: [1.0e-7, 1.0e-6]}
  answers:
    correct: ['P = 2.47EI/L^2', 'PL^2 = 2.467EI', 'L = 1.571√(EI/P)', '2L√(P/(EI)) = π']
    wrong_formula: ['P = 2.05EI/L^2', 'PL^2 = 9.87EI', 'P = 2.47EI/L']
- reference: 'sigma = 2.1e11*epsilon'
  locale: en
  answers:
    correct: ['ε = σ/2.1e11', 'σ/eps = 210*10^9']
    wrong_formula: ['σ = 2.0e11 ε']
- reference: 'y = exp(-4000*x)'
  locale: en
  answers:
    correct: ['ln(y) = -4000x']
    wrong_formula: ['y = exp(-3999x)', 'y = 2exp(-4000x)']
- reference: 'y = (x-a)**4000'
  locale: en
  answers:
    correct: ['(a-x)^4000 = y']
    wrong_formula: ['y = (x-a)^4002', 'y = 2(x-a)^4000']
- reference: '(x-a)**6000'
  locale: en
  answers:
    correct: ['(a-x)^6000']
    wrong_formula: ['(x-a)^5999', '|x-a|^6001']
- reference: 'exp(-9000*x)'
  locale: en
  answers:
    correct: ['e^(-9000x)']
    wrong_formula: ['exp(-9001x)']

# Equal wherever it is real.
- reference: 'log((a - b)/(c - d))'
  locale: en
  answers:
    correct: ['ln(a-b) - ln(c-d)']
    wrong_formula: ['ln(a-b) + ln(c-d)']
- reference: 'a - b'
  locale: en
  answers:
    correct: ['(√(a-b))^2', 'exp(ln(a-b))', '((a-b)^3)^(1/3)']
    wrong_formula: ['√((a-b)^2)']

# Functions.
- reference: 'h/tanh(k*L)'
  locale: es
  answers:
    correct: [
      'h cotgh(kL)', 'hcoth(kL)', 'h\coth\left(kL\right)', 'h ctgh(kL)', 'h ch(kL)/sh(kL)', 'h/th(kL)',
      'h csch(kL)/sech(kL)', 'h cosech(kL)cosh(kL)', 'h Coth(kL)', 'h coth kL', 'h cotanh(kL)',
    ]
- reference: 'log(u + sqrt(u**2 + 1))'
  locale: es
  answers:
    correct: [
      'asinh(u)', 'arcsinh(u)', 'arsinh u', 'argsenh(u)', 'argsh(u)', 'senh⁻¹(u)', '\sinh^{-1}u',
      'acsch(1/u)', 'acosh(√(1+u²))', 'atanh(u/√(1+u²))', 'tanh^(-1)(u/√(1+u²))', 'ArcSinh[u]',
      'acoth(√(1+u²)/u)', 'asech(1/√(1+u²))', '\operatorname{arsinh}(u)',
    ]
    wrong_formula: ['1/sinh(u)', 'sinh(u)^-1']
    too_deep: ['asinh(asinh(asinh(asinh(asinh(asinh(asinh(u)))))))']
- reference: 'atan(u)'
  locale: en
  answers:
    correct: [
      'acot(1/u)', 'cot^-1(1/u)', 'arcsec(√(1+u²))', 'sec^-1(√(1+u²))', 'arccsc(√(1+u²)/u)',
      'arccotg(1/u)', 'arctan2(u, 1)',
    ]
- reference: 'log(u)/log(2)'
  locale: en
  answers:
    correct: ['log2(u)', 'log_2(u)', '\log_{2} u', 'log(u, 2)', 'lg(u)/logten(2)', 'log₂u']
- reference: 'u**(2/3)'
  locale: en
  answers:
    correct: ['pow(u, 2/3)', 'root(u^2, 3)', 'nthroot(u;3)^2', 'POWER(u,2/3)']
    wrong_arguments: ['pow(u)']
- reference: 'a*cosh(x/a)'
  locale: en
  answers:
    correct: ['a cosh(x/a)', 'a/sech(x/a)']
    ambiguous_formula: ['acosh(x/a)']

# Letters that look alike, where nothing else fits.
- reference: 'rho*omega**2*r*mu'
  locale: en
  answers:
    correct: ['p w^2 r u', 'ρw²rμ', 'pw^2ru']
- reference: 'P*rho*v/nu'
  locale: en
  answers:
    correct: ['Pρv/ν']
    wrong_formula: ['Pρν/v']
    unknown_symbol: ['Ppv/ν']

# Units.
- reference: '250 cm**3'
  locale: es
  answers:
    correct: ['250 mL', '0,25 l', '0,25 L', '25 cl', '2,5 dL', '0,25 litros', '250 mililitros', '250 c.c.', '250000 µL']
    wrong_dimension: ['250 kWh']
- reference: '2 kN/m'
  locale: es
  answers:
    correct: ['2 kN/ml', '2000 nw/m', '200 kN/hm', '20 kN/dam']
- reference: '3.6 MJ'
  locale: en
  answers:
    correct: ['1000 Wh', '1 kwh', '1 kW·h', '0.001 MWh', '860.4 kcal', '3412 BTU', '3.6e13 erg']
- reference: '5e-9 W'
  locale: en
  answers:
    correct: ['5 nW', '0.005 µW', '5000 pW', '5 nJ/s']
- reference: '101.325 kPa'
  locale: en
  answers:
    correct: ['760 mmHg', '760 mm Hg', '760 torr', '29.92 inHg', '1013250 dyn/cm^2']
- reference: '26.82 m/s'
  locale: en
  answers:
    correct: ['60 mph', '60 mi/h', '96.56 kph', '60 miles per hour', '88 fps']
- reference: '0.127 mm'
  locale: en
  answers:
    correct: ['5 mil', '5 thou']

# Units among the arithmetic.
- reference: '50 MPa'
  locale: en
  answers:
    correct: [
      '5kN/100mm2', '(5 kN)/(100 mm²)', '\frac{5\,\text{kN}}{100\,\text{mm}^2}', '5 kN/(10 mm)^2',
      '5000 N / (10 mm * 10 mm)', '5 kN / 1x10^-4 m^2', '20 MPa + 30000 kPa', '100 MPa/2', '2*(25 MPa)',
      '510 kg / 1 cm2', 'sqrt((30 MPa)^2 + (40 MPa)^2)', '100 MPa * sin(30°)', '200 GPa x 0.25 mm / 1 m',
      'σ = 3.927 kN/(pi*(10 mm)^2/4)', '1 kN·m * 50 mm / 1e6 mm^4', '1/2 MPa + 49.5 MPa', '60 MPa - 10 MPa',
    ]
    wrong_value: ['6 kN / 100 mm^2']
    wrong_dimension: ['5 kN / 100 mm']
    extra_number: ['50 MPa (50000 kPa)', '5 kN 100 mm^2']
    not_finite: ['5 kN / 0 mm^2']
    ambiguous_number: ['5 kN / 1,000 mm^2']
- reference: '0.2 percent'
  locale: en
  unit_shown: percent
  answers:
    correct: ['2 mm / 1 m', '2000 ppm']
- reference: '0.625 1/m'
  locale: es
  answers:
    correct: ['1/(1,6 m)']

# Digits, and figures.
- reference: '12345678 N'
  locale: es
  answers:
    correct: ['1,23,45,678 N', '1,23,45,678.0 N', '12_345_678 N']
    malformed_number: ['1,23,45,67 N', '123,45,678 N']
- reference: '1.27 kN'
  locale: en
  sigfigs: 2
  answers:
    correct: ['1.3 kN', '1300 N', '1.3e3 N', '1.27 kN', '290 lbf', '0.0013 MN']
    wrong_value: ['1.2 kN', '1.31 kN', '1 kN', '1.4 kN']
    wrong_sign: ['-1.3 kN']
- reference: '1.15 kN'
  locale: en
  sigfigs: 2
  answers:
    correct: ['1.1 kN', '1.2 kN']
- reference: '1.049 kN'
  locale: en
  sigfigs: 2
  answers:
    correct: ['1.0 kN', '1.05 kN']
    too_few_figures: ['1 kN']

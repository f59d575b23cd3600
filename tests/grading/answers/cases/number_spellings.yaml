# More spellings, model-labelled, under the reason code that each must get.
- reference: '107.4 MPa'
  locale: es
  answers:
    correct: [
      '107,4 MPa.', '107,4MPa', '107,4 megapascales', '107,4 Mega Pascales', '107,4 [MPa]',
      '107,4 (MPa)', '(107,4 MPa)', '107,4 N/mm²', '107,4 N / mm^2', '107,4 N·mm⁻²', '107,4 N mm-2',
      '107,4 Nmm^-2', '107,4 N/mm**2', '107,4 N/(mm^2)', '107,4 N/(mm·mm)',
      '107,4 newtons por milímetro cuadrado', '1095 kg/cm2', '1095 Kg/cm²', '1095 kp/cm2',
      '1095 kgf/cm2', '1095 kg-f/cm2', '1095 KG/CM2', '1095 kilos por centímetro cuadrado',
      '10,95 kg/mm2', '1,095 t/cm2', '1,095 Tn/cm2', '10950 ton/m2', '10,74 kN/cm2', '1074 daN/cm2',
      '1074 bar', '1074 bares', '107,4 MN/m2', '1,074·10^8 Pa', '1,074 x 10^8 Pa', '1,074X10^8 Pa',
      '1,074*10**8 Pa', '1,074*10^(8) Pa', '1,074×10^{8} Pa', '1,074E8 Pa', '1,074E+08 Pa',
      '1,074 e8 Pa', '1,074 E 8 Pa', '1.074·10⁸ Pa', '1,074.10^8 Pa', '1,074 10^8 Pa',
      '1,074(10^8) Pa', '107,4(10)^6 Pa', '107.400.000 Pa', '107 400 000 Pa', '107''400''000 Pa',
      '107''4 MPa', '107´4 MPa', '$107{,}4\,\text{MPa}$', '107{,}4\ \mathrm{N/mm^{2}}',
      '\sigma_{\max} = 107{,}4\;\mathrm{MPa}', '\sigma_{\text{máx}} \approx 107,4 \text{ MPa}',
      '1095 \frac{kg}{cm^2}', '1095\,\frac{\text{kg}}{\text{cm}^2}', '\boxed{107,4 \text{ MPa}}',
      '\(1{,}074 \times 10^{8}\,\mathrm{Pa}\)', 'σmáx=107,4MPa', 'sigma max = 107,4 MPa',
      'σ_eq ≈ 107,4 MPa', '~107,4 MPa', 'aprox. 107,4 MPa', 'R: 107,4 MPa', '=107,4 MPa',
      '+107,4 MPa', '107,4 MPa (+)', '107,4 M Pa', '107,4 ㎫', '１０７．４ MPa', '|σ| = 107,4 MPa',
      'τ(A) = 107,4 MPa', '107,4*MPa', '\SI{107.4}{MPa}',
    ]
    unknown_unit: ['107,4 MPas', '107,4 MPa aprox']
    direction_in_words: ['107,4 MPa (tracción)']
    unexpected_text: ['107,4 MPa (T)', 'MPa 107,4', 'σ ≥ 107,4 MPa']
    several_answers: ['107, 4 MPa', '107 ,4 MPa', '107,4 ± 1 MPa', '1O7,4 MPa']
    extra_equals: ['σ = P/A = 107,4 MPa', '107,4 MPa = 1095 kg/cm2']
    ambiguous_number: ['1,074x108 Pa']
    malformed_number: ['107..4 MPa']
    extra_number: ['107,4 N/mm 2']
- reference: '107.4 MPa'
  locale: en
  answers:
    correct: [
      '15.58 ksi', '15580 psi', '15,580.0 psi', '15580 PSI', '15580 lb/in^2', '15580 lbs/in2',
      '15580 lbf/in²', '15580 pounds per square inch', '15580 lb/sq in', '15580 lb/sq. in.',
      '15.58 kip/in²', '15.58 kips/in.^2', '15.58 k/in2', '15580 lb/in.2', '107.4 megapascals',
      '107.4 newtons per millimetre squared', '.1074 GPa', '107. MPa', '107.MPa', '107.e6 Pa',
      '2243 ksf',
    ]
    ambiguous_number: ['15,580 psi']
- reference: '900 N*m'
  locale: es
  answers:
    correct: [
      '900 N·m', '900 N⋅m', '900 N*m', '900 N x m', '900 Nxm', '900 N×m', '900 N m', '900 N. m',
      '900 N.m.', '900 NM', '900 n.m', '900 N - m', '900 N–m', '900 m·N', '900 m N', '0,9 kN m',
      '0,9 KNm', '0,9 knm', '0,9 KN.M', '0,9 mkN', '0,9 mKN', '0,9 k N m', '900 kNmm', '900000 Nmm',
      '90 kNcm', '90000 Ncm', '900 newton metro', '900 newtons-metro', '900 newton por metro',
      '900 Newton·metros', '900 Nw·m', '91,8 kgm', '91,8 mkg', '91,8 kpm', '91,8 kg·m',
      '91,8 kgf-m', '9177 cmkg', '9177 kgfcm', '0,0918 Tm', '0,0918 t·m', '0,0918 Tn·m',
      '0,0918 Tnm', '0,0918 ton-m', '0,0918 mt', '0,0918 tonf·m', '0,0918 toneladas metro',
      '900 julios', '900 \text{N}\cdot\text{m}', '900\,\mathrm{N\,m}', '900 \mathrm{N{\cdot}m}',
      '0,0009 MNm', '900000 mN·m',
    ]
    wrong_dimension: ['900 MN', '900 kg']
    ambiguous_unit: ['900 mnm']
- reference: '900 N*m'
  locale: en
  answers:
    correct: [
      '663.8 lbf·ft', '663.8 ft-lb', '663.8 ft-lbs', '663.8 ft.-lb.', '663.8 lb ft', '663.8 ftlb',
      '663.8 foot-pounds', '663.8 pound-feet', '663.8 ft·lb_f', '663.8 lb-ft.', '7966 lbf·in',
      '7966 in-lb', '7966 in.lbs', '7966 inch pounds', '7966 lb-in.', '0.6638 kip-ft',
      '0.6638 k-ft', '0.6638 ft-k', '0.6638 kft', '0.6638 ft-kips', '7.966 kip·in', '7.966 k-in',
      '900 newton-meters', '900 Newton meters', '900 N-M',
    ]
- reference: '49.03 kN'
  locale: es
  answers:
    correct: [
      '5 Tn', '5 T', '5 tn', '5 ton', '5 toneladas', '5 tf', '5 Tm', '5 toneladas fuerza',
      '5000 kgs', '5000 kilos', '5000 kilogramos-fuerza', '5000 Kp', '5000 kilopondios',
      '49,03 kilonewtons', '49,03 Kn', '49,03 kn', '49,03 kilonewton', '49030 Newtons', '49030 n',
      '49030 kg·m/s²', '0,04903 Mn',
    ]
    ambiguous_unit: ['0,04903 mn', '49,03 K']
    direction_in_words: ['49,03 kN ↑']
    unknown_unit: ['49 mil N']
- reference: '49.03 kN'
  locale: en
  answers:
    correct: [
      '11.02 kips', '11020 lbs', '11020 pounds', '11020 lb.', '5 tonnes', '5 metric tons',
      '5.511 short tons',
    ]
    ambiguous_unit: ['5 tons', '11.02 k']
    direction_in_words: ['49.03 kN upward']
    unexpected_text: ['11020 #']
- reference: '7.547 kN*m/rad'
  locale: es
  answers:
    correct: [
      '7,547 kN·m/rad', '7,547 kNm/rad', '7,547 kN·m', '7547 Nm rad-1', '7547 N·m·rad⁻¹',
      '131,7 N·m/°', '131,7 Nm/grado', '131,7 N·m/deg', '7547 (N·m)/rad',
      '7547 \frac{N \cdot m}{rad}', '7547 Nm por radián', '7547 N.m/Rad',
    ]
- reference: '0.625 1/m'
  locale: es
  answers:
    correct: [
      '0,625 1/m', '0,625 m-1', '0,625 m^-1', '0,625 m^(-1)', '0,625 m⁻¹', '0,625/m', '0,625 /m',
      '0,625 (1/m)', '0,625 [1/m]', '0,625 \frac{1}{m}', '0,625·1/m', '5/8 1/m', '5/8 m^-1',
      '0,00625 1/cm', '6,25e-4 mm-1', '0,625 por metro', '0,625 m**-1', '0,625\,\text{m}^{-1}',
      '1/1,6 m-1',
    ]
    misplaced_unit: ['1/(1,6 m + 2)']
- reference: '1.142e-3 rad'
  locale: es
  answers:
    correct: [
      '1,142·10^(-3) rad', '1,142*10**-3 rad', '1,142E-3 rad', '1,142x10-3 rad', '1,142 × 10−3 rad',
      '1,142·10^{-3} rad', '1,142*10^ -3 rad', '1,142 mrad', '1142 µrad', '1142 \mu rad',
      '1,142 miliradianes', '1,142 milirradianes', '0,001142 radianes', '0,001 142 rad', '0,0654°',
      '0,0654 º', '0,0654 grados', '0,0654^\circ', '0,0654^{\circ}', '0,0654 deg', '0°3''55"',
      '0º 3′ 55,6″', '3,926''', '1,142/1000 rad', '1,142/10^3 rad', '1,142e(-3) rad',
      '1,142 e -3 rad', ',001142 rad',
    ]
    ambiguous_number: ['1,142*10-3 rad', '1,142e^-3 rad', '1,142*10e-3 rad', '1,142x10E-3 rad']
    unknown_unit: ['1,142*e-3 rad']
    wrong_value: ['1,142^-3 rad']
    missing_unit: ['1,142·10^-3']
    unexpected_text: ['1,142 exp-3 rad']
- reference: '38.1 mm'
  locale: en
  answers:
    correct: [
      '1.5 in', '1.5 in.', '1.5"', '1.5 inches', '1 1/2 in', '1½ in', '1-1/2"', '3/2 in',
      '0.125 ft', '0.125''', '0'' 1.5"', '0 ft 1.5 in', '3.81 cms', '0.0381 mts', '38.1 MM',
      '38.1 millimeters', '38.1 milímetros', '38100 microns', '38100 um', '38100 \mu\text{m}',
      '0.0381 M', 'd=38.1mm', 'Ø38.1 mm',
    ]
    extra_number: ['3 cm 8 mm']
    wrong_dimension: ['38.1 Nm']
- reference: '125.7 cm**4'
  locale: es
  answers:
    correct: [
      '125,7 cm^4', '125,7cm⁴', '125,7 CM4', '125,7 cm^{4}', '125,7 (cm)^4',
      '125,7 centímetros a la cuarta', '1,257e6 mm4', '1.257.000 mm4', '40π cm4', '40pi cm4',
      '40*PI cm4', '40·π cm^4', '40 \pi \text{ cm}^4', '\frac{80\pi}{2} cm^4',
      'π(4^4-3,6423^4)/2 cm4', '3,02 in4', '125,7 cm²·cm²',
    ]
    wrong_dimension: ['125,7 cm2', '125,7 mm']
- reference: '0.5'
  locale: en
  answers:
    correct: [
      '1/2', '½', '.5', '0.5.', '50%', '50 percent', '50 \%', '500 ‰', '\frac12', '\frac{1}{2}',
      '\dfrac{1}{2}', 'sin(30°)', 'sen 30º', 'sin30°', 'cos(60 deg)', 'cos(pi/3)', 'sin^2(45°)',
      'sin²45°', '\sin 30^\circ', '∛(1/8)', '³√0.125', '\sqrt[3]{0.125}', 'raíz(0.25)',
      'raiz cuadrada de 0.25', '√0.25', '√2/√8', '|-0.5|', '2^-1', '2⁻¹', '[1+1]/{2*2}', '1÷2',
      '0.5 [-]', 'n = 0.5', 'a/b = 0.5', 'F.S. = 0.5', '0.5 mm/mm', 'ln(e^0.5)', 'exp(0)/2',
      'max(0.2, 0.5)', 'arctg(1)*2/pi', '0.25 x 2', '500000 με', '5E-1', '0,5', '00.50',
      '0.5 adimensional',
    ]
    ambiguous_angle: ['sin(30)']
    unexpected_text: ['1:2']
    missing_operator: ['0.5 0.5']
    several_answers: ['0.5 (0.6)', '0.5; 0.6']
    missing_number: ['half']
    ambiguous_formula: ['1/2π', '0.25^1/2']
    incomplete: ['0.5 -']
    unknown_unit: ['0.5e']
- reference: '-183.8 MPa'
  locale: es
  answers:
    correct: [
      '- 183,8 MPa', '(-183,8) MPa', '(-)183,8 MPa', '183,8 (-) MPa', '183,8 MPa (−)',
      '-183,8 MPa (-)', '—183,8 MPa', '-1,838·10² MPa',
    ]
    conflicting_signs: ['-183,8 MPa (+)']
    unexpected_text: ['183,8 MPa (C)', '183,8- MPa']
    direction_in_words: ['183,8 MPa compresión']
- reference: '120 rpm'
  locale: es
  answers:
    correct: [
      '120 RPM', '120 r.p.m.', '120 rev/min', '120 r/min', '120 min-1', '120 1/min', '2 rps',
      '2 rev/s', '2 hz', '12,57 rad/seg', '4π rad/s', '12,57 s^-1', '120 revoluciones por minuto',
      '720 °/s', '120 vueltas/min',
    ]
- reference: '2 Hz'
  locale: en
  answers:
    correct: ['2 Hz', '120 rpm', '12.57 rad/s', '2 1/s', '120 min^-1']
- reference: '73.55 kW'
  locale: es
  answers:
    correct: [
      '100 C.V.', '100 CV', '100 caballos de vapor', '73,55 KW', '73,55 kw', '73,55 kilovatios',
      '73550 watts', '73,55 kN·m/s', '98,6 HP', '7500 kgm/s', '73,55 kJ/s',
    ]
- reference: '40 delta_degC'
  locale: es
  answers:
    correct: [
      '40ºC', '40 ° C', '40 ℃', '40 K', '40 grados centígrados', '72 °F', '40 degC', '40^\circ C',
      '40\,^{\circ}\mathrm{C}', 'ΔT = 40 °C', '40 C', '40°', '40 grados',
    ]
- reference: '185.6 kN/m'
  locale: es-MX
  answers:
    correct: [
      '185.6 kN/m', '185.6 N/mm', '185,600.0 N/m', '18.93 ton/m', '18.93 T/m', '189.3 kg/cm',
      '185.6 kN m-1', '185.6 kNm^-1', '1060 lb/in', '12.72 klf', '185.6 kN/ml',
    ]
    ambiguous_number: ['185,600 N/m']
    wrong_dimension: ['185.6 kNm']
- reference: '1267 kgf/cm**2'
  locale: es
  answers:
    correct: [
      '1267 \frac {kg} {cm^2}', '1 267 kg./cm.2', '1267 Kgs/cm²', '1267 kg/cm^{2}.',
      '1,267 10^3 kg/cm2', '1,267·10³ kg·cm⁻²', '1267,0kp/cm²',
    ]
    ambiguous_unit: ['1267 k/cm2']
    wrong_dimension: ['1267 kg/cm']
    not_finite: ['1267 ((GPa^9)^9)^9', '1267 1/(nm^9)^9']
    malformed_number: ['1267. 4 kg/cm2']
    ambiguous_number: ['1.267 kg/cm2']
    incomplete: ['1267 kg/']
    unbalanced_brackets: ['1267 (kg/cm2']
- reference: '0.02 rad/m'
  locale: es
  answers:
    correct: [
      '0,02 rad/m', '0,02 1/m', '1,146 °/m', '1,146º/m', '1,146 grados por metro', '20 mrad/m',
      '2e-4 rad/cm', '0,02 rad·m-1',
    ]
    degrees_for_radians: ['0,02 °/m']
- reference: '1.2e-5 1/K'
  locale: en
  answers:
    correct: [
      '12e-6 /°C', '12e-6/K', '12×10⁻⁶ °C⁻¹', '12e-6 K^-1', '6.667e-6 1/°F', '12 µm/(m·K)',
      '12 µm/m°C', '12 um/m/degC', '12(10^-6)/°C', '12e-6 per degree Celsius',
    ]
- reference: '1.753'
  locale: es
  answers:
    correct: ['1,753', '1,75 adimensional', 'n≈1''75', '175,3 %', '1,753e0', '1.7530']
    ambiguous_number: ['1.753', '1''234,567', '2.10^5']
    several_answers: ['1,75 (1,76)']
- reference: '900 N*m'
  locale: en
  answers:
    correct: ['900 \frac{N m}{1}']
    wrong_dimension: ['900 \fracN m', '900 N/(mm^2)^9']
    direction_in_words: ['900 N·m clockwise']
    unexpected_text: ['900 N^0']

# More spellings, model-labelled, under the reason code that each must get.
- reference: 'P*L**3/(3*E*I)'
  locale: es
  answers:
    correct: [
      'P·L³/(3·E·I)', 'P.L^3/(3.E.I)', 'P×L^3÷(3×E×I)', 'P x L^3 / (3 x E x I)', '[PL^3]/[3EI]',
      '{PL^3}/{3EI}', 'PL^{3}/(3EI).', '1/3 PL^3/EI', '(1/3)PL^3/(EI)', '⅓PL³/EI',
      '\frac13\frac{PL^3}{EI}', '\frac{1}{3} \cdot \frac{P L^3}{E I}', 'PL^3(3EI)^-1',
      'PL^3(3EI)⁻¹', 'PLLL/3EI', 'δ = PL³/3EI', '\delta_{\max}=\frac{PL^3}{3EI}', 'y(L) = PL^3/3EI',
      '𝑃𝐿³/3𝐸𝐼', '$$\frac{PL^3}{3EI}$$', '\[ \frac{\mathrm{P}L^3}{3EI} \]', 'L^3P/(3IE)',
      'L^3 P/(E I 3)', '0,3333PL^3/EI', 'PL^3/(3,0EI)', '|PL^3/3EI|',
      'P/(3EI)·L^3', 'P*L**(3)/(3*E*I);', 'PL^3/3/E/I', '0.333PL^3/EI',
    ]
    ambiguous_formula: ['PL^3/3 EI', '(P)(L^3)/(3)(E)(I)', 'P/(3EI) L^3', 'P/(3EI)L^3', '1/3PL^3/EI']
    unknown_symbol: ['PL3/3EI', 'pl^3/3ei', 'PL^3/3EI mm']
    unexpected_text: ['{PL^3 \over 3EI}', 'PL^3:3EI']
    extra_equals: ['PL^3/(3EI) = y']
    unbalanced_brackets: ['PL^3/(3EI]']
    several_answers: ['PL^3/3EI, PL^3/2EI']
- reference: '2*M0*b*(a + 3*(1 + nu)*b)/(G*Ip*(a + 6*(1 + nu)*b))'
  locale: es
  answers:
    correct: [
      '2M0b(a+3(1+ν)b)/(GIp(a+6(1+ν)b))', '2M_0b[a+3(1+nu)b]/{GI_p[a+6(1+nu)b]}',
      '\frac{2M_{0}b\left[a+3(1+\nu)b\right]}{GI_{p}\left[a+6(1+\nu)b\right]}',
      '2M₀b(a+3b(1+ν))/(GIₚ(a+6b(1+ν)))', '2 M0 b (a+3b+3nub)/(G Ip (a+6b+6bnu))',
      '\frac{2{M}_{0}b}{G{I}_{p}}\frac{a+3(1+\nu)b}{a+6(1+\nu)b}',
      '\frac{2M_0 b(a+3(1+\nu)b)}{GI_\mathrm{p}(a+6(1+\nu)b)}',
      '2Mob(a+3(1+ν)b)/(GIp(a+6(1+ν)b))', '2M0b(a+3(1+v)b)/(GIp(a+6(1+v)b))',
      '2M_O b(a+3b+3vb)/(GIp(a+6b+6bv))', '2M_{o}b(a+3(1+v)b)/(GΙp(a+6(1+ν)b))',
    ]
- reference: 'M0*L/(pi*G)*(2/r**4 + 1/(2*Rm**3*t))'
  locale: en
  answers:
    correct: [
      'M0L/(πG)*(2/r^4+1/(2R_m^3t))',
      '\frac{M_0L}{\pi G}\left(\frac{2}{r^4}+\frac{1}{2R^3_m t}\right)',
      '2M0L/πGr^4 + M0L/2πGRm^3t', '2M0L/(PiGr⁴)+M0L/(2piGRₘ³t)', 'M0L/(G*PI)*(2r^-4+0.5/(Rm^3t))',
      '2M0L/(3.1416Gr^4)+M0L/(6.283GtR_{m}^{3})',
    ]
    ambiguous_formula: ['M0L/(πG)(2/r^4+1/(2Rm^3t))', 'M0L/(πG)*(2/r^4+1/2Rm^3t)']
- reference: '(12*M*cos(alpha)**2/(sigma_adm*sin(alpha)))**(1/3)'
  locale: es
  answers:
    correct: [
      '∛(12M cos²α/(σ_adm sen α))',
      '\sqrt[3]{\frac{12M\cos^2\alpha}{\sigma_{\text{adm}}\sin\alpha}}',
      '\left(\frac{12M\cos^{2}(\alpha)}{\sigma_{adm}\operatorname{sen}\alpha}\right)^{1/3}',
      'cbrt(12Mcos(alfa)/(sigma_adm tg(alfa)))', 'raíz cúbica(12M cosα cotgα/σadm)',
      '(12M(cos α)^2/(sigmaadm*Sen(α)))^(1/3)', '(12Mcos(α)^2/(σadm senα))^⅓',
      '(12M cos²α/(σadm senα))^0,3333',
    ]
    ambiguous_formula: ['(12M cos²α/(σadm senα))^1/3', '∛(12M cos α^2/(σadm senα))']
    wrong_arguments: ['∛(12M cos2(α)/(σadm senα))']
    unknown_symbol: ['∛(12M cos²α/(σ senα))']
- reference: 'a*cos(alpha) + h*sin(alpha)'
  locale: en
  answers:
    correct: [
      'acos(α)+hsin(α)', 'a\cos\alpha+h\sin\alpha', 'acosα+hsenα', 'cos(α)a+sin(α)h',
      'a cos α + h cos(90°-α)', 'a/sec(α)+h/csc(α)', 'a COS(alpha)+h SIN(alpha)',
    ]
    ambiguous_formula: ['\cos\alpha\,a+\sin\alpha\,h', 'cosαa+sinαh']
- reference: 'atan(b/a)'
  locale: es
  answers:
    correct: [
      'atan(b/a)', 'arctg(b/a)', 'arctan(b/a)', 'tan^-1(b/a)', 'tg⁻¹(b/a)',
      '\tan^{-1}\left(\frac{b}{a}\right)', '\arctan\frac{b}{a}', 'arc tg(b/a)',
      'arcsen(b/√(a²+b²))', 'atan2(b,a)', 'π/2-arctg(a/b)',
    ]
    ambiguous_formula: ['arctg b/a']
- reference: 'pi*sqrt(E*I/P)'
  locale: es
  answers:
    correct: [
      'π√(EI/P)', 'pi raíz(EI/P)', 'π(EI/P)^0,5', 'π(EI/P)^½', 'pi*Sqrt[EI/P]',
      '\pi\sqrt{\frac{EI}{P}}', 'π√E√I/√P', '√(π²EI/P)',
    ]
    ambiguous_formula: ['π√EI/√P']
    wrong_formula: ['π√E·I/P']
- reference: 'P*exp(-k*x)*cos(k*x)'
  locale: en
  answers:
    correct: ['Pe^(-kx)cos(kx)', 'Pe^{-kx}\cos kx', 'P exp(-kx) cos kx', 'P cos(kx)/e^(kx)']
    ambiguous_formula: ['Pe^-kx cos(kx)', 'P e^{-kx}\cos k x']
- reference: 'phi*T/theta_1'
  locale: en
  answers:
    correct: ['ϕT/θ1', '\varphi T/\theta_1', '\phi T/\vartheta_{1}', 'phiT/theta1']
    unknown_symbol: ['ΦT/θ1']
- reference: 'alpha*Delta_T*L'
  locale: en
  answers:
    correct: ['αΔTL', '\alpha \Delta T L', 'alpha*DeltaT*L', 'α∆T·L']
- reference: 'q*L**2/8'
  locale: en
  answers:
    correct: [
      '0.125qL^2', 'qL²/8', '1/8 q L^2', 'q*1/8 L^2', '1.25e-1qL^2', '1.25x10^-1 qL^2',
      '(qL/2)(L/4)', 'q(L/2)^2/2', '-(-qL^2)/8', 'qL^2/2^3',
    ]
    wrong_formula: ['qL 2/8']
    ambiguous_formula: ['qL/2 L/4']
- reference: 'E*I*diff(y,x,4) + k*y = p'
  locale: es
  answers:
    correct: [
      'EIy^(4)+ky=p', 'EIy⁽⁴⁾(x)+ky(x)=p(x)', 'EI y^{(4)} + k y = p', 'EI d4y/dx4 + ky = p',
      'EId⁴y/dx⁴+ky=p', 'EI·d^4y/dx^4+k·y=p', 'EI(d^4y/dx^4)+ky=p', 'EI (d^4 y)/(dx^4)+ky=p',
      'EI\frac{\mathrm{d}^4 y}{\mathrm{d}x^4}+ky=p',
      'EI\frac{\partial^{4}y(x)}{\partial x^{4}}+ky-p=0', 'EI\frac{d^4}{dx^4}y+ky=p',
      '\frac{d^2}{dx^2}\left(EI\frac{d^2y}{dx^2}\right)+ky=p', '(EIy'''')''''+ky=p', 'EIy^IV+ky=p',
      'EIyIV+ky=p', 'EIy^(iv)+ky=p', 'EIy^{\text{IV}}+ky=p', 'EIyᴵⱽ+ky=p', 'EIy⁗+ky=p',
      'EIy″″+ky=p', 'EIy´´´´+ky=p', 'EIy""+ky=p', 'EIy^{\prime\prime\prime\prime}+ky=p',
      'EIy_{xxxx}+ky=p', 'EI diff(y(x),x,4)+ky==p', 'EI diff(y,x,x,x,x)=p-ky.',
      'y''''''''(x)=(p-ky)/EI', '-EIy''''''''=ky-p', '0.5EIy''''''''+0.5ky=0.5p',
      '0,333EIy''''''''+ky/3=p/3', 'y''''''''EI+yk=p', 'EI*d**4y/dx**4+ky=p', 'xEIy''''''''+xky=xp',
    ]
    unknown_symbol: ['EI diff(diff(y,x,2),x,2)+ky=p', 'EIy4+ky=p']
    malformed_derivative: ['EI d^4y/dx^2+ky=p']
    wrong_formula: ['(x-k)(EIy''''''''+ky-p)=0', '1,0EIy''''''''+ky=1,1p']
    extra_equals: ['EIy''''''''+ky=p=0']
    incomplete: ['EIy''''''''+ky=']
- reference: 'T*r/Ip_core + tau_max'
  locale: en
  answers:
    correct: [
      'Tr/I_{p,core}+\tau_\max', 'Tr/Ip_{core}+τmax', 'Tr/Ipcore+τ_máx',
      'Tr/I_{p,\text{core}}+taumax',
    ]
    unknown_symbol: ['Tr/Ip+τmax']
- reference: 'F/(2*b*e) + E*e**2'
  locale: en
  answers:
    correct: ['F/2be+Ee²', '0.5F/be+e^2E', 'F/(2e b)+E e e']
    ambiguous_formula: ['5.0e-1F/be+Ee²']
- reference: 'P*abs(a - b)'
  locale: en
  answers:
    correct: [
      'P|a-b|', '|b-a|P', 'P\left|a-b\right|', 'P√((a-b)²)', '|Pa-Pb|', '||a|-|b||P',
      'P(max(a,b)-min(a;b))',
    ]
    unbalanced_brackets: ['P|a-b']
- reference: 'w*sin(pi*x/L)'
  locale: en
  answers:
    correct: ['w sin(πx/L)', 'w\sin\frac{\pi x}{L}', 'wsen(pi x/L)']
    ambiguous_formula: ['w sin πx/L']
- reference: 'h*tan(alpha/2)'
  locale: es
  answers:
    correct: ['h tg(α/2)', 'h senα/(1+cosα)', 'h(1-cos α)/sen α']
    ambiguous_formula: ['h tg α/2']
- reference: 'E*I*diff(y,x,2) = M'
  locale: en
  answers:
    correct: [
      'EIy"=M', 'EIy^{II}=M(x)', 'EI y^{(2)}=M', 'y''''=M/EI', 'EI d²y/dx²=M', 'EI d/dx(dy/dx)=M',
    ]
    ambiguous_formula: ['EIy^(2)=M']
    malformed_derivative: ['(xy'')''=M']
- reference: '200000*P/E'
  locale: en
  answers:
    correct: ['2E5P/E', '2e5*P/E']
    unknown_symbol: ['2E1P/E']
- reference: 'h/b'
  locale: es
  answers:
    correct: ['y(x=L) = h/b', 'T_{A-B} = h/b', 'Respuesta: h/b']
    unexpected_text: ['h:b', 'h : b']

format: 1
id: l-frame-gap-prop
origin: Teoría de la torsión, 3.15
topics: [indeterminate, frames, gaps, deflection]
difficulty: 2
title:
  en: L-frame above a stop
  es: Estructura en L con un tope
statement:
  en: >
    A solid round bar of diameter {{d}} is bent to a right angle at B and lies in a horizontal
    plane. The length AB, of {{L1}}, is clamped at A, and BC has length {{L2}}. With no load, there
    is a gap {{h}} between C and a rigid, frictionless stop below it, which can only push upwards.
    A downward force {{P}} is then applied at B. The material has {{E}} and Poisson's ratio {{nu}}.


    Find whether C reaches the stop, the force of the stop, and the displacement and rotations of B.
    Neglect the weight and the strain due to shear force, and give magnitudes.
  es: >
    Una barra maciza de sección circular y diámetro {{d}}, acodada en ángulo recto en B, está en un
    plano horizontal. El tramo AB, de longitud {{L1}}, está empotrado en A, y BC mide {{L2}}. Sin
    carga, hay una holgura {{h}} entre C y un tope rígido y sin rozamiento situado debajo, que solo
    puede empujar hacia arriba. Se aplica entonces en B una fuerza vertical {{P}} hacia abajo. El
    material tiene {{E}} y coeficiente de Poisson {{nu}}.


    Determínese si C llega al tope, y calcúlense la reacción de este y el desplazamiento y los giros
    de B. Despréciense el peso propio y la deformación por esfuerzo cortante, y dense los resultados
    en valor absoluto.
note:
  en: >
    The original's figures are right; it prints −961.974 N because it counts the reaction downwards.
    It simply sets the drop of C to $h$, and reading that as a gap is inferred. It never checks the
    contact, which does occur: C would drop 3.316 cm, against a gap of 2 cm. The rotation that it
    gives for B is the twist alone, though B also turns 0.02008 rad in bending. The free drop, the
    contact and the bending rotation are added here, and in some variants the gap stays open.
  es: >
    Las cifras del original son correctas; da −961,974 N porque toma la reacción positiva hacia
    abajo. Se limita a igualar a $h$ el descenso de C, y de ahí se ha deducido la holgura. No
    comprueba el contacto, que sí se produce: C bajaría 3,316 cm, frente a 2 cm de holgura. El giro
    que da para B es solo el de torsión, aunque B gira además 0,02008 rad por flexión. Aquí se
    añaden el descenso libre, el contacto y el giro de flexión, y en algunas variantes la holgura no
    se cierra.
notation:
  free: {en: free, es: libre}
parameters:
  L1: {unit: m, from: 1.5, to: 3, step: 0.1, example: 2}
  L2: {unit: m, from: 0.5, to: 1.5, step: 0.1, example: 1}
  d: {unit: cm, from: 6, to: 10, step: 0.5, example: 8}
  E: {unit: GPa, from: 190, to: 210, step: 5, example: 200}
  nu: {from: 0.25, to: 0.35, step: 0.01, example: 0.25}
  P: {unit: kN, from: 2, to: 8, step: 0.5, example: 5}
  h: {unit: cm, from: 1, to: 4, step: 0.5, example: 2}
require:
  - abs(w_free - h) >= 0.1*max(w_free, h)
  - h/2 <= w_free <= L1/20
  - 32*hypot((P - R_C)*L1, R_C*L2)/(pi*d**3) <= 250[MPa]
steps:
  - say:
      en: Start with the shear modulus and the constants of the section.
      es: Se calculan primero el módulo de elasticidad transversal y las constantes de la sección.
    let: G = E/(2*(1 + nu))
  - let: I = pi*d**4/64
  - let: Ip = 2*I
  - say:
      en: >
        Take the stop away. The load bends AB as a cantilever and does not twist it, so BC stays
        level and C drops as much as B: $f_B$ per unit of force.
      es: >
        Se suprime el tope. La carga flecta AB como una ménsula, sin torsionarla, así que BC se
        mantiene horizontal y C baja lo mismo que B: $f_B$ por unidad de fuerza.
    let: fB = L1**3/(3*E*I)
    unit: mm/kN
  - let: w_free = P*fB
  - say:
      en: Compare that drop with the gap.
      es: Se compara ese descenso con la holgura.
    let: contact = "closed" if w_free > h else "open"
  - say:
      en: "A unit force at C would move it in three ways: AB bends, BC bends, and AB twists."
      es: "Una fuerza unidad en C lo desplazaría por la flexión de AB y de BC y la torsión de AB."
    let: fC = fB + L2**3/(3*E*I) + L1*L2**2/(G*Ip)
    unit: mm/kN
  - cases:
      - when: w_free > h
        say:
          en: "Compatibility: the stop pushes C back up until its drop is just the gap."
          es: "Compatibilidad: el tope empuja C hacia arriba hasta que su descenso es la holgura."
        solve: R_C
        equation: w_free - R_C*fC = h
      - say:
          en: But C does not press on the stop, which cannot pull, so no force acts there.
          es: Pero C no se apoya en el tope, que no puede tirar, así que allí no hay fuerza.
        let: R_C = 0
  - say:
      en: By equilibrium, AB is a cantilever with a net force $P - R_C$ at its tip.
      es: Por equilibrio, AB es una ménsula con una fuerza neta $P - R_C$ en su extremo.
    let: w_B = (P - R_C)*fB
  - let: theta_B = (P - R_C)*L1**2/(2*E*I)
  - say:
      en: Only the force of the stop can twist AB, with a torque $R_C L_2$.
      es: Solo la reacción del tope puede torsionar AB, con un momento torsor $R_C L_2$.
    let: phi_B = R_C*L2*L1/(G*Ip)
structure:
  nodes: {A: [0, 0, 0], B: [L1, 0, 0], C: [L1, 0, L2]}
  members: [AB, BC]
  section: {round: d}
  E: E
  nu: nu
  supports: {A: clamp}
  stops:
    stop: {at: C, side: -y, gap: h}
  loads: [{at: B, Fy: -P}]
  cases:
    free: {without: stop}
figure:
  diagrams: {show: [bending, torque, deflection]}
parts:
  G:
    unit: GPa
    ask:
      en: Shear modulus.
      es: Módulo de elasticidad transversal.
    model: AB.GJ/AB.J
  w_free:
    unit: cm
    sign: ignore
    ask:
      en: Drop of C if there were no stop.
      es: Descenso de C si no hubiera tope.
    model: -free.C.uy
  contact:
    options:
      closed: {en: The gap closes, es: La holgura se cierra}
      open: {en: The gap stays open, es: La holgura no se cierra}
    ask:
      en: What happens under the load?
      es: ¿Qué ocurre al aplicar la carga?
    model: stop.state
  R_C:
    unit: N
    sign: ignore
    atol: 1 N
    points: 3
    ask:
      en: Force of the stop on C (zero if they do not touch).
      es: Fuerza del tope sobre C (cero si no se tocan).
    model: stop.F
  w_B:
    unit: cm
    sign: ignore
    points: 2
    ask:
      en: Drop of B.
      es: Descenso de B.
    model: -B.uy
  phi_B:
    unit: rad
    sign: ignore
    atol: 2e-6 rad
    ask:
      en: Rotation of B about the axis of AB (twist).
      es: Giro de B alrededor del eje de AB (giro de torsión).
    model: B.rx
  theta_B:
    unit: rad
    sign: ignore
    ask:
      en: Rotation of B about the axis of BC (the slope of AB at B).
      es: Giro de B alrededor del eje de BC (giro de flexión de AB en B).
    model: B.rz
mistakes:
  stop-pulls:
    with: {R_C: (w_free - h)/fC}
    hint:
      en: Check which way your reaction acts. A stop can push, but it cannot pull.
      es: Revisa el sentido de tu reacción. Un tope puede empujar, pero no tirar.
  twist-of-AB-omitted:
    with: {fC: fB + L2**3/(3*E*I)}
    hint:
      en: A force at C does more than bend the two lengths. What else does it do to AB?
      es: Una fuerza en C no solo flecta los dos tramos. ¿Qué más le hace a AB?
  gap-ignored:
    with: {h: 0}
    hint:
      en: C is not held from the start. It must cross the gap before the stop can act.
      es: C no está apoyado desde el principio. Debe recorrer la holgura para que actúe el tope.

name: {en: Shaft, es: Eje}
title-free: {en: Stepped shaft held at one end, es: Eje escalonado empotrado en un extremo}
title-held: {en: Stepped shaft held at both ends, es: Eje escalonado biempotrado}
title-elastic: {en: Stepped shaft with a torsion spring, es: Eje escalonado con un muelle de torsión}

situations:
  - en: A round shaft is twisted in a test rig.
    es: Un eje de sección circular se torsiona en un banco de ensayos.
  - en: A round shaft works the flaps of a sluice, and has jammed.
    es: Un eje de sección circular mueve las compuertas de una esclusa, y se ha atascado.
  - en: A round shaft links the levers of a press, and is locked for maintenance.
    es: Un eje de sección circular une las palancas de una prensa, y se bloquea para revisarla.
free:
  en: It is clamped at A and free at B, and $x$ runs from A to B.
  es: Está empotrado en A y libre en B, y $x$ va de A a B.
held:
  en: It is clamped at A and at B, and $x$ runs from A to B.
  es: Está empotrado en A y en B, y $x$ va de A a B.
elastic:
  en: >
    It is clamped at A, and $x$ runs from A to B. At B it turns in a bearing against a torsion spring
    of stiffness {{k}}, which has no torque before loading.
  es: >
    Está empotrado en A, y $x$ va de A a B. En B gira en un cojinete contra un muelle de torsión de
    rigidez {{k}}, que no trabaja antes de cargar.
thick:
  en: Along %(members)s it is solid, of diameter {{d1}}.
  es: En %(members)s es macizo, de diámetro {{d1}}.
thin:
  en: Along %(members)s it is solid, of diameter {{d2}}.
  es: En %(members)s es macizo, de diámetro {{d2}}.
hollow:
  en: Along %(members)s it is hollow, with diameters {{d1}} outside and {{d_i}} inside.
  es: En %(members)s es hueco, de diámetros exterior {{d1}} e interior {{d_i}}.
steel: {en: "It is of steel, with {{G}}.", es: "Es de acero, con {{G}}."}
bronze:
  en: It is of bronze along %(members)s, with {{G_b}}, and elsewhere of steel, with {{G}}.
  es: Es de bronce en %(members)s, con {{G_b}}, y de acero en el resto, con {{G}}.

task-1:
  en: Find the reaction, the torque in CD, the greatest shear stress and the rotation of B.
  es: Calcula la reacción, el momento torsor en CD, la tensión tangencial máxima y el giro de B.
task-3:
  en: >
    Find the reactions, draw the torque diagram, and find the greatest shear stress and the rotation
    of D.
  es: >
    Calcula las reacciones, dibuja el diagrama de momentos torsores y halla la tensión tangencial
    máxima y el giro de D.
signs:
  en: >
    Couples and rotations are positive when their vector points along $+x$, by the right-hand rule.
    Neglect stress concentrations.
  es: >
    Los pares y los giros son positivos si su vector apunta según $+x$, por la regla de la mano
    derecha. Desprecia las concentraciones de tensiones.
reaction:
  en: Couple that the support exerts on the shaft at %(node)s, with its sign.
  es: Par que el apoyo ejerce sobre el eje en %(node)s, con su signo.
torque-in-CD:
  en: Magnitude of the torque in CD.
  es: Momento torsor en CD, en valor absoluto.
greatest-stress:
  en: Greatest shear stress in the shaft.
  es: Tensión tangencial máxima en el eje.
turn:
  en: Rotation of the section %(node)s, with its sign.
  es: Giro de la sección %(node)s, con su signo.
not-polar:
  en: Check the section. Torsion takes the polar moment $J$ and the radius, not $I$ or the diameter.
  es: Revisa la sección. En torsión se usan el momento polar $J$ y el radio, no $I$ ni el diámetro.

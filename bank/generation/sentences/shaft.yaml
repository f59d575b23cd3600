name: {en: Shaft, es: Eje}
title-free: {en: Shaft held at one end, es: Eje empotrado en un extremo}
title-held: {en: Shaft held at both ends, es: Eje biempotrado}
title-elastic: {en: Shaft with a torsion spring, es: Eje con un muelle de torsión}

situations:
  - en: A round shaft is twisted in a test rig.
    es: Un eje de sección circular se torsiona en un banco de ensayos.
  - en: A round shaft that opens a sluice gate has jammed.
    es: Un eje de sección circular que abre la compuerta de una esclusa se ha atascado.
  - en: A round shaft links the levers of a press, and is locked for maintenance.
    es: Un eje de sección circular une las palancas de una prensa, y se bloquea para revisarla.
free:
  en: It is clamped at A and free at B. The $x$ axis points from A to B.
  es: Está empotrado en A y libre en B. El sentido $+x$ es el de A hacia B.
held:
  en: It is clamped at A and at B. The $x$ axis points from A to B.
  es: Está empotrado en A y en B. El sentido $+x$ es el de A hacia B.
elastic:
  en: >
    It is clamped at A. At B it turns in a bearing against a torsion spring
    of stiffness {{k}}, which has no torque before loading. The $x$ axis points from A to B.
  es: >
    Está empotrado en A. En B gira en un cojinete contra un muelle de torsión de
    rigidez {{k}}, sin precarga. El sentido $+x$ es el de A hacia B.
thick:
  en: Along %(members)s it is solid, of diameter {{d1}}.
  es: En %(members)s es macizo, de diámetro {{d1}}.
thin:
  en: Along %(members)s it is solid, of diameter {{d2}}.
  es: En %(members)s es macizo, de diámetro {{d2}}.
both:
  en: Its solid lengths have a diameter {{d1}} along %(thick)s, and {{d2}} along %(thin)s.
  es: Sus tramos macizos tienen diámetro {{d1}} en %(thick)s, y {{d2}} en %(thin)s.
bored:
  en: Along %(members)s it is a tube, of diameters {{d1.symbol}} outside and {{d_i}} inside.
  es: En %(members)s es un tubo de diámetros exterior {{d1.symbol}} e interior {{d_i}}.
hollow:
  en: Along %(members)s it is hollow, with diameters {{d1}} outside and {{d_i}} inside.
  es: En %(members)s es hueco, de diámetros exterior {{d1}} e interior {{d_i}}.
steel: {en: "It is made of steel, with {{G}}.", es: "Es de acero, con {{G}}."}
bronze:
  en: The material is bronze along %(members)s, with {{G_b}}, and steel elsewhere, with {{G}}.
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
diagram-signs:
  en: In the diagram, a torque is positive when its vector points out of the cut face.
  es: En el diagrama, un momento torsor es positivo si su vector sale de la sección.
spring-reaction:
  en: Couple that the spring exerts on the shaft at %(node)s, with its sign.
  es: Par que el muelle ejerce sobre el eje en %(node)s, con su signo.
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

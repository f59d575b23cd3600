name: {en: Plane frame, es: Pórtico plano}
title-simple: {en: Frame on a pin and a roller, es: Pórtico con un apoyo fijo y otro móvil}
title-three-hinged: {en: Three-hinged frame, es: Pórtico triarticulado}
title-two-hinged: {en: Two-hinged frame, es: Pórtico biarticulado}
title-clamped: {en: Clamped frame with a hinge, es: Pórtico empotrado con una rótula}

situations:
  - en: A steel frame holds up the roof of a loading bay.
    es: Un pórtico de acero sostiene la cubierta de un muelle de carga.
  - en: A steel frame carries the pipes of a process plant.
    es: Un pórtico de acero sostiene las tuberías de una planta industrial.
  - en: A steel frame supports a conveyor in a quarry.
    es: Un pórtico de acero sostiene una cinta transportadora en una cantera.
  - en: A steel frame holds up the working platform of a boatyard.
    es: Un pórtico de acero sostiene la plataforma de trabajo de un varadero.
simple:
  en: Its joints are rigid, and it rests on a pin at A and on a roller on level ground at B.
  es: Sus nudos son rígidos, y tiene un apoyo fijo en A y uno móvil, sobre un plano horizontal, en B.
three-hinged:
  en: It is pinned at A and B and has a hinge at %(hinge)s; its other joints are rigid.
  es: Está articulado en A y B y tiene una rótula en %(hinge)s; los demás nudos son rígidos.
two-hinged:
  en: Its joints are rigid, and it is pinned at A and B.
  es: Sus nudos son rígidos, y está articulado en A y B.
clamped:
  en: It is clamped at A, pinned at B and has a hinge at %(hinge)s; its other joints are rigid.
  es: Está empotrado en A, articulado en B y tiene una rótula en %(hinge)s; los demás nudos son rígidos.

task-1:
  en: Find the vertical reactions, and the shear force and bending moment at the section K of the beam.
  es: Calcula las reacciones verticales, y el cortante y el momento flector en la sección K del dintel.
task-2:
  en: >
    Find the vertical reactions, draw the diagrams of axial force and bending moment from A to B, and
    find the greatest moment and bending stress in the whole frame.
  es: >
    Calcula las reacciones verticales, dibuja los diagramas de axiles y de momentos flectores de A a B
    y halla el momento y la tensión de flexión máximos de todo el pórtico.
task-3:
  en: >
    Find the reaction at B, draw the bending moment diagram from A to B, and find the greatest moment
    and bending stress in the whole frame.
  es: >
    Calcula la reacción en B, dibuja el diagrama de momentos flectores de A a B y halla el momento y
    la tensión de flexión máximos de todo el pórtico.
signs:
  en: A bending moment is positive when it stretches the inside of the frame.
  es: El momento flector es positivo si tracciona la cara interior del pórtico.
no-axial-stress:
  en: Leave out the stress due to axial force.
  es: No cuentes la tensión debida al axil.

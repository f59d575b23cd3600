name: {en: Truss, es: Celosía}
title-span: {en: Truss on two supports, es: Celosía biapoyada}
title-wall: {en: Cantilever truss, es: Celosía en voladizo}
title-redundant: {en: Truss with one redundant, es: Celosía hiperestática de grado uno}

situations:
  - en: A pin-jointed steel truss carries a conveyor across a yard.
    es: Una celosía de acero de nudos articulados lleva una cinta transportadora sobre un patio.
  - en: A pin-jointed steel truss forms one side of a footbridge.
    es: Una celosía de acero de nudos articulados forma un lateral de una pasarela.
  - en: A pin-jointed steel truss carries the hoists of a workshop.
    es: Una celosía de acero de nudos articulados sostiene los polipastos de un taller.
canopies:
  - en: A pin-jointed steel truss holds up the canopy of a warehouse.
    es: Una celosía de acero de nudos articulados sostiene la marquesina de un almacén.
  - en: A pin-jointed steel truss is the jib of a wall crane.
    es: Una celosía de acero de nudos articulados es la pluma de una grúa de pared.
  - en: A pin-jointed steel truss carries a pipe rack out from the wall of a plant.
    es: Una celosía de acero de nudos articulados sostiene unas tuberías junto al muro de una fábrica.
  - en: A pin-jointed steel truss holds up a loading platform on the side of a silo.
    es: Una celosía de acero de nudos articulados sostiene una plataforma de carga adosada a un silo.
span:
  en: It is supported by a pin at A and a roller at B.
  es: Tiene un apoyo fijo en A y uno móvil en B.
continuous:
  en: It rests on a pin at A and rollers at B and C.
  es: Tiene un apoyo fijo en A y apoyos móviles en B y C.
wall:
  en: It is held by a pin at A and by a roller at B, which can push or pull horizontally.
  es: La sujetan un apoyo fijo en A y uno móvil en B, que puede empujar o tirar en horizontal.
crossing:
  en: The two diagonals that cross are not joined there.
  es: Las dos diagonales que se cruzan no están unidas en el cruce.
bars:
  en: Every bar has an area {{S}} and a modulus {{E}}, and none buckles.
  es: Todas las barras tienen área {{S}} y módulo {{E}}, y ninguna pandea.

task-1:
  en: Find the vertical reaction at A, the reaction at B and the forces in the bars %(bars)s.
  es: Calcula la reacción vertical en A, la reacción en B y los esfuerzos en las barras %(bars)s.
task-2: &task
  en: >
    Find the reaction at B, the forces in the bars %(bars)s, the greatest stress in any bar and the
    vertical displacement of K.
  es: >
    Calcula la reacción en B, los esfuerzos en las barras %(bars)s, la tensión máxima en la
    celosía y el desplazamiento vertical de K.
task-3: *task
force:
  en: Force in the bar %(bar)s, positive in tension.
  es: Esfuerzo en la barra %(bar)s, positivo si es de tracción.
greatest-stress:
  en: Greatest magnitude of the stress in any bar of the truss.
  es: Tensión máxima en la celosía, en valor absoluto.
drop:
  en: Vertical displacement of K, positive downwards.
  es: Desplazamiento vertical de K, positivo hacia abajo.

name: {en: Beam, es: Viga}
title-simple: {en: Simply supported beam, es: Viga biapoyada}
title-overhang: {en: Overhanging beam, es: Viga con voladizo}
title-hinged: {en: Beam with a hinge, es: Viga con rótula}
title-propped: {en: Propped cantilever, es: Viga empotrada y apoyada}
title-continuous: {en: Beam continuous over two spans, es: Viga continua de dos vanos}

situations:
  - en: A steel beam holds up the mezzanine of a workshop.
    es: Una viga de acero sostiene la entreplanta de un taller.
  - en: A steel beam runs under the deck of a loading bay.
    es: Una viga de acero sostiene el tablero de un muelle de carga.
  - en: A steel beam supports the equipment on a plant-room floor.
    es: Una viga de acero sostiene los equipos de una sala de máquinas.
  - en: A steel beam is part of a service platform in a factory.
    es: Una viga de acero forma parte de una plataforma de servicio de una fábrica.
simple:
  en: It rests on a pin at A and a roller at B.
  es: Tiene un apoyo fijo en A y uno móvil en B.
hinged:
  en: It is clamped at A, has an internal hinge at %(hinge)s and rests on a roller at B.
  es: Está empotrada en A, y tiene una rótula en %(hinge)s y un apoyo móvil en B.
propped:
  en: It is clamped at A and rests on a roller at B.
  es: Está empotrada en A y tiene un apoyo móvil en B.
continuous:
  en: It is continuous over a pin at A and rollers at B and C.
  es: Es continua sobre un apoyo fijo en A y apoyos móviles en B y C.
stiff-profile:
  en: >
    The section is an {{profile.value}} throughout, bent about its strong axis, with {{I}} and an
    elastic section modulus {{W}}. The steel has {{E}}.
  es: >
    La sección es constante, un {{profile.value}} flectado respecto a su eje fuerte, con {{I}} y módulo
    resistente {{W}}. El acero tiene {{E}}.

task-1:
  en: Find the vertical reactions, and the shear force and bending moment at the section K.
  es: Calcula las reacciones verticales, y el cortante y el momento flector en la sección K.
task-2:
  en: >
    Find the vertical reactions, draw the diagrams of shear force and bending moment, and find the
    greatest bending stress.
  es: >
    Calcula las reacciones verticales, dibuja los diagramas de cortantes y de momentos flectores y
    halla la tensión máxima de flexión.
task-3:
  en: >
    Find the vertical reactions at A and B, draw the bending moment diagram, and find the greatest
    bending stress and the deflection at K.
  es: >
    Calcula las reacciones verticales en A y B, dibuja el diagrama de momentos flectores y halla la
    tensión máxima de flexión y la flecha en K.
deflection:
  en: Deflection at K, positive downwards.
  es: Flecha en K, positiva hacia abajo.

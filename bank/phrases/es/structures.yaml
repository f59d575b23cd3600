"the end {} of {}": "el extremo {} de {}"
"{} and {}": "{} y {}"
"{} can {} {}": "{} puede {} {}"
"move along": "desplazarse según"
"turn about": "girar alrededor de"
"The structure is a mechanism: {} under the loads": "La estructura es un mecanismo: {} bajo las cargas"
"Add a support that holds this motion, or balance the loads":
  "Añade un apoyo que impida ese movimiento, o equilibra las cargas"
"A misfit, heat or an imposed movement would deform something rigid or overrun a gap":
  "Un desajuste, el calor o un movimiento impuesto deformaría algo rígido o rebasaría una holgura"
"Make that part elastic (a beam needs its area to stretch), or free a support":
  "Haz elástica esa pieza (una viga necesita su área para alargarse), o libera un apoyo"
"The structure cannot be solved accurately: its stiffnesses differ too much, or it is nearly a mechanism":
  "La estructura no se puede resolver con precisión: sus rigideces difieren demasiado, o es casi un mecanismo"
"Replace a very stiff part by a rigid member or a support":
  "Sustituye una pieza muy rígida por una barra rígida o un apoyo"
"{} has a sign only with 'plane: true'": "{} solo tiene signo con 'plane: true'"
"has no definite value, as the structure can move freely (for one, {})":
  "no tiene un valor definido, porque la estructura puede moverse libremente (por ejemplo, {})"
"Hold it with a support, or read a member's twist or elongation":
  "Sujétala con un apoyo, o lee el giro de torsión o el alargamiento de una barra"
"has no definite value, as rigid parts can share their load in many ways":
  "no tiene un valor definido, porque las piezas rígidas pueden repartirse la carga de muchas maneras"
"Give one of them a section, or remove a support that is not needed":
  "Da una sección a una de ellas, o quita un apoyo que no haga falta"
"depends on what the structure does not give: {}": "depende de algo que la estructura no indica: {}"
"Add it, with a nominal value under 'let' if the problem has none":
  "Añádelo, con un valor nominal en 'let' si el problema no da ninguno"
"Unknown support '{}'": "No existe el apoyo '{}'"
"This support holds nothing": "Este apoyo no impide ningún movimiento"
"Give a type, or freedoms like [uy, rx]": "Indica un tipo, o grados de libertad como [uy, rx]"
"Only a bearing has an axis": "Solo un cojinete (bearing) tiene eje"
"A prop has a side, like -z": "Un apoyo prop tiene un lado, como -z"
"Only a roller that runs in x-y has an angle": "Solo un apoyo móvil (roller) que rueda en x-y tiene ángulo"
"The angle already says how it moves along x and y": "El ángulo ya dice cómo se mueve según x e y"
"Give a spring either the side of its anchor (side: -y) or, if it is rotational, its axis (about: x)":
  "Da al muelle el lado de su anclaje (side: -y) o, si es de giro, su eje (about: x)"
"Only a linear spring can be too short": "Solo un muelle lineal puede quedarse corto"
"Give a pulley either its radius or its diameter": "Da a la polea su radio o su diámetro"
"Give the two wheels their radii, their diameters or their teeth":
  "Da a las dos ruedas sus radios, sus diámetros o sus dientes"
"diameter of a tie": "diámetro de un tirante"
"The ends of {} are not equally far from its centre": "Los extremos de {} no equidistan de su centro"
"Move one": "Mueve uno"
"Give a point that it goes 'through' in place of its centre":
  "Indica con 'through' un punto por el que pase, en lugar de su centro"
"{} is a half circle, which could go either way":
  "{} es una semicircunferencia, que podría ir por cualquiera de los dos lados"
"{} is not curved": "{} no es curva"
"Give a point off the line of its ends": "Indica un punto que no esté alineado con sus extremos"
"Give it z = 0, or remove 'plane: true'": "Dale z = 0, o quita 'plane: true'"
"{} is out of the plane x-y": "{} está fuera del plano x-y"
"A rigid member takes only a uniform heat, and needs 'alpha'":
  "Una barra rígida solo admite un calentamiento uniforme, y necesita 'alpha'"
"A node is at [x, y, z]": "Un nudo se sitúa con [x, y, z]"
"Quote a coordinate that has a comma": "Pon entre comillas toda coordenada que lleve una coma"
"A section is tie or {}, not both": "Una sección es tie o {}, no ambas cosas"
"Give an arc its centre or a point that it goes through, not both":
  "Da al arco su centro o un punto por el que pase, no ambos"
"A member takes rigid or {}, not both": "Una barra lleva rigid o {}, no ambos"
"A tie only stretches, so it has no {}": "Un tirante solo se alarga, así que no tiene {}"
"Or rule such values out under 'require'": "O descarta esos valores en 'require'"
"If they do not touch, give {} 'passes: {}'": "Si no se tocan, añade a {} 'passes: {}'"
"two members, {}{} and {}{}": "dos barras, {}{} y {}{}"
"{} lies on {} but is not joined to it": "{} está sobre {}, pero sin unirse a ella"
"Write {} as {}": "Escribe {} como {}"
"Place it exactly, or write {} as {}": "Sitúalo con exactitud, o escribe {} como {}"
"{} just misses {}": "{} queda muy cerca de {} sin tocarla"
"{} is joined to {} in some variants, but is not on it":
  "{} está unido a {} en algunas variantes, pero no está sobre ella"
"Move it": "Muévelo"
"{} lies inside both {} and {}": "{} está a la vez en el interior de {} y de {}"
"Give the one that it does not touch 'passes: {}'": "Añade 'passes: {}' a la que no toca"
"Write it as two arcs that meet there, or give it 'passes: {}'":
  "Escríbela como dos arcos que se unan ahí, o añádele 'passes: {}'"
"{} is not joined to any member, so what acts there would be lost":
  "{} no está unido a ninguna barra, así que se perdería lo que actúa en él"
"End a member at it, or move it": "Haz que una barra termine en él, o muévelo"
"{} and {} are at one point of a member": "{} y {} están en el mismo punto de una barra"
"Use one node for both": "Usa un solo nudo para ambos"
"{} and {} are at one place but are not joined": "{} y {} están en el mismo sitio, pero sin unirse"
"End one where the other starts, or make the outer one a tube":
  "Haz que una termine donde empieza la otra, o que la exterior sea un tubo"
"{} and {} overlap": "{} y {} se solapan"
"Put a node where they meet": "Pon un nudo donde se encuentran"
"{} and {} cross but are not joined": "{} y {} se cruzan sin unirse"
"No single straight run of members leads from {} to {}": "No hay un único tramo recto de barras que vaya de {} a {}"
"Read a member": "Lee una barra"
"{} bends but has no shape, so it has no {}": "{} flecta pero no tiene forma, así que no tiene {}"
"Give it one, or constants like {I: I, h: h}": "Dale una, o constantes como {I: I, h: h}"
"That section is off {}": "Esa sección queda fuera de {}"
"Give a distance from 0 to the member's length": "Indica una distancia entre 0 y la longitud de la barra"
"{} track": "guía de {}"
"{} and {} must lie on one line along {}": "{} y {} deben estar alineados según {}"
"Move one, or reach it with a rigid arm": "Mueve uno, o llega hasta él con un brazo rígido"
"Give {} and {} the same {}, and set them apart by the sum of the radii":
  "Da a {} y a {} la misma {}, y sepáralos la suma de los radios"
"These gears do not meet": "Estos engranajes no se tocan"
"The weight falls a negative height": "El peso cae desde una altura negativa"
"Give the size of its fall": "Indica el valor absoluto de la caída"
"No single straight run of beams leads from {} to {}": "No hay un único tramo recto de vigas que vaya de {} a {}"
"Put the load 'on' each member that bears it": "Pon la carga, con 'on', en cada barra que la soporta"
"This load lies beyond {}": "Esta carga queda fuera de {}"
"Its '{}' is measured from {}, and goes no further than {}": "Su '{}' se mide desde {}, y no puede pasar de {}"
"For a load over several members, give 'from' and 'to' in place of 'on'":
  "Para una carga sobre varias barras, indica 'from' y 'to' en lugar de 'on'"
"Both 'start' and 'end' are distances from the member's start":
  "Tanto 'start' como 'end' son distancias desde el origen de la barra"
"This load ends before it starts": "Esta carga termina antes de empezar"
"{} is a tie, and takes only forces along it": "{} es un tirante, y solo admite fuerzas en su dirección"
"For a bar that bends, give it a section and hinges": "Para una barra que flecte, dale una sección y articulaciones"
"Only a part of {} is heated": "Solo se calienta una parte de {}"
"Make that part a member of its own": "Haz de esa parte una barra distinta"
"a load 'at' a node": "una carga en un nudo ('at')"
"a force or couple 'on' a member, at a distance 'x'": "una fuerza o un par sobre una barra ('on'), a una distancia 'x'"
"a load spread 'on' a member": "una carga distribuida sobre una barra ('on')"
"a load of its own, 'on' a member": "una carga aparte, sobre una barra ('on')"
"A load 'on' a member is placed by distances: 'x' for a force, or 'start' and 'end'":
  "Una carga sobre una barra ('on') se sitúa con distancias: 'x' para una fuerza, o 'start' y 'end'"
"'at', 'from' and 'to' name nodes, and take the place of 'on'": "'at', 'from' y 'to' nombran nudos, y sustituyen a 'on'"
"Give the load its direction, like qy: -q for one that acts down":
  "Da a la carga su dirección, como qy: -q si actúa hacia abajo"
"A load is either 'at' a node, 'on' a member, or 'from' one node 'to' another":
  "Una carga va en un nudo ('at'), sobre una barra ('on') o de un nudo a otro ('from' y 'to')"
"{} belongs to {}": "{} corresponde a {}"
"This load has no size": "Esta carga no tiene valor"
"Give one of {}": "Indica uno de estos: {}"
"Say where it acts: add 'x', the distance from the member's start":
  "Indica dónde actúa: añade 'x', la distancia desde el origen de la barra"
"Give one value, or two: [at the start, at the end]": "Indica un valor, o dos: [al principio, al final]"
"Give 'F' with its 'angle', anticlockwise from x, or else Fx and Fy":
  "Indica 'F' con su 'angle', antihorario desde x, o bien Fx y Fy"
"Give either 'heat', or both 'heat_top' and 'heat_bottom'": "Indica 'heat', o bien 'heat_top' y 'heat_bottom'"
"Only qx, qy and qz can be per projected length": "Solo qx, qy y qz pueden darse por longitud proyectada"
"Only a force can fall": "Solo una fuerza puede caer"
"Make the rest another load": "Pon lo demás en otra carga"
"Both ends are {}": "Los dos extremos son {}"
"A member joins two nodes": "Una barra une dos nudos"
"A member takes {} or {}, not both": "Una barra lleva {} o {}, no ambos"
"A hinge is at an end of its member: {} or {}": "Una articulación va en un extremo de su barra: {} o {}"
"Describe the member, like {round: d}, or write rigid, or nothing":
  "Describe la barra, como {round: d}, o escribe rigid, o nada"
"The name '{}' does not say which two nodes the member joins": "El nombre '{}' no dice qué dos nudos une la barra"
"Name it after them, like AB, or give 'from' and 'to'": "Nómbrala con ellos, como AB, o indica 'from' y 'to'"
"V has a sign only with 'plane: true'": "V solo tiene signo con 'plane: true'"
"Add that, or read {}": "Añádelo, o lee {}"
"'{}' depends on how stiff the members are": "'{}' depende de la rigidez de las barras"
"Give a section, or EI": "Indica una sección, o EI"
"Nothing falls": "No cae nada"
"Give a force its 'drop', like {at: B, Fy: -W, drop: h}":
  "Da a una fuerza su altura de caída, 'drop', como {at: B, Fy: -W, drop: h}"
"Buckling is found only where there are no stops, play or arcs":
  "El pandeo solo se calcula si no hay topes, holguras ni arcos"
"Buckling is found for up to {} members": "El pandeo se calcula con {} barras como máximo"
"No support holds {} at {}, so there is no reaction {}.{}":
  "Ningún apoyo impide {} en {}, así que no existe la reacción {}.{}"
"Read the force of a member, spring or stop by that one's name":
  "La fuerza de una barra, un muelle o un tope se lee con su propio nombre"
"{} is rigid, so it has no {}": "{} es rígida, así que no tiene {}"
"Give it a section": "Dale una sección"
"{} is a tie, which has an area but no {}": "{} es un tirante, que tiene área pero no {}"
"{} has no section, so it has no {}": "{} no tiene sección, así que no tiene {}"
"Give it one": "Dale una"
"The structure has no buckling load: nothing is in compression, or it falls over at the least load":
  "La estructura no tiene carga de pandeo: nada está comprimido, o vuelca con la menor carga"
"Check the loads' signs, and hold it against moving sideways":
  "Revisa los signos de las cargas, e impide que se mueva lateralmente"
"The tie {} is in compression, and has no I to resist buckling":
  "El tirante {} está comprimido, y no tiene I para resistir el pandeo"
"Give it a section, and list its ends under 'hinges'": "Dale una sección, y pon sus extremos en 'hinges'"
"The distance along {} in {}()": "La distancia sobre {} en {}()"
"Say which load case '{}' is for, like {}.{}": "Indica a qué caso de carga se refiere '{}', como {}.{}"
"The case {} is without {}, so '{}' has no value": "El caso {} prescinde de {}, así que '{}' no tiene valor"
"Give '{}' the distance from the member's start, like {}(a)":
  "Da a '{}' la distancia desde el origen de la barra, como {}(a)"
"one argument, the distance from the member's start": "un argumento, la distancia desde el origen de la barra"
"no argument": "cero argumentos"
"'{}' takes {}": "'{}' lleva {}"
"The structure has nothing named '{}'": "La estructura no tiene nada que se llame '{}'"
"{} is not a member": "{} no es una barra"
"Read {} of one: {}": "Lee {} de una de estas: {}"
"{} has no layer '{}'": "{} no tiene la capa '{}'"
'Name the members in quotes, like {}("AB", "BC")': 'Nombra las barras entre comillas, como {}("AB", "BC")'
"Unknown member '{}'": "No existe la barra '{}'"
"A structure may have {} {}; this has {}": "Una estructura admite hasta {} {}; esta tiene {}"
"List names only, like [AB, BC], or map them, like {AB, BC: rigid}":
  "Escribe una lista solo de nombres, como [AB, BC], o un mapa, como {AB, BC: rigid}"
"A structure needs a member": "Una estructura necesita alguna barra"
"member or node": "la barra o el nudo"
"spring, stop, coupling, gear or support": "el muelle, tope, acoplamiento, engranaje o apoyo"
"This is out of the plane": "Esto se sale del plano"
"Keep to x, y and turns about z, or remove 'plane: true'":
  "Limítate a x, y y giros alrededor de z, o quita 'plane: true'"
"'{}' already names one of the {}": "'{}' ya es un nombre de '{}'"
"Name two different nodes": "Indica dos nudos distintos"
"The support of {} holds {}, so this spring would do nothing":
  "El apoyo de {} impide {}, así que este muelle no haría nada"
"Add 'free: {}' to the support": "Añade 'free: {}' al apoyo"
"A structure may have {} stops; a coupling with play counts as two":
  "Una estructura admite hasta {} topes; un acoplamiento con holgura cuenta como dos"
"{} of {} is imposed twice": "{} de {} se impone dos veces"
"Only one weight can fall": "Solo puede caer un peso"
"Give each its own case": "Pon cada uno en su propio caso"
"An impact needs a structure with no stops or play": "Un impacto necesita una estructura sin topes ni holguras"
"{} is a member": "{} es una barra"
"Write 'on: {}' and the distance 'x'": "Escribe 'on: {}' y la distancia 'x'"
"{} has no rim": "{} no tiene llanta"
"Add it to 'pulleys'": "Añádelo a 'pulleys'"
"That is the pulley's axis": "Ese es el eje de la polea"
"Name a side across it": "Indica un lado perpendicular a él"
"{} runs on a sloping track, which cannot be moved": "{} rueda sobre un plano inclinado, que no se puede mover"
"End it at a node where a force acts, or use straight members":
  "Termínalo en un nudo donde actúe la fuerza, o usa barras rectas"
"An arc is loaded at its ends only": "Un arco solo se carga en sus extremos"
"{} needs a section with a shape to have points": "{} necesita una sección con forma para tener puntos"

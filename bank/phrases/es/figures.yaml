"The figure cannot be drawn: with these values a size in it is not a number":
  "No se puede dibujar la figura: con estos valores, una de sus medidas no es un número"
"Write {}": "Escribe {}"
"Quote an expression that has a comma or brackets": "Pon entre comillas toda expresión con comas o paréntesis"
"A label may have {} characters": "Una etiqueta admite hasta {} caracteres"
"Give the direction of either a force or a moment, like force: -y":
  "Indica la dirección de una fuerza o la de un momento, como force: -y"
"A distributed load needs 'force' and 'to'": "Una carga distribuida necesita 'force' y 'to'"
"No diagram is in {}": "Ningún diagrama se expresa en {}"
"Use one of moment, force, stress or length": "Usa una unidad de momento, fuerza, tensión o longitud"
"There is nothing to draw": "No hay nada que dibujar"
"Add a structure, or 'plates' here": "Añade una estructura, o 'plates' aquí"
"Diagrams need a structure": "Los diagramas necesitan una estructura"
"Unknown {} '{}'": "No existe {} '{}'"
"The figure is crowded: {}{}": "La figura está recargada: {}{}"
"Leave some of it out with 'hide' or an empty label, or give 'dimensions' of your own":
  "Omite algo con 'hide' o con una etiqueta vacía, o indica tus propias 'dimensions'"
"No '{}' diagram is drawn: it is zero throughout, or it rests on a modulus or a section that is left out":
  "No se dibuja el diagrama '{}': es nulo en toda la estructura, o depende de un módulo o una sección que se han omitido"
"An arrow is either 'at' a node, or 'on' a member at a distance 'x'":
  "Una flecha va en un nudo ('at'), o sobre una barra ('on') a una distancia 'x'"
"Give an arrow one of 'along', 'towards' and 'about'": "Da a cada flecha solo uno de 'along', 'towards' y 'about'"
"Nothing of the structure is left to draw": "No queda nada de la estructura que dibujar"
"The structure has no {} '{}'": "En la estructura no existe {} '{}'"
"'{}' is no support, held freedom, member, spring, stop, coupling or pair of gears":
  "'{}' no es un apoyo, un movimiento impedido, una barra, un muelle, un tope, un acoplamiento ni un par de engranajes"
"The cut is not in the part that is kept": "El corte no está en la parte que se conserva"
"The arrow '{}' is on a part that this sketch leaves out": "La flecha '{}' está en una parte que este croquis omite"
"The arrow '{}' is already at {}": "La flecha '{}' ya está en {}"
"'{}' is neither a member nor two nodes with members in a line between them":
  "'{}' no es una barra, ni dos nudos unidos por barras alineadas"
"This distance is not between the ends of {}": "Esta distancia no queda entre los extremos de {}"
"The sketch is crowded: {}": "El croquis está recargado: {}"
"A sketch is drawn from the 'structure', and this template has none":
  "Un croquis se dibuja a partir de 'structure', y esta plantilla no la tiene"
"'angle' turns a force that is given 'along' an axis": "'angle' gira una fuerza dada según un eje con 'along'"
"A sketch shows a 'joint' or a 'cut', not both": "Un croquis muestra un nudo ('joint') o un corte ('cut'), no ambos"

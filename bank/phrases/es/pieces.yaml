# Single words that fill a hole. Alone they could be an author's names, so each is given in its phrase.
"Unknown node '{}'": "No existe el nudo '{}'"
"Unknown case '{}'": "No existe el caso '{}'"
"Unknown point '{}'": "No existe el punto '{}'"
"Unknown member or layer '{}'": "No existe la barra ni la capa '{}'"
"The structure has no member '{}'": "La estructura no tiene la barra '{}'"
"The structure has no case '{}'": "La estructura no tiene el caso '{}'"
"Cannot add {} and {}": "No se puede sumar {} y {}"
"Cannot subtract {} and {}": "No se puede restar {} y {}"
"Cannot compare {} and {}": "No se puede comparar {} con {}"
"Cannot equate {} and {}": "No se puede igualar {} a {}"
"Cannot choose between {} and {}": "No se puede elegir entre {} y {}"
"Cannot take {}() of {} and {}": "No se puede calcular {}() de {} y {}"
"A structure may have {} nodes; this has {}": "Una estructura admite hasta {} nudos; esta tiene {}"
"A structure may have {} members; this has {}": "Una estructura admite hasta {} barras; esta tiene {}"
"A structure may have {} loads; this has {}": "Una estructura admite hasta {} cargas; esta tiene {}"
"A structure may have {} cases; this has {}": "Una estructura admite hasta {} casos; esta tiene {}"
"{} variants were asked for, but only {} distinct ones exist":
  "Se pidieron {} variantes, pero solo existen {} distintas"
"{} variants were asked for, but only {} distinct ones could be found":
  "Se pidieron {} variantes, pero solo se han encontrado {} distintas"

# Phrases that are put together from pieces.
"{} can move along {}": "{} puede desplazarse según {}"
"{} can turn about {}": "{} puede girar alrededor de {}"
"{} and {} can move along {}": "{} y {} pueden desplazarse según {}"
"{} and {} can turn about {}": "{} y {} pueden girar alrededor de {}"
"The key of '{}' fails its cross-check: the steps give {} and the structure gives {}, for {}":
  "La solución de '{}' no supera la doble comprobación: los pasos dan {} y la estructura da {}, para {}"
"The key of '{}' fails its cross-check: in SI its formula gives {} and 'equals' gives {}, for {}":
  "La solución de '{}' no supera la doble comprobación: en el SI su fórmula da {} y 'equals' da {}, para {}"
"{} has no definite value, as the structure can move freely (for one, {})":
  "{} no tiene un valor definido, porque la estructura puede moverse libremente (por ejemplo, {})"
"{} has no definite value, as rigid parts can share their load in many ways":
  "{} no tiene un valor definido, porque las piezas rígidas pueden repartirse la carga de muchas maneras"
"{} depends on what the structure does not give: {}": "{} depende de algo que la estructura no indica: {}"
"The diagram from {} to {}": "El diagrama de {} a {}"
"an option ({})": "una opción ({})"
"{} or {}": "{} o {}"
"{} of {}": "{} de {}"
"{} ({} to {})": "{} (de {} a {})"
"{} needs {}": "{} necesita {}"
"{}; {}": "{}; {}"
"{} ({})": "{} ({})"
"width, depth": "ancho, canto"
"a node, or [x, y, z]": "un nudo, o [x, y, z]"
"a direction like +x or -y, or its components like [cos(a), sin(a), 0]":
  "una dirección como +x o -y, o sus componentes, como [cos(a), sin(a), 0]"
"it must shrink to fit a page": "hay que reducirla para que quepa en una página"
"{} overlaps {}": "{} se solapa con {}"
"{} is clipped": "{} queda cortado"
"{} covers a line": "{} tapa una línea"

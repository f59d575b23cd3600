joined: "%(phrases)s"
and: {en: and, es: y}
laws: "%(heading)s: %(laws)s."
listed: "%(law)s;"
runs: {en: "%(force)s from %(first)s to %(last)s", es: "%(force)s desde %(first)s hasta %(last)s"}
asked: {en: "So the result that is asked for is:", es: "Por tanto, el resultado pedido es:"}
nominal:
  en: The problem does not give %(name)s, and the results do not depend on it. Take a nominal value.
  es: El enunciado no da %(name)s, y los resultados no dependen de su valor. Se toma uno nominal.
cancels:
  en: This constant is not given, and it cancels in the end. Take a nominal value.
  es: Esta constante no es un dato, y al final se simplifica. Se toma un valor nominal.
coefficient: {en: "For short, write:", es: "Para abreviar, se define:"}
load case:
  en: "Take the load case that is drawn here. A subscript marks its intermediate results, as in %(mark)s."
  es: "Se estudia el caso de carga del dibujo. Un subíndice distingue sus resultados intermedios, como en %(mark)s."
own loads: {en: Take the structure as the problem gives it., es: Se estudia la estructura tal como la da el enunciado.}

# Places
node: "%(node)s"
station: {en: "the section %(distance)s from %(node)s", es: "la sección que dista %(distance)s de %(node)s"}
named station: {en: "%(name)s (%(distance)s from %(node)s)", es: "%(name)s (a %(distance)s de %(node)s)"}
middle: {en: "the middle of %(member)s", es: "la sección central de %(member)s"}
in member: {en: "in %(member)s", es: "en %(member)s"}
at section: {en: "in %(member)s, at %(section)s", es: "de %(member)s en %(section)s"}
at point: {en: "at %(point)s", es: "en el punto %(point)s"}
before: {en: "in %(member)s, just before %(section)s", es: "de %(member)s justo antes de %(section)s"}
beyond: {en: "in %(member)s, just beyond %(section)s", es: "de %(member)s justo después de %(section)s"}
there: {en: there, es: en esa sección}
pos: {en: where the moment is greatest, es: donde el momento es máximo}
neg: {en: where the moment is least, es: donde el momento es mínimo}
length: {en: "The length of %(member)s, by Pythagoras:", es: "La longitud de %(member)s, por Pitágoras:"}
distance: {en: "A distance that is needed below:", es: "Una distancia que hará falta después:"}

table signs:
  en: >-
    A table of beams gives $EI$ times each movement. A term is positive if its load moves the section in
    the sense that is sought.
  es: >-
    El prontuario da cada movimiento multiplicado por $EI$. Un término es positivo si su carga mueve la
    sección en el sentido buscado.
table overhang:
  en: >-
    A load on an overhang acts on the span as a couple at the support. The overhang turns with the end of the
    span, and bends as a cantilever.
  es: >-
    Una carga en un vuelo actúa sobre el vano como un par en el apoyo. El vuelo gira con el extremo del
    vano, y flecta como un voladizo.
looked up: "%(it)s."
terms added: {en: "Add the terms:", es: "Se suman los términos:"}
table row:
  en: "%(beam)s %(load)s: %(movement)s is %(formula)s, with %(values)s. %(times)s"
  es: "%(beam)s %(load)s: %(movement)s es %(formula)s, con %(values)s. %(times)s"
table times: {en: "Multiply it by %(arm)s to carry it to the section.", es: "Se multiplica por %(arm)s para llevar su efecto a la sección."}
table span: {en: "Span %(span)s, of length %(l)s, under", es: "Vano %(span)s, de luz %(l)s, con"}
table clamped: {en: Cantilever under, es: Voladizo con}

# Loads on a span
table force: {en: "a force %(Q)s at %(c)s from %(far)s", es: "una fuerza %(Q)s a una distancia %(c)s de %(far)s"}
table central force: {en: "a force %(Q)s at its middle", es: "una fuerza %(Q)s en su centro"}
table couple: {en: "a couple %(Q)s at %(c)s from %(far)s", es: "un par %(Q)s a una distancia %(c)s de %(far)s"}
table near couple: {en: "a couple %(Q)s at %(near)s", es: "un par %(Q)s en %(near)s"}
table far couple: {en: "a couple %(Q)s at %(far)s", es: "un par %(Q)s en %(far)s"}
table uniform: {en: "a uniform load %(Q)s", es: "una carga uniforme %(Q)s"}
table partial:
  en: a uniform load %(Q)s over a length %(c)s from %(far)s
  es: una carga uniforme %(Q)s en una longitud %(c)s desde %(far)s
table rising: {en: "a load that rises from zero to %(Q)s at %(far)s", es: "una carga que crece desde cero hasta %(Q)s en %(far)s"}
table falling: {en: "a load that rises from zero to %(Q)s at %(near)s", es: "una carga que crece desde cero hasta %(Q)s en %(near)s"}
table end: {en: "the rotation at %(near)s", es: "el giro en %(near)s"}
table middle: {en: the deflection at the middle, es: la flecha en el centro}
table deflection: {en: "the deflection at %(x)s from %(near)s", es: "la flecha a una distancia %(x)s de %(near)s"}
table slope: {en: "the rotation at %(x)s from %(near)s", es: "el giro a una distancia %(x)s de %(near)s"}

# Loads on a cantilever
table force at: {en: "a force %(Q)s at %(c)s from its root", es: "una fuerza %(Q)s a una distancia %(c)s del arranque"}
table couple at: {en: "a couple %(Q)s at %(c)s from its root", es: "un par %(Q)s a una distancia %(c)s del arranque"}
table uniform to:
  en: a uniform load %(Q)s over a length %(c)s from its root
  es: una carga uniforme %(Q)s en una longitud %(c)s desde el arranque
table falling to:
  en: a load that falls from %(Q)s at its root to zero at %(c)s
  es: una carga que baja de %(Q)s en el arranque a cero a una distancia %(c)s
table rising to:
  en: a load that rises from zero at its root to %(Q)s at %(c)s
  es: una carga que crece de cero en el arranque a %(Q)s a una distancia %(c)s
table deflection there: {en: "the deflection at %(c)s", es: "la flecha a esa distancia"}
table deflection beyond: {en: "the deflection further out, at %(x)s,", es: "la flecha más allá, en %(x)s,"}
table deflection before: {en: "the deflection nearer the root, at %(x)s,", es: "la flecha más cerca del arranque, en %(x)s,"}
table slope beyond: {en: "the rotation from %(c)s outwards", es: "el giro a partir de esa distancia"}
table slope before: {en: "the rotation nearer the root, at %(x)s,", es: "el giro más cerca del arranque, en %(x)s,"}

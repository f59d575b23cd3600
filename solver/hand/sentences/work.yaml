# Virtual work
unit reactions: {en: "Under the unit load, equilibrium gives", es: "Con la carga unidad, el equilibrio da"}
unit force: {en: "Under the unit load, equilibrium gives %(what)s:", es: "Con la carga unidad, el equilibrio da %(what)s:"}
bar forces: {en: "Under the unit load, the bars carry", es: "Con la carga unidad, las barras soportan"}
bar ratios:
  en: Under the unit load, equilibrium gives these forces in the bars
  es: Con la carga unidad, el equilibrio da estos esfuerzos en las barras
bars left out:
  en: "The unit load leaves %(members)s with no force, and so with no term in the sum."
  es: "La carga unidad deja sin esfuerzo a %(members)s, y por tanto sin término en la suma."
spring forces: {en: "Under the unit load, the springs carry", es: "Con la carga unidad, los muelles soportan"}
down: {en: downwards, es: hacia abajo}
up: {en: upwards, es: hacia arriba}
clockwise: {en: clockwise, es: en sentido horario}
anticlockwise: {en: anticlockwise, es: en sentido antihorario}
force sense: {en: "along %(axis)s", es: "según %(axis)s"}
couple sense: {en: "about %(axis)s", es: "alrededor de %(axis)s"}
unit force on whole:
  en: "To find how far %(where)s moves, put a unit force there, %(sense)s, and no other load."
  es: "Para hallar cuánto se desplaza %(where)s, se aplica allí una fuerza unidad, %(sense)s, sin ninguna otra carga."
unit couple on whole:
  en: "To find how far %(where)s turns, put a unit couple there, %(sense)s, and no other load."
  es: "Para hallar cuánto gira %(where)s, se aplica allí un par unidad, %(sense)s, sin ninguna otra carga."
unit force on released:
  en: "To find how far %(where)s moves, put a unit force there, %(sense)s. The released structure will do to carry it."
  es: "Para hallar cuánto se desplaza %(where)s, se aplica allí una fuerza unidad, %(sense)s. Basta hacerlo en la estructura liberada."
unit couple on released:
  en: "To find how far %(where)s turns, put a unit couple there, %(sense)s. The released structure will do to carry it."
  es: "Para hallar cuánto gira %(where)s, se aplica allí un par unidad, %(sense)s. Basta hacerlo en la estructura liberada."
displacement: {en: "The displacement of %(where)s, %(sense)s,", es: "El desplazamiento de %(where)s, %(sense)s,"}
rotation: {en: "The rotation of %(where)s, %(sense)s,", es: "El giro de %(where)s, %(sense)s,"}
work: {en: "comes from %(causes)s", es: "resulta de %(causes)s"}
work of Mz: {en: 'bending ($\int \frac{M\,m}{EI}\,dx$)', es: 'la flexión ($\int \frac{M\,m}{EI}\,dx$)'}
work of T: {en: 'torsion ($\int \frac{T\,t}{GJ}\,dx$)', es: 'la torsión ($\int \frac{T\,t}{GJ}\,dx$)'}
work of N: {en: 'stretching ($\int \frac{N\,n}{EA}\,dx$)', es: 'la fuerza axil ($\int \frac{N\,n}{EA}\,dx$)'}
work of tie: {en: 'the bars ($\sum \frac{N\,n\,L}{EA}$)', es: 'las barras ($\sum \frac{N\,n\,L}{EA}$)'}
work of spring: {en: 'the springs ($\sum \frac{F\,f}{k}$)', es: 'los muelles ($\sum \frac{F\,f}{k}$)'}
work of heat: {en: 'the heat ($\sum n\,\alpha\,\Delta T\,L$)', es: 'la temperatura ($\sum n\,\alpha\,\Delta T\,L$)'}
work of gradient:
  en: 'the curvature $\kappa_T$ that uneven heat causes ($\int m\,\kappa_T\,dx$)'
  es: 'la curvatura $\kappa_T$ debida al gradiente térmico ($\int m\,\kappa_T\,dx$)'
work of rod: '$\sum \frac{N\,L}{EA}$'
work of shaft: '$\sum \frac{T\,L}{GJ}$'
work of rod, varying: {en: '$\int \frac{N}{EA}\,dx$ where $N$ varies', es: '$\int \frac{N}{EA}\,dx$ donde $N$ varía'}
work of shaft, varying: {en: '$\int \frac{T}{GJ}\,dx$ where $T$ varies', es: '$\int \frac{T}{GJ}\,dx$ donde $T$ varía'}
work of give: {en: "each spring's force over its stiffness", es: la fuerza de cada muelle dividida por su rigidez}
work of free heat: {en: 'the thermal expansion $\alpha\,\Delta T\,L$', es: 'la dilatación térmica $\alpha\,\Delta T\,L$'}
work of free misfit: {en: the misfit or imposed movement, es: cada desajuste o movimiento impuesto}
work of misfit:
  en: each misfit or settlement (times the force that the unit load puts there)
  es: cada desajuste o asiento (por la fuerza que la carga unidad produce allí)
work of cantilever:
  en: "the standard cases of a cantilever (one for each load)"
  es: "los casos de prontuario de un voladizo (uno por carga)"
work of simple span:
  en: "the standard cases of a simply supported beam (one for each load)"
  es: "los casos de prontuario de una viga biapoyada (uno por carga)"
excess load:
  en: A uniform load that does not reach the clamp counts as one that does, less the part that was added.
  es: Una carga uniforme que no llega al empotramiento equivale a una que sí llega, menos la parte añadida.
product rule:
  en: >-
    Use the table of product integrals. Over a length $l$, let $M$ run straight from $M_i$ to $M_j$, and $m$
    from $m_i$ to $m_j$. Then $\int M\,m\,dx = \frac{l}{6}\,M_i\,(2m_i + m_j) + \frac{l}{6}\,M_j\,(m_i + 2m_j)$.
  es: >-
    Se usa la tabla de integrales de productos. Si en una longitud $l$ varían linealmente $M$, de $M_i$ a $M_j$, y $m$,
    de $m_i$ a $m_j$, entonces $\int M\,m\,dx = \frac{l}{6}\,M_i\,(2m_i + m_j) + \frac{l}{6}\,M_j\,(m_i + 2m_j)$.
product rule, uniform:
  en: 'A uniform load $q$ on that length, positive if it raises $M$ between the ends, adds $\frac{q\,l^3}{24}\,(m_i + m_j)$.'
  es: 'Una carga uniforme $q$ en esa longitud, positiva si aumenta $M$ entre los extremos, añade $\frac{q\,l^3}{24}\,(m_i + m_j)$.'
product rule, varying:
  en: >-
    A load that varies from $q_i$ to $q_j$, positive if it raises $M$ between the ends, adds
    $\frac{q_i\,l^3}{360}\,(8m_i + 7m_j) + \frac{q_j\,l^3}{360}\,(7m_i + 8m_j)$.
  es: >-
    Una carga que varía de $q_i$ a $q_j$, positiva si aumenta $M$ entre los extremos, añade
    $\frac{q_i\,l^3}{360}\,(8m_i + 7m_j) + \frac{q_j\,l^3}{360}\,(7m_i + 8m_j)$.
from to: {en: "From %(start)s to %(end)s, of length %(length)s", es: "De %(start)s a %(end)s, de longitud %(length)s"}
intensity: {en: "The load across the bar at %(section)s:", es: "La carga transversal en %(section)s:"}
by shares: {en: "%(it)s. Take it in parts.", es: "%(it)s. Se calcula por partes."}
share: {en: "The part of %(members)s", es: "La parte de %(members)s"}
part share: {en: "This part of %(members)s", es: "Esta parte de %(members)s"}
loads share: {en: "The terms of %(loads)s", es: "Los términos de %(loads)s"}
share times: {en: "%(share)s, before dividing by %(rigidity)s", es: "%(share)s, antes de dividir por %(rigidity)s"}
shares added: {en: "Add the parts:", es: "Se suman las partes:"}
shares and rest: {en: "Add the parts, and the terms that are left:", es: "Se suman las partes y los términos que faltan:"}
moves with spring: {en: "%(node)s moves with its spring, %(sense)s, by:", es: "%(node)s se mueve con su muelle, %(sense)s:"}
spring law: {en: "The spring gives by its force over its stiffness:", es: "El muelle cede su fuerza dividida por su rigidez:"}
elongation: {en: "The elongation of %(member)s", es: "El alargamiento de %(member)s"}
twist: {en: "The twist of %(member)s", es: "El giro de torsión de %(member)s"}
elastic curve:
  en: "%(stretch)s, integrating the curvature $M/EI$ from the values where it starts gives"
  es: "%(stretch)s, al integrar la curvatura $M/EI$ desde los valores iniciales resulta"
movement there: {en: "There the curve gives:", es: "Allí la elástica vale:"}
whole u: {en: "The whole displacement of %(node)s:", es: "El desplazamiento total de %(node)s:"}
whole F: {en: "The size of the reaction at %(node)s:", es: "El módulo de la reacción en %(node)s:"}
energy: {en: The strain energy, es: La energía de deformación}
energy law:
  en: 'is the sum of $\int \frac{M^2}{2EI}\,dx$ and its like for the other forces'
  es: 'es la suma de $\int \frac{M^2}{2EI}\,dx$ y sus análogos para los demás esfuerzos'

# The force method
only one: "%(what)s, %(name)s"
numbered: "(%(number)s) %(what)s, %(name)s"
release:
  en: Take as the redundant %(taken)s. With it released, what is left is statically determinate.
  es: Se toma como incógnita hiperestática %(taken)s. Al liberarla queda una estructura isostática.
release several:
  en: Take as the redundants %(taken)s. With them released, what is left is statically determinate.
  es: Se toman como incógnitas hiperestáticas %(taken)s. Al liberarlas queda una estructura isostática.
twin: {en: "By symmetry, %(what)s equals %(name)s.", es: "Por simetría, %(what)s vale también %(name)s."}
by symmetry: {en: "By symmetry, %(what)s is:", es: "Por simetría, %(what)s es:"}
twins added:
  en: Such a pair is applied together, and the movements at both are added.
  es: Cada pareja se aplica a la vez, y se suman los movimientos de ambas.
opposite twin:
  en: By symmetry, %(what)s is equal and opposite to %(name)s.
  es: Por simetría, %(what)s vale lo mismo que %(name)s, con signo contrario.
unit redundant:
  en: Load the released structure with a unit value of %(name)s alone. Small letters stand for its forces.
  es: Se carga la estructura liberada solo con un valor unidad de %(name)s. Sus esfuerzos van en minúscula.
unit twins:
  en: Load the released structure with a unit value of %(name)s, and of its symmetric twin. Small letters stand for its forces.
  es: Se carga la estructura liberada con un valor unidad de %(name)s y de su simétrica. Sus esfuerzos van en minúscula.
released under loads:
  en: First the released structure carries the loads alone, which the subscript 0 marks.
  es: Primero actúan solo las cargas sobre la estructura liberada, lo que se indica con el subíndice 0.
delta 0:
  en: The movement of the released structure in the direction of %(where)s
  es: El movimiento de la estructura liberada en la dirección de %(where)s
delta own:
  en: The movement that a unit %(where)s causes in its own direction
  es: El movimiento que un valor unidad de %(where)s causa en su propia dirección
delta:
  en: The movement that a unit %(cause)s causes in the direction of %(where)s, or the other way round,
  es: El movimiento que un valor unidad de %(cause)s causa en la dirección de %(where)s, o al revés,
simple spans:
  en: Each span is now simply supported, and the moments at its ends are positive if they sag it.
  es: Cada vano queda biapoyado, y los momentos de sus extremos son positivos si traccionan la fibra inferior.
delta 0 turn:
  en: The angle that opens at %(node)s under the loads
  es: El ángulo que se abre en %(node)s con las cargas
delta own turn:
  en: The angle that a unit %(where)s opens at %(node)s
  es: El ángulo que un valor unidad de %(where)s abre en %(node)s
delta turn:
  en: The angle that a unit %(cause)s opens at %(node)s, or the other way round,
  es: El ángulo que un valor unidad de %(cause)s abre en %(node)s, o al revés,
end turns:
  en: 'A unit moment at one end of a span turns that end by $\frac{L}{3EI}$, and the other by $\frac{L}{6EI}$:'
  es: 'Un momento unidad en un extremo de un vano gira ese extremo $\frac{L}{3EI}$, y el otro $\frac{L}{6EI}$:'
three moments:
  en: "The real beam has no kink, so each angle must close. This is the three-moment equation:"
  es: "La viga real no tiene quiebros, así que cada ángulo debe cerrarse. Es la ecuación de los tres momentos:"
superposed:
  en: 'Each force that the redundants change is that of the released structure, plus what they add, $N = N_0 + \sum n_i\,X_i$:'
  es: 'Cada fuerza en la que influyen las incógnitas es la de la estructura liberada más lo que ellas añaden, $N = N_0 + \sum n_i\,X_i$:'
unchanged:
  en: "No redundant changes %(what)s, which stays as in the released structure:"
  es: "Ninguna incógnita hiperestática altera %(what)s, que queda como en la estructura liberada:"
common rigidity:
  en: Every term is divided by %(rigidity)s, which cancels and is left out of each $\delta$.
  es: Todos los términos van divididos por %(rigidity)s, que se simplifica y se omite en cada $\delta$.
compatible at supports:
  en: "Compatibility: the real structure does not move where it was released."
  es: "Compatibilidad: la estructura real no se mueve donde se ha liberado."
compatible:
  en: "Compatibility: in the real structure, what was released fits together again."
  es: "Compatibilidad: en la estructura real, lo que se ha liberado vuelve a encajar."
compatible with misfit:
  en: "Compatibility: where it was released, the movement is just the misfit or the imposed movement."
  es: "Compatibilidad: donde se ha liberado, el movimiento es justo el desajuste o el movimiento impuesto."
gap open: {en: the gap open, es: la holgura abierta}
gap closed: {en: the gap closed, es: la holgura cerrada}
gaps open: {en: every gap open, es: todas las holguras abiertas}
gaps closed: {en: every gap closed, es: todas las holguras cerradas}
some closed: {en: "contact only at %(nodes)s", es: "contacto solo en %(nodes)s"}
trial: {en: "Try it with %(state)s. Compatibility then gives:", es: "Se prueba con %(state)s. La compatibilidad da entonces:"}
approach: {en: "With %(state)s, %(node)s would move towards its stop by:", es: "Con %(state)s, %(node)s avanzaría hacia su tope:"}
play taken:
  en: "With %(state)s, the two sides of the coupling would turn against each other by:"
  es: "Con %(state)s, los dos lados del acoplamiento girarían uno respecto al otro:"
gaps decide: {en: Compare that movement with the gap., es: Se compara ese movimiento con la holgura.}
so open: {en: "Nothing touches, so no force is passed on.", es: "No hay contacto, así que no se transmite fuerza."}
so closed:
  en: "It ends with %(state)s. Compatibility: where it touches, it has moved by just the gap."
  es: "Queda con %(state)s. Compatibilidad: donde toca, se ha movido justo la holgura."
contact: {en: "Whether the gap at %(node)s closes:", es: "Se decide si se cierra la holgura en %(node)s:"}

# Impact
at rest: {en: First let the weight rest on the structure., es: Primero se supone el peso en reposo sobre la estructura.}
impact factor:
  en: "The work of the falling weight becomes strain energy, which gives the impact factor:"
  es: "El trabajo del peso al caer se convierte en energía de deformación, de donde sale el coeficiente de impacto:"
impact deflection: {en: "At the peak, the static deflection is multiplied by it:", es: "En el instante de máxima deformación, multiplica la flecha estática:"}
at the peak:
  en: At the peak of the impact, the weight acts as if it were %(factor)s times as large.
  es: En el instante de máxima deformación, el peso actúa como si fuera %(factor)s veces mayor.

# What derived steps say. %(name)s is a blank, and $...$ is mathematics.
joined: "%(phrases)s"
and: {en: and, es: y}
laws: "%(heading)s: %(laws)s."
asked: {en: "So the result that is asked for is:", es: "Por tanto, el resultado pedido es:"}
nominal:
  en: The problem does not give %(name)s, and the results do not depend on it. Take a nominal value.
  es: El enunciado no da %(name)s, y los resultados no dependen de su valor. Se toma uno nominal.
cancels:
  en: This constant is not given, and it cancels in the end. Take a nominal value.
  es: Esta constante no es un dato, y al final se simplifica. Se toma un valor nominal.
coefficient: {en: "For short, write:", es: "Para abreviar, se define:"}
case: {en: "Now take the load case “%(case)s”.", es: "Se estudia ahora el caso de carga «%(case)s»."}
own loads: {en: Now take the structure as the problem gives it., es: Se estudia ahora la estructura tal como la da el enunciado.}

# Places
node: "%(node)s"
station: {en: "the section %(distance)s from %(node)s", es: "la sección que dista %(distance)s de %(node)s"}
in member: {en: "in %(member)s", es: "en %(member)s"}
at section: {en: "in %(member)s, at %(section)s", es: "de %(member)s en %(section)s"}
at point: {en: "at %(point)s", es: "en el punto %(point)s"}
between: {en: "between %(first)s and %(last)s from %(node)s", es: "entre las distancias %(first)s y %(last)s de %(node)s"}
before: {en: "in %(member)s, just before %(section)s", es: "de %(member)s justo antes de %(section)s"}
beyond: {en: "in %(member)s, just beyond %(section)s", es: "de %(member)s justo después de %(section)s"}
there: {en: there, es: en esa sección}
pos: {en: where the moment is greatest, es: donde el momento es máximo}
neg: {en: where the moment is least, es: donde el momento es mínimo}
length: {en: "The length of %(member)s, by Pythagoras:", es: "La longitud de %(member)s, por Pitágoras:"}
distance: {en: "A distance that is needed below:", es: "Una distancia que hará falta después:"}

# Sections
of: {en: "of %(owner)s", es: "de %(owner)s"}
of it: {en: of the section, es: de la sección}
tabulated: {en: "From the table of profiles:", es: "De la tabla de perfiles:"}
constant A: {en: "The area %(of)s:", es: "El área %(of)s:"}
constant A_m: {en: "The area inside the mid-line %(of)s:", es: "El área que encierra la línea media %(of)s:"}
constant Iz: {en: "The second moment of area %(of)s:", es: "El momento de inercia %(of)s:"}
constant Iy: {en: "The second moment of area %(of)s about y:", es: "El momento de inercia %(of)s respecto a y:"}
constant J: {en: "The torsion constant %(of)s:", es: "El módulo de torsión %(of)s:"}
constant S: {en: "The elastic modulus %(of)s, $I/c$:", es: "El módulo resistente %(of)s, $I/c$:"}
constant r: {en: "The radius of gyration %(of)s:", es: "El radio de giro %(of)s:"}
constant Q:
  en: "The first moment, about the neutral axis, of the area to one side of the cut:"
  es: "El momento estático, respecto al eje neutro, del área que queda a un lado del corte:"
constant y_c:
  en: "The height of the centroid %(of)s above its lowest fibre, from those of its rectangles:"
  es: "La altura del centro de gravedad %(of)s sobre su fibra inferior, a partir de sus rectángulos:"
constant z_c:
  en: "The centroid %(of)s along z, from those of its rectangles:"
  es: "El centro de gravedad %(of)s según z, a partir de sus rectángulos:"
constant E: {en: "Young's modulus, from the other two constants:", es: "El módulo de Young, a partir de las otras dos constantes:"}
modulus: {en: "The modulus of the material:", es: "El módulo del material:"}
constant G: {en: "The shear modulus:", es: "El módulo de elasticidad transversal:"}
parallel axes:
  en: "The second moment of area %(of)s, by the parallel-axis theorem:"
  es: "El momento de inercia %(of)s, por el teorema de Steiner:"
bonded rigidity:
  en: "The bonded materials deform together, so their rigidities add up:"
  es: "Los materiales unidos se deforman juntos, así que sus rigideces se suman:"

# Unknown forces
reaction: {en: "the reaction at %(node)s", es: "la reacción en %(node)s"}
fixing moment: {en: "the fixing moment at %(node)s", es: "el momento de empotramiento en %(node)s"}
tie: {en: "the force in %(member)s", es: "el esfuerzo en %(member)s"}
spring: {en: "the force of the spring at %(node)s", es: "la fuerza del muelle en %(node)s"}
torsion spring: {en: "the moment of the spring at %(node)s", es: "el momento del muelle en %(node)s"}
stop: {en: "the force of the stop at %(node)s", es: "la fuerza del tope en %(node)s"}
coupling: {en: "the torque in the coupling at %(node)s", es: "el par del acoplamiento en %(node)s"}
gears: {en: the force between the teeth, es: la fuerza entre los dientes}
hinge: {en: "the force in the hinge %(node)s", es: "la fuerza en la articulación %(node)s"}
loop: {en: "%(force)s in %(member)s at %(node)s", es: "%(force)s de %(member)s en %(node)s"}

# Equilibrium
determinate:
  en: >-
    The number of unknown forces is %(count)s, and equilibrium gives as many independent equations:
    the structure is statically determinate.
  es: >-
    El número de fuerzas incógnita es %(count)s, y el equilibrio da otras tantas ecuaciones
    independientes: la estructura es isostática.
indeterminate:
  en: >-
    There are %(unknowns)s unknown forces, of which equilibrium can give %(equations)s: the degree of
    indeterminacy is %(degree)s.
  es: >-
    Hay %(unknowns)s fuerzas incógnita, de las que el equilibrio puede dar %(equations)s: el grado de
    hiperestaticidad es %(degree)s.
some idle:
  en: >-
    The redundants in whose direction nothing acts, or that symmetry rules out, are zero. That leaves
    %(acting)s.
  es: >-
    Son nulas las incógnitas en cuya dirección no actúa nada, y las que anula la simetría. Eso reduce
    su número a %(acting)s.
all idle:
  en: But nothing loads the redundants, so they are zero and statics is enough.
  es: Pero nada solicita las incógnitas hiperestáticas, así que son nulas y basta la estática.
Free whole:
  en: Free the structure, with the reactions that act on it. Each is positive in the sense of its arrow.
  es: Se aísla la estructura, con las reacciones que actúan. Cada una es positiva en el sentido de su flecha.
Free body:
  en: Free the body made of %(members)s, with the forces that hold it. Each is positive in the sense of its arrow.
  es: Se aísla el sólido formado por %(members)s, con las fuerzas que lo sujetan. Cada una es positiva en el sentido de su flecha.
Free joint:
  en: Free the joint %(node)s, with every bar taken to be in tension.
  es: Se aísla el nudo %(node)s, suponiendo todas las barras traccionadas.
by equilibrium: {en: By equilibrium, es: Por equilibrio}
At whole: {en: For the whole structure, es: En la estructura entera}
At body: {en: "For %(members)s", es: "En %(members)s"}
At joint: {en: "At the joint %(node)s", es: "En el nudo %(node)s"}
for whole: {en: for the whole structure, es: en la estructura entera}
for body: {en: "for %(members)s", es: "en %(members)s"}
for joint: {en: "at %(node)s", es: "en el nudo %(node)s"}
sum F: '$\sum F_%(axis)s = 0$'
sum M: '$\sum M_{\text{%(node)s}} = 0$'
sum M about:
  en: '$\sum M_%(axis)s = 0$ about %(node)s'
  es: '$\sum M_%(axis)s = 0$ respecto a %(node)s'
balance: {en: "%(body)s, find %(what)s from %(laws)s:", es: "%(body)s, de %(laws)s se despeja %(what)s:"}
balances: {en: "%(body)s, find %(what)s from %(laws)s:", es: "%(body)s, de %(laws)s se despejan %(what)s:"}

# Cuts
cut:
  en: Cut %(member)s and keep the side of %(side)s. The forces on the cut balance those on that side.
  es: Se corta %(member)s y se conserva el lado de %(side)s. Los esfuerzos del corte equilibran las fuerzas de ese lado.
stretch:
  en: "In %(member)s, with %(x)s running towards %(towards)s from %(origin)s, over a length %(length)s"
  es: "En %(member)s, con %(x)s medida hacia %(towards)s desde %(origin)s, en una longitud %(length)s"
force: "%(force)s %(where)s:"
The N: {en: The axial force, es: El esfuerzo axil}
The V: {en: The shear force, es: El esfuerzo cortante}
The Vy: {en: The shear force along y, es: El esfuerzo cortante según y}
The Vz: {en: The shear force along z, es: El esfuerzo cortante según z}
The T: {en: The torque, es: El momento torsor}
The M: {en: The bending moment, es: El momento flector}
The My: {en: The bending moment about y, es: El momento flector según y}
The Mz: {en: The bending moment about z, es: El momento flector según z}
the N: {en: the axial force, es: el esfuerzo axil}
the V: &V {en: the shear force, es: el esfuerzo cortante}
the Vy: *V
the Vz: *V
the T: {en: the torque, es: el momento torsor}
the M: &M {en: the bending moment, es: el momento flector}
the My: *M
the Mz: *M
the ux: &u {en: the displacement, es: el desplazamiento}
the uy: *u
the uz: *u
the rx: &r {en: the rotation, es: el giro}
the ry: *r
the rz: *r
resultant M: {en: "The resultant bending moment at %(section)s:", es: "El momento flector resultante en %(section)s:"}
resultant V: {en: "The resultant shear force at %(section)s:", es: "El esfuerzo cortante resultante en %(section)s:"}

# Extremes
greatest: {en: "Along %(member)s, %(what)s is greatest at one of those sections:", es: "En %(member)s, %(what)s es máximo en una de esas secciones:"}
least: {en: "Along %(member)s, %(what)s is least at one of those sections:", es: "En %(member)s, %(what)s es mínimo en una de esas secciones:"}
largest:
  en: "Along %(member)s, %(what)s is largest in size at one of those sections:"
  es: "En %(member)s, %(what)s es máximo en valor absoluto en una de esas secciones:"
largest of all:
  en: "The largest in %(members)s, counting equal values once:"
  es: "El mayor valor en %(members)s, sin repetir los que son iguales:"
with its sign: {en: "With its sign, it is:", es: "Con su signo, vale:"}
where V vanishes:
  en: The bending moment in %(member)s has a peak where its slope, the shear force, is zero
  es: El momento flector de %(member)s tiene un extremo donde se anula su derivada, el cortante
where it turns: {en: "In %(member)s it has a peak where its slope is zero", es: "En %(member)s tiene un extremo donde se anula su derivada"}
where it is level: {en: "The curve of %(member)s has a peak where its slope is zero", es: "La elástica de %(member)s tiene un extremo donde se anula su pendiente"}
turning point: "%(what)s"
quadratic root: {en: "%(what)s, which is a root of a quadratic", es: "%(what)s, que es raíz de una ecuación de segundo grado"}
fixed root: {en: "%(what)s. With these loads, it is always at the same share of the length", es: "%(what)s. Con estas cargas, está siempre en la misma fracción de la longitud"}
first guess: {en: "%(what)s. Find it by Newton's method, from a first guess", es: "%(what)s. Se busca por el método de Newton, partiendo de un tanteo"}
newton: {en: "Take away the slope over its derivative", es: "Se resta la pendiente dividida por su derivada"}
clipped:
  en: "%(sentence)s. If that falls outside the stretch, take the nearer end"
  es: "%(sentence)s. Si cae fuera del tramo, se toma el extremo más próximo"
then: "%(sentence)s:"

# Virtual work
unit reactions: {en: "Under the unit load, equilibrium gives", es: "Con la carga unidad, el equilibrio da"}
unit force: {en: "Under the unit load, equilibrium gives %(what)s:", es: "Con la carga unidad, el equilibrio da %(what)s:"}
bar forces: {en: "Under the unit load, the joints give", es: "Con la carga unidad, los nudos dan"}
spring forces: {en: "Under the unit load, the springs carry", es: "Con la carga unidad, los muelles soportan"}
down: {en: downwards, es: hacia abajo}
anticlockwise: {en: anticlockwise, es: en sentido antihorario}
force sense: {en: "along +%(axis)s", es: "según +%(axis)s"}
couple sense: {en: "about +%(axis)s", es: "alrededor de +%(axis)s"}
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
work: {en: "comes from %(causes)s:", es: "resulta de %(causes)s:"}
work of Mz: {en: 'bending ($\int \frac{M\,m}{EI}\,dx$)', es: 'la flexión ($\int \frac{M\,m}{EI}\,dx$)'}
work of T: {en: 'torsion ($\int \frac{T\,t}{GJ}\,dx$)', es: 'la torsión ($\int \frac{T\,t}{GJ}\,dx$)'}
work of N: {en: 'stretching ($\int \frac{N\,n}{EA}\,dx$)', es: 'la fuerza axil ($\int \frac{N\,n}{EA}\,dx$)'}
work of tie: {en: 'the bars ($\sum \frac{N\,n\,L}{EA}$)', es: 'las barras ($\sum \frac{N\,n\,L}{EA}$)'}
work of spring: {en: 'the springs ($\sum \frac{F\,f}{k}$)', es: 'los muelles ($\sum \frac{F\,f}{k}$)'}
work of heat:
  en: 'the heat ($\int (n\,\varepsilon_T + m\,\kappa_T)\,dx$)'
  es: 'la temperatura ($\int (n\,\varepsilon_T + m\,\kappa_T)\,dx$)'
work of misfit:
  en: each misfit or settlement, times the force that the unit load puts there
  es: cada desajuste o asiento, por la fuerza que la carga unidad produce allí
share: {en: "%(what)s as far as it is due to %(members)s,", es: "%(what)s en lo que se debe a %(members)s,"}
part share: {en: "%(what)s as far as it is due to the next terms of %(members)s,", es: "%(what)s en lo que se debe a los siguientes términos de %(members)s,"}
shares added: {en: "Add those shares:", es: "Se suman esas contribuciones:"}
moves with spring: {en: "%(node)s moves with its spring:", es: "%(node)s se mueve con su muelle:"}
spring law: {en: "The spring gives by its force over its stiffness:", es: "El muelle cede su fuerza dividida por su rigidez:"}
elongation:
  en: 'The elongation of %(member)s is $\int \frac{N}{EA}\,dx$, with that of any heat:'
  es: 'El alargamiento de %(member)s es $\int \frac{N}{EA}\,dx$, más el térmico si lo hay:'
twist: {en: 'The twist of %(member)s is $\int \frac{T}{GJ}\,dx$:', es: 'El giro de torsión de %(member)s es $\int \frac{T}{GJ}\,dx$:'}
elastic curve:
  en: "%(stretch)s, integrating the curvature $M/EI$ from the values where it starts gives"
  es: "%(stretch)s, al integrar la curvatura $M/EI$ desde los valores iniciales resulta"
movement there: {en: "There the curve gives:", es: "Allí la elástica vale:"}
whole u: {en: "The whole displacement of %(node)s:", es: "El desplazamiento total de %(node)s:"}
whole F: {en: "The size of the reaction at %(node)s:", es: "El módulo de la reacción en %(node)s:"}
energy: {en: The strain energy, es: La energía de deformación}
energy law:
  en: 'is the sum of $\int \frac{M^2}{2EI}\,dx$ and its like for the other forces:'
  es: 'es la suma de $\int \frac{M^2}{2EI}\,dx$ y sus análogos para los demás esfuerzos:'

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

# Stresses
axial stress: {en: "The normal stress %(where)s, $N/A$:", es: "La tensión normal %(where)s, $N/A$:"}
bending stress:
  en: "The bending stress at the extreme fibre %(where)s, $M c/I$:"
  es: "La tensión de flexión %(where)s, en la fibra extrema, $M c/I$:"
combined normal stress:
  en: 'At the extreme fibre %(where)s, the axial and bending stresses add up, $N/A \pm M c/I$:'
  es: 'En la fibra extrema %(where)s se suman las tensiones del axil y de la flexión, $N/A \pm M c/I$:'
sup fibre: {en: "The stress in the top fibre %(where)s, $N/A - M y/I$:", es: "La tensión en la fibra superior %(where)s, $N/A - M y/I$:"}
inf fibre: {en: "The stress in the bottom fibre %(where)s, $N/A - M y/I$:", es: "La tensión en la fibra inferior %(where)s, $N/A - M y/I$:"}
navier: {en: "The normal stress %(where)s, by Navier's formula:", es: "La tensión normal %(where)s, por la fórmula de Navier:"}
torsion: {en: "The shear stress of torsion %(where)s, $T r/J$:", es: "La tensión tangencial de torsión %(where)s, $T r/J$:"}
bredt: {en: "The shear of torsion %(where)s, by Bredt's formula:", es: "La torsión %(where)s, por la fórmula de Bredt:"}
point shear:
  en: "The shear stress %(where)s, from $V Q/I b$ and any torque:"
  es: "La tensión tangencial %(where)s, debida a $V Q/I b$ y al torsor si lo hay:"
jourawski: {en: "The greatest stress of the shear force, $V Q/I b$:", es: "La mayor tensión debida al cortante, $V Q/I b$:"}
shear flow: {en: "The shear flow, $V Q/I$:", es: "El flujo cortante, $V Q/I$:"}
shear of rectangle:
  en: "On the neutral axis of a rectangle, $V Q/I b$ is one and a half times the mean stress:"
  es: "En el eje neutro de un rectángulo, $V Q/I b$ es vez y media la tensión media:"
shear of round:
  en: "On the neutral axis of a circle, $V Q/I b$ is four thirds of the mean stress:"
  es: "En el eje neutro de un círculo, $V Q/I b$ es cuatro tercios de la tensión media:"
shear of thin_tube:
  en: "On the neutral axis of a thin tube, $V Q/I b$ is twice the mean stress:"
  es: "En el eje neutro de un tubo delgado, $V Q/I b$ es el doble de la tensión media:"
bonded share:
  en: "The materials deform alike, so “%(part)s” carries its share of the rigidity:"
  es: "Los materiales se deforman por igual, así que «%(part)s» soporta su parte de la rigidez:"
twist_rate: {en: "The rate of twist:", es: "El giro por unidad de longitud:"}
curvature: {en: "The curvature:", es: "La curvatura:"}
tresca: {en: "Tresca's equivalent stress %(where)s:", es: "La tensión equivalente de Tresca %(where)s:"}
von_mises: {en: "Von Mises's equivalent stress %(where)s:", es: "La tensión equivalente de Von Mises %(where)s:"}
tau_max:
  en: "The greatest shear stress %(where)s is the radius of Mohr's circle:"
  es: "La tensión tangencial máxima %(where)s es el radio del círculo de Mohr:"
sigma_1: {en: "The greatest principal stress %(where)s:", es: "La mayor tensión principal %(where)s:"}
sigma_3: {en: "The least principal stress %(where)s:", es: "La menor tensión principal %(where)s:"}
worst fibre: {en: "The fibre that governs:", es: "La fibra más desfavorable:"}
worst material: {en: "The material that governs:", es: "El material más desfavorable:"}
worst section: {en: "The section of %(member)s that governs:", es: "La sección más desfavorable de %(member)s:"}
open torsion:
  en: "In an open section, the shear stress of torsion %(where)s is greatest in the thickest wall, $T t/J$:"
  es: "En una sección abierta, la tensión de torsión %(where)s es máxima en la pared más gruesa, $T t/J$:"
where a fibre peaks:
  en: As the axial force changes too, the stress in a fibre of %(member)s peaks where its own slope is zero
  es: Como el axil también varía, la tensión de una fibra de %(member)s es extrema donde se anula su derivada

# Arcs, and loads whose order changes
arc angle: {en: "The angle that %(member)s spans:", es: "El ángulo que abarca %(member)s:"}
min place: {en: "Of these two places, the nearer to %(node)s:", es: "De estas dos posiciones, la más próxima a %(node)s:"}
max place: {en: "And the further from %(node)s:", es: "Y la más alejada de %(node)s:"}
passed:
  en: "This factor is 1 if the place %(place)s from %(node)s comes before the cut at %(section)s, and 0 if not:"
  es: "Este factor vale 1 si la posición %(place)s desde %(node)s queda antes del corte en %(section)s, y 0 si no:"

# Buckling
pinned: {en: pinned, es: articulado}
fixed: {en: fixed, es: empotrado}
free: {en: free, es: libre}
guided: {en: guided, es: guiado}
effective length:
  en: "For bending about %(axis)s, the ends of %(member)s are %(ends)s, so its effective length is:"
  es: "Para la flexión según %(axis)s, los extremos de %(member)s son %(ends)s, y su longitud de pandeo es:"
euler: {en: "Euler's critical load:", es: "La carga crítica de Euler:"}
buckling factor:
  en: "The loads can be multiplied by this before a compression reaches its critical load:"
  es: "Las cargas pueden multiplicarse por este factor hasta que una compresión alcanza su carga crítica:"

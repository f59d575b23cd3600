# Unknown forces
reaction: {en: "the reaction at %(node)s", es: "la reacción en %(node)s"}
horizontal reaction: {en: "the horizontal reaction at %(node)s", es: "la reacción horizontal en %(node)s"}
vertical reaction: {en: "the vertical reaction at %(node)s", es: "la reacción vertical en %(node)s"}
reaction along: {en: "the reaction at %(node)s along %(axis)s", es: "la reacción en %(node)s según %(axis)s"}
fixing torque: {en: "the torque of the support %(node)s", es: "el par del apoyo %(node)s"}
fixing moment about: {en: "the fixing moment at %(node)s about %(axis)s", es: "el momento de empotramiento en %(node)s según %(axis)s"}
fixing moment: {en: "the fixing moment at %(node)s", es: "el momento de empotramiento en %(node)s"}
tie: {en: "the force in %(member)s", es: "el esfuerzo en %(member)s"}
spring: {en: "the force of the spring at %(node)s", es: "la fuerza del muelle en %(node)s"}
torsion spring: {en: "the moment of the spring at %(node)s", es: "el momento del muelle en %(node)s"}
stop: {en: "the force of the stop at %(node)s", es: "la fuerza del tope en %(node)s"}
coupling: {en: "the torque in the coupling at %(node)s", es: "el par del acoplamiento en %(node)s"}
gears: {en: the force between the teeth, es: la fuerza entre los dientes}
vertical in hinge: {en: "the vertical force in the hinge %(node)s", es: "la fuerza vertical en la articulación %(node)s"}
horizontal in hinge: {en: "the horizontal force in the hinge %(node)s", es: "la fuerza horizontal en la articulación %(node)s"}
span reaction: {en: "the reaction at %(node)s on this span", es: "la reacción en %(node)s sobre este vano"}
over support: {en: "%(force)s over %(node)s", es: "%(force)s sobre %(node)s"}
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
degree in play:
  en: "Equilibrium cannot give all the forces that come into play: the degree of indeterminacy is %(degree)s."
  es: "El equilibrio no basta para hallar las fuerzas que intervienen: el grado de hiperestaticidad es %(degree)s."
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
Free whole: {en: "Free the structure, with its reactions.", es: "Se aísla la estructura, con sus reacciones."}
Free body: {en: "Free %(members)s from the rest.", es: "Se aísla %(members)s del resto."}
as before:
  en: "Equilibrium is written again %(body)s, with the same arrows and the forces that now act."
  es: "Se plantea de nuevo el equilibrio %(body)s, con las mismas flechas y las fuerzas que ahora actúan."
arrows are positive:
  en: Each force is positive in the sense of its arrow.
  es: Cada fuerza es positiva en el sentido de su flecha.
Free joint:
  en: Free the joint %(node)s, with every bar taken to be in tension.
  es: Se aísla el nudo %(node)s, suponiendo todas las barras traccionadas.
Free section:
  en: Cut %(members)s, taken to be in tension, and keep the side of the joints %(nodes)s.
  es: Se da un corte por %(members)s, con tracción como esfuerzo positivo, y se conserva el lado de los nudos %(nodes)s.
At section: {en: "For the part of %(nodes)s", es: "En la parte de %(nodes)s"}
for section: {en: "for the part of %(nodes)s", es: "en la parte de %(nodes)s"}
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
nothing left:
  en: "%(body)s, nothing is left in %(laws)s to balance %(what)s, so %(zeros)s."
  es: "%(body)s, en %(laws)s no queda nada que equilibre %(what)s, así que %(zeros)s."

# Cuts
cut:
  en: Cut %(member)s and keep the side of %(side)s. The forces on the cut balance those on that side.
  es: Se corta %(member)s y se conserva el lado de %(side)s. Los esfuerzos del corte equilibran las fuerzas de ese lado.
stretch:
  en: "In %(member)s, with %(x)s from %(origin)s towards %(towards)s, up to %(length)s"
  es: "En %(member)s, con %(x)s desde %(origin)s hacia %(towards)s, hasta %(length)s"
force: "%(force)s %(where)s:"
load across: {en: "The load across %(member)s, for each unit of its length:", es: "La carga perpendicular a %(member)s, por unidad de su longitud:"}
force from: "%(force)s %(where)s, %(source)s:"
from the side: {en: "from the forces on the side of %(node)s", es: "con las fuerzas del lado de %(node)s"}
carried over: {en: "from the forces that reach %(node)s", es: "a partir de los esfuerzos que llegan a %(node)s"}
under the unit load: {en: under the unit load, es: con la carga unidad}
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

# Diagrams
at its ends: {en: "At %(ends)s:", es: "En %(ends)s:"}
the rest: {en: "%(known)s That leaves, at %(ends)s:", es: "%(known)s Queda por hallar, en %(ends)s:"}
all along: {en: "%(known)s All along it:", es: "%(known)s En todo el tramo:"}
ends known: {en: "We already have %(values)s.", es: "Ya se tiene %(values)s."}
known at: {en: "%(value)s at %(end)s", es: "%(value)s en %(end)s"}
known all along: {en: "%(value)s all along it", es: "%(value)s en todo el tramo"}
drawn reversed:
  en: "Along %(member)s the diagram takes the other side as positive, so it shows %(forces)s with the opposite sign."
  es: "En %(member)s el diagrama toma como positivo el otro lado, así que muestra %(forces)s con el signo contrario."

# Extremes
greatest: {en: "Along %(member)s, %(what)s is greatest at one of those sections:", es: "En %(member)s, %(what)s es máximo en una de esas secciones:"}
least: {en: "Along %(member)s, %(what)s is least at one of those sections:", es: "En %(member)s, %(what)s es mínimo en una de esas secciones:"}
largest:
  en: "Along %(member)s, %(what)s is largest in size at one of those sections:"
  es: "En %(member)s, %(what)s es máximo en valor absoluto en una de esas secciones:"
largest of all: {en: "The largest in %(members)s:", es: "El mayor valor en %(members)s:"}
largest of all, some equal:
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
settles: {en: "Repeated until it settles, that gives %(name)s =", es: "Al repetirlo hasta que converge, resulta %(name)s ="}
coefficients of slope:
  en: 'Write its slope as $c_0 + c_1\,x + c_2\,x^2 + \dots$, where:'
  es: 'Se escribe su derivada como $c_0 + c_1\,x + c_2\,x^2 + \dots$, donde:'
clipped:
  en: "%(sentence)s. If that falls outside the stretch, take the nearer end"
  es: "%(sentence)s. Si cae fuera del tramo, se toma el extremo más próximo"
then: "%(sentence)s:"

# Arcs, and loads whose order changes
arc angle: {en: "The angle that %(member)s spans:", es: "El ángulo que abarca %(member)s:"}
min place: {en: "Of these two places, the nearer to %(node)s:", es: "De estas dos posiciones, la más próxima a %(node)s:"}
max place: {en: "And the further from %(node)s:", es: "Y la más alejada de %(node)s:"}
passed:
  en: "This factor is 1 if the place %(place)s from %(node)s comes before the cut at %(section)s, and 0 if not:"
  es: "Este factor vale 1 si la posición %(place)s desde %(node)s queda antes del corte en %(section)s, y 0 si no:"

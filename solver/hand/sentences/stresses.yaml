# Forces on a section by itself
trial load:
  en: "Stresses are in proportion to the load, so work with a trial one, and scale it at the end:"
  es: "Las tensiones son proporcionales a la carga, así que se toma una de prueba y se escala al final:"
given N: {en: "The axial force, positive in tension:", es: "El esfuerzo axil, positivo si es de tracción:"}
given T: {en: "The torque:", es: "El momento torsor:"}
given M: {en: "The bending moment:", es: "El momento flector:"}
given V: {en: "The shear force:", es: "El esfuerzo cortante:"}
given M_z:
  en: "The bending moment about $z$, positive if it compresses the top:"
  es: "El momento flector respecto a $z$, positivo si comprime la fibra superior:"
given M_y:
  en: "The bending moment about $y$, positive if it stretches the right side:"
  es: "El momento flector respecto a $y$, positivo si tracciona el lado derecho:"
given V_y: {en: "The shear force along $y$:", es: "El esfuerzo cortante según $y$:"}
given V_z: {en: "The shear force along $z$:", es: "El esfuerzo cortante según $z$:"}
both moments:
  en: "Every diameter is a principal axis, so a round section bends about the resultant moment:"
  es: "Todo diámetro es eje principal, así que una sección circular flecta según el momento resultante:"
both shears: {en: "The resultant shear force:", es: "El cortante resultante:"}
resolved:
  en: "The section is turned by %(a)s. The moment about its own $%(axis)s$ axis:"
  es: "La sección está girada un ángulo %(a)s. El momento respecto a su eje propio $%(axis)s$:"
coordinate y: {en: "The height of %(point)s above the centroid:", es: "La altura de %(point)s sobre el centro de gravedad:"}
coordinate z:
  en: "The distance of %(point)s to the right of the centroid:"
  es: "La distancia de %(point)s a la derecha del centro de gravedad:"
own coordinate:
  en: "The $%(axis)s$ of %(point)s, in the section's own axes:"
  es: "La coordenada $%(axis)s$ de %(point)s, en los ejes propios de la sección:"

# Normal stresses
law: '$\sigma = %(terms)s$'
axial stress: {en: "The normal stress %(where)s, %(law)s:", es: "La tensión normal %(where)s, %(law)s:"}
bending stress:
  en: "The bending stress %(where)s, in the fibres farthest from the neutral axis, $M c/I$:"
  es: "La tensión de flexión %(where)s, en las fibras más alejadas del eje neutro, $M c/I$:"
corner stress:
  en: "The greatest stress %(where)s, at a corner where those of the two moments add up:"
  es: "La tensión máxima %(where)s, en una esquina donde se suman las de los dos momentos:"
with axial 1:
  en: "The stress %(where)s, in the fibre that bending stretches most, with that of the axial force:"
  es: "La tensión %(where)s, en la fibra que más tracciona la flexión, sumada a la del axil:"
with axial -1:
  en: "The stress %(where)s, in the fibre that bending compresses most, with that of the axial force:"
  es: "La tensión %(where)s, en la fibra que más comprime la flexión, sumada a la del axil:"
in a fibre: {en: "The stress %(where)s, %(fibre)s, by %(law)s:", es: "La tensión %(where)s, %(fibre)s, con %(law)s:"}
top: {en: in the top fibre, es: en la fibra superior}
bottom: {en: in the bottom fibre, es: en la fibra inferior}
right: {en: at the right edge, es: en el borde derecho}
left: {en: at the left edge, es: en el borde izquierdo}
corner:
  en: "at the %(which)s corner %(of)s, far from the neutral axis"
  es: "en la esquina %(which)s %(of)s, alejada del eje neutro"
corner 11: {en: top right, es: superior derecha}
corner 10: {en: top left, es: superior izquierda}
corner 01: {en: bottom right, es: inferior derecha}
corner 00: {en: bottom left, es: inferior izquierda}
navier: {en: "The normal stress %(where)s, by %(law)s:", es: "La tensión normal %(where)s, con %(law)s:"}
k_y:
  en: 'As $I_{yz}$ is not zero, the bending is unsymmetric. Its stress is $k_y y + k_z z$, with $y$ up and $z$ to the right of the centroid, where:'
  es: 'Como $I_{yz}$ no es nulo, la flexión es esviada. Su tensión es $k_y y + k_z z$, con $y$ hacia arriba y $z$ hacia la derecha desde el centro de gravedad, donde:'
k_z: {en: "And the slope of the stress along $z$:", es: "Y la pendiente de la tensión según $z$:"}
neutral axis:
  en: "The direction, anticlockwise from $z$, of the neutral axis %(where)s, along which bending gives no stress:"
  es: "La dirección, desde $z$ y en sentido antihorario, del eje neutro %(where)s, donde la flexión no da tensión:"
curvature: {en: "The curvature %(where)s:", es: "La curvatura %(where)s:"}
bonded share:
  en: "The materials deform alike, so each carries a share in proportion to its rigidity. That %(part)s:"
  es: "Los materiales se deforman por igual, así que cada uno soporta una parte proporcional a su rigidez. La %(part)s:"
held back:
  en: "Each material is forced from its own expansion to the common one, besides its share of any axial force. The force %(part)s:"
  es: "Cada material se ve forzado a pasar de su dilatación libre a la común, además de soportar su parte del axil, si lo hay. La fuerza %(part)s:"
resultant of a part:
  en: "The force %(where)s is its area times the stress at its centre:"
  es: "La fuerza %(where)s es su área por la tensión en su centro:"

# Torsion
torsion: {en: "The shear stress of torsion %(where)s, $T r/J$:", es: "La tensión tangencial de torsión %(where)s, $T r/J$:"}
solid torsion:
  en: "The greatest shear stress of torsion %(where)s, in the middle of the long sides:"
  es: "La tensión tangencial máxima de torsión %(where)s, en el centro de los lados mayores:"
bredt: {en: "The shear stress of torsion %(where)s, by Bredt's formula:", es: "La tensión tangencial de torsión %(where)s, por la fórmula de Bredt:"}
bredt flow:
  en: "The shear flow %(where)s, which is the same all round the wall, by Bredt's formula:"
  es: "El flujo cortante %(where)s, constante en todo el contorno, por la fórmula de Bredt:"
thinnest wall:
  en: "The shear flow is the same all round, so the thinnest wall governs. Its stress %(where)s, by Bredt's formula:"
  es: "El flujo cortante es constante en todo el contorno, así que manda la pared más delgada. Su tensión %(where)s, por la fórmula de Bredt:"
open torsion:
  en: "The shear stress of torsion %(where)s, on the faces of an open wall:"
  es: "La tensión tangencial de torsión %(where)s, en las caras de una pared abierta:"
thickest wall:
  en: "In an open section the thickest wall governs. Its shear stress of torsion %(where)s:"
  es: "En una sección abierta manda la pared más gruesa. Su tensión tangencial de torsión %(where)s:"
twist_rate: {en: "The twist per length %(where)s:", es: "El giro por unidad de longitud %(where)s:"}

# Shear
shear on the axis:
  en: "The greatest shear stress %(where)s, on the neutral axis, $V Q/(I b)$:"
  es: "La tensión tangencial máxima %(where)s, en el eje neutro, $V Q/(I b)$:"
shear nearest the axis:
  en: "The greatest shear stress %(where)s, at the level nearest to the neutral axis, $V Q/(I b)$:"
  es: "La tensión tangencial máxima %(where)s, en el nivel más próximo al eje neutro, $V Q/(I b)$:"
shear where it narrows:
  en: "The greatest shear stress %(where)s, $V Q/(I b)$ on the neutral axis or where the section narrows:"
  es: "La tensión tangencial máxima %(where)s, $V Q/(I b)$ en el eje neutro o donde la sección se estrecha:"
shear along a flange:
  en: "The greatest shear stress %(where)s, which runs along the wall, is next to the web:"
  es: "La tensión tangencial máxima %(where)s, que sigue la pared, se da junto al alma:"
shear flow: {en: "The shear flow %(where)s, $V Q/I$:", es: "El flujo cortante %(where)s, $V Q/I$:"}
unsymmetric flow:
  en: "With a product of inertia, both first moments count. The shear flow %(of)s %(where)s:"
  es: "Con producto de inercia intervienen los dos momentos estáticos. El flujo cortante %(of)s %(where)s:"
skew joint flow:
  en: "With a product of inertia, both first moments count in the force per length on the joints %(of)s:"
  es: "Con producto de inercia, los dos momentos estáticos intervienen en la fuerza por unidad de longitud en las uniones %(of)s:"
flow over t:
  en: "The greatest shear stress %(where)s is that flow over the thickness of its wall:"
  es: "La tensión tangencial máxima %(where)s es ese flujo entre el espesor de su pared:"
joint flow:
  en: "The force per length on the joints %(of)s is the shear flow, $V Q/I$:"
  es: "La fuerza por unidad de longitud en las uniones %(of)s es el flujo cortante, $V Q/I$:"
shear of rectangle:
  en: "On the neutral axis of a rectangle, $V Q/(I b)$ is one and a half times the mean stress:"
  es: "En el eje neutro de un rectángulo, $V Q/(I b)$ es vez y media la tensión media:"
shear of round:
  en: "On the neutral axis of a circle, $V Q/(I b)$ is four thirds of the mean stress:"
  es: "En el eje neutro de un círculo, $V Q/(I b)$ es cuatro tercios de la tensión media:"
shear of thin_tube:
  en: "On the neutral axis of a thin tube, $V Q/(I b)$ is twice the mean stress:"
  es: "En el eje neutro de un tubo delgado, $V Q/(I b)$ es el doble de la tensión media:"
shear of slit_tube:
  en: "The flow grows from nothing at the slit. Opposite to it, $V Q/(I t)$ is four times the mean stress:"
  es: "El flujo crece desde cero en la ranura. En el lado opuesto, $V Q/(I t)$ es el cuádruple de la tensión media:"

# At a point
point twist: {en: "The shear stress %(where)s due to the torque:", es: "La tensión tangencial %(where)s debida al torsor:"}
point shear:
  en: "The shear stress %(where)s due to the shear force, $V Q/(I b)$:"
  es: "La tensión tangencial %(where)s debida al cortante, $V Q/(I b)$:"
shear along: {en: "The shear stress %(where)s along $%(axis)s$:", es: "La tensión tangencial %(where)s según $%(axis)s$:"}
add up: {en: "The two run the same way %(where)s, so they add up:", es: "Ambas tienen el mismo sentido %(where)s, así que se suman:"}
oppose: {en: "The two run opposite ways %(where)s, so they subtract:", es: "Ambas tienen sentidos opuestos %(where)s, así que se restan:"}
combine: {en: "The two run along one line %(where)s, each with its sign:", es: "Ambas tienen la misma dirección %(where)s, cada una con su signo:"}
at right angles: {en: "They are at right angles, so their resultant is:", es: "Son perpendiculares, así que su resultante es:"}

# Together
tresca: {en: "Tresca's equivalent stress %(where)s:", es: "La tensión equivalente de Tresca %(where)s:"}
von_mises: {en: "Von Mises's equivalent stress %(where)s:", es: "La tensión equivalente de Von Mises %(where)s:"}
tau_max:
  en: "The greatest shear stress %(where)s, which is the radius of Mohr's circle:"
  es: "La tensión tangencial máxima %(where)s, que es el radio del círculo de Mohr:"
sigma_1: {en: "The greatest principal stress %(where)s:", es: "La mayor tensión principal %(where)s:"}
sigma_3: {en: "The least principal stress %(where)s:", es: "La menor tensión principal %(where)s:"}
worst fibre: {en: "The fibre that governs:", es: "La fibra más desfavorable:"}
worst fibre 1: {en: "The greatest tension:", es: "La mayor tracción:"}
worst fibre -1: {en: "The greatest compression:", es: "La mayor compresión:"}
most loaded: {en: in the most loaded section, es: en la sección más solicitada}
worst wall: {en: "The wall that governs:", es: "La pared más desfavorable:"}
worst material: {en: "The material that governs:", es: "El material más desfavorable:"}
worst section: {en: "The section of %(member)s that governs:", es: "La sección más desfavorable de %(member)s:"}
where a fibre peaks:
  en: As the axial force changes too, the stress in a fibre of %(member)s peaks where its own slope is zero
  es: Como el axil también varía, la tensión de una fibra de %(member)s es extrema donde se anula su derivada

# Buckling
pinned pinned: {en: pinned at both ends, es: articulada en ambos extremos}
fixed fixed: {en: fixed at both ends, es: empotrada en ambos extremos}
fixed free: {en: fixed at one end and free at the other, es: empotrada en un extremo y libre en el otro}
fixed pinned: {en: fixed at one end and pinned at the other, es: empotrada en un extremo y articulada en el otro}
fixed guided:
  en: fixed at one end, and can sway but not turn at the other
  es: empotrada en un extremo, y el otro puede desplazarse pero no girar
guided pinned:
  en: pinned at one end, and can sway but not turn at the other
  es: articulada en un extremo, y el otro puede desplazarse pero no girar
bent about: {en: "for bending about $%(axis)s$", es: "para la flexión respecto a $%(axis)s$"}
effective factor:
  en: "%(member)s is %(ends)s. Its effective length %(about)s:"
  es: "La barra %(member)s está %(ends)s. Su longitud de pandeo %(about)s:"
equal spans:
  en: "%(member)s is braced into equal spans %(about)s, each of them %(ends)s. Their effective length:"
  es: "La barra %(member)s queda arriostrada en vanos iguales %(about)s, y en cada uno está %(ends)s. Su longitud de pandeo:"
euler: {en: "Euler's critical load %(about)s:", es: "La carga crítica de Euler %(about)s:"}
weakest:
  en: "It is held alike in every direction, so it buckles about its weaker axis. Euler's critical load:"
  es: "Está igual de sujeta en todas las direcciones, así que pandea respecto a su eje débil. La carga crítica de Euler:"
lesser load: {en: "It buckles at the lesser of the two:", es: "Pandea con la menor de las dos:"}
buckling factor:
  en: "The factor against buckling is the critical load over the compression:"
  es: "El coeficiente frente al pandeo es la carga crítica entre la compresión:"
first to buckle:
  en: "The factor against buckling is the least ratio of a bar's critical load to its compression:"
  es: "El coeficiente frente al pandeo es el menor cociente entre la carga crítica de una barra y su compresión:"
worst section sigma_t:
  en: "The greatest tension in %(member)s is the greater of these:"
  es: "La mayor tracción de %(member)s es la mayor de las anteriores:"
worst section sigma_c:
  en: "The greatest compression in %(member)s is the most negative of these:"
  es: "La mayor compresión de %(member)s es la más negativa de las anteriores:"

# Impact
times the factor:
  en: "At the peak of the impact, that static value is multiplied by the impact factor:"
  es: "En el instante de máxima deformación, ese valor estático se multiplica por el coeficiente de impacto:"

# What a part makes of the results
as asked: "%(ask)s"
in proportion:
  en: "%(ask)s As %(result)s is in proportion to %(load)s, scale %(load)s until the limit is reached:"
  es: "%(ask)s Como %(result)s es proporcional a %(load)s, se escala %(load)s hasta alcanzar el límite:"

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

# Whose
of: {en: "of %(owner)s", es: "de %(owner)s"}
of it: {en: of the section, es: de la sección}
of section: {en: "of the section “%(section)s”", es: "de la sección «%(section)s»"}
in section: {en: "in the section “%(section)s”", es: "en la sección «%(section)s»"}
own axes: {en: "%(of)s (in its own axes)", es: "%(of)s (en sus ejes propios)"}
quoted: {en: "“%(part)s”", es: "«%(part)s»"}
of plate: {en: "of the piece “%(part)s”", es: "de la pieza «%(part)s»"}
in plate: {en: "in the piece “%(part)s”", es: "en la pieza «%(part)s»"}
of layer: {en: "of “%(part)s”", es: "de «%(part)s»"}
of each part: {en: "of each of the pieces %(parts)s", es: "de cada una de las piezas %(parts)s"}
in layer: {en: "in “%(part)s”", es: "en «%(part)s»"}
of web: {en: of the web, es: del alma}
of webs: {en: of the webs, es: de las almas}
of each web: {en: of each web, es: de cada alma}
of flange: {en: of the flange, es: del ala}
of flanges: {en: of the flanges, es: de las alas}
of each flange: {en: of each flange, es: de cada ala}
of top: {en: of the top flange, es: del ala superior}
of bottom: {en: of the bottom flange, es: del ala inferior}
of left: {en: of the left web, es: del alma izquierda}
of right: {en: of the right web, es: del alma derecha}
in web: {en: in the web, es: en el alma}
in webs: {en: in the webs, es: en las almas}
in flange: {en: in the flange, es: en el ala}
in flanges: {en: in the flanges, es: en las alas}
in top: {en: in the top flange, es: en el ala superior}
in bottom: {en: in the bottom flange, es: en el ala inferior}
in left: {en: in the left web, es: en el alma izquierda}
in right: {en: in the right web, es: en el alma derecha}
of web leg: {en: of the upright leg, es: del ala vertical}
of flange leg: {en: of the level leg, es: del ala horizontal}
in web leg: {en: in the upright leg, es: en el ala vertical}
in flange leg: {en: in the level leg, es: en el ala horizontal}
about: {en: "about $%(axis)s$", es: "respecto al eje $%(axis)s$"}
measured y: {en: above the lowest fibre, es: sobre la fibra inferior}
measured z: {en: from the left edge, es: desde el borde izquierdo}

# Materials
given E: {en: "Young's modulus:", es: "El módulo de Young:"}
given G: {en: "The shear modulus:", es: "El módulo de elasticidad transversal:"}
given nu: {en: "Poisson's ratio:", es: "El coeficiente de Poisson:"}
constant E: {en: "Young's modulus, from the other two constants:", es: "El módulo de Young, a partir de las otras dos constantes:"}
constant G:
  en: "The shear modulus, from the other two constants:"
  es: "El módulo de elasticidad transversal, a partir de las otras dos constantes:"
constant nu: {en: "Poisson's ratio, from the two moduli:", es: "El coeficiente de Poisson, a partir de los dos módulos:"}
mean expansion:
  en: "Bonded together, the materials expand by the mean of their coefficients, weighted by $E A$:"
  es: "Al estar unidos, los materiales se dilatan con la media de sus coeficientes, ponderada con $E A$:"
bonded rigidity:
  en: "The bonded materials deform together, so their rigidities add up:"
  es: "Los materiales unidos se deforman juntos, así que sus rigideces se suman:"

# Profiles
tabulated: {en: "The table of profiles gives %(what)s %(about)s:", es: "La tabla de perfiles da %(what)s %(about)s:"}
listed A: {en: the area, es: el área}
listed I: {en: the second moment of area, es: el momento de inercia}
listed J: {en: the torsion constant, es: el módulo de torsión}
listed S: {en: the elastic section modulus, es: el módulo resistente}
listed Z: {en: the plastic modulus, es: el módulo plástico}
listed e: {en: the distance from the web to the shear centre, es: la distancia del alma al centro de esfuerzos cortantes}
listed mass: {en: the mass per length, es: la masa por unidad de longitud}
listed centroid:
  en: "From the table of profiles, the centroid, measured %(measured)s:"
  es: "De la tabla de perfiles, el centro de gravedad, medido %(measured)s:"

# Areas and centroids
constant A: {en: "The area %(of)s:", es: "El área %(of)s:"}
added: {en: "The layers add up:", es: "Se suman las capas:"}
place y:
  en: "The height of the centre %(of)s above the lowest fibre:"
  es: "La altura del centro %(of)s sobre la fibra inferior:"
place z:
  en: "The distance from the left edge to the centre %(of)s:"
  es: "La distancia del borde izquierdo al centro %(of)s:"
centroid:
  en: "The centroid %(of)s, measured %(measured)s, is the mean of those centres, weighted by their areas:"
  es: "El centro de gravedad %(of)s, medido %(measured)s, es la media de esos centros, ponderada con sus áreas:"
weighted:
  en: "The neutral axis, measured %(measured)s, passes through the mean of those centres, weighted by $E A$:"
  es: "El eje neutro, medido %(measured)s, pasa por la media de esos centros, ponderada con $E A$:"
centred:
  en: "By symmetry, the centroid %(of)s is halfway across. Measured %(measured)s:"
  es: "Por simetría, el centro de gravedad %(of)s está en el medio. Medido %(measured)s:"

# Second moments
constant I: {en: "The second moment of area %(of)s %(about)s:", es: "El momento de inercia %(of)s %(about)s:"}
parallel axes:
  en: "The second moment of area %(of)s %(about)s, carried to the section's centroid by the parallel-axis theorem:"
  es: "El momento de inercia %(of)s %(about)s, llevado al centro de gravedad de la sección con el teorema de Steiner:"
shares of I:
  en: "The second moment of area %(of)s %(about)s is the sum of these:"
  es: "El momento de inercia %(of)s %(about)s es la suma de los anteriores:"
hollowed:
  en: "The second moment of area %(of)s %(about)s is that of a full rectangle, less the empty space between the flanges:"
  es: "El momento de inercia %(of)s %(about)s es el de un rectángulo lleno, menos el del hueco entre las alas:"
constant Iyz:
  en: "The product of inertia %(of)s. A rectangle has none about its own centre, so each adds its area times both coordinates of that centre:"
  es: "El producto de inercia %(of)s. El de un rectángulo respecto a su centro es nulo, así que cada uno aporta su área por las dos coordenadas de ese centro:"
turned Iz: {en: "Turning the axes gives the second moment about the level one:", es: "Al girar los ejes, el momento de inercia respecto al horizontal es:"}
turned Iy: {en: "Turning the axes gives the second moment about the upright one:", es: "Al girar los ejes, el momento de inercia respecto al vertical es:"}
turned Iyz:
  en: "Turning the axes gives the product of inertia for the level and upright ones:"
  es: "Al girar los ejes, el producto de inercia respecto al horizontal y al vertical es:"
inertia avg: {en: "The centre of Mohr's circle of inertia:", es: "El centro del círculo de Mohr de inercia:"}
inertia R: {en: "The radius of Mohr's circle of inertia:", es: "El radio del círculo de Mohr de inercia:"}
inertia 1: {en: "The greatest principal second moment:", es: "El momento principal de inercia máximo:"}
inertia 2: {en: "The least principal second moment:", es: "El momento principal de inercia mínimo:"}
inertia 1 as is:
  en: "There is no product of inertia, so $y$ and $z$ are principal axes. The greater second moment:"
  es: "El producto de inercia es nulo, así que $y$ y $z$ son ejes principales. El momento de inercia mayor:"
inertia 2 as is:
  en: "There is no product of inertia, so $y$ and $z$ are principal axes. The lesser second moment:"
  es: "El producto de inercia es nulo, así que $y$ y $z$ son ejes principales. El momento de inercia menor:"
inertia theta_p:
  en: 'The product of inertia vanishes for axes turned anticlockwise by this angle, as $\tan 2\theta = -2 I_{yz}/(I_z - I_y)$:'
  es: 'El producto de inercia se anula al girar los ejes este ángulo en sentido antihorario, pues $\tan 2\theta = -2 I_{yz}/(I_z - I_y)$:'
inertia theta_1:
  en: "The major axis is the principal one nearer to the axis, $z$ or $y$, with the greater second moment. From $z$, and within ±90°:"
  es: "El eje fuerte es el principal más próximo al eje, $z$ o $y$, con más inercia. Desde $z$, y entre ±90°:"
inertia theta_2:
  en: "The minor axis is the principal one nearer to the axis, $z$ or $y$, with the lesser second moment. From $z$, and within ±90°:"
  es: "El eje débil es el principal más próximo al eje, $z$ o $y$, con menos inercia. Desde $z$, y entre ±90°:"
constant r_z: {en: "The radius of gyration %(of)s %(about)s:", es: "El radio de giro %(of)s %(about)s:"}
constant r_y: {en: "The radius of gyration %(of)s %(about)s:", es: "El radio de giro %(of)s %(about)s:"}
constant r_min: {en: "The least radius of gyration %(of)s:", es: "El radio de giro mínimo %(of)s:"}

# Elastic and plastic moduli
constant S:
  en: "The elastic section modulus %(about)s is $I$ over the distance to %(fibre)s:"
  es: "El módulo resistente %(about)s es $I$ entre la distancia a %(fibre)s:"
fibre of Sz: {en: the farthest fibre, es: la fibra más alejada}
fibre of Sy: {en: the farthest fibre, es: la fibra más alejada}
fibre of Sz_top: {en: the top fibre, es: la fibra superior}
fibre of Sz_bottom: {en: the bottom fibre, es: la fibra inferior}
plastic axis:
  en: "When the whole section yields, tension and compression balance, so the plastic neutral axis halves the area. Measured %(measured)s:"
  es: "Con toda la sección plastificada, tracciones y compresiones se equilibran, así que el eje neutro plástico divide el área en dos mitades. Medido %(measured)s:"
halved:
  en: "The plastic neutral axis halves the area, so by symmetry it is halfway up:"
  es: "El eje neutro plástico divide el área en dos mitades, así que por simetría está a media altura:"
plastic half:
  en: "The first moment, about the plastic neutral axis, of the area %(side)s it:"
  es: "El momento estático, respecto al eje neutro plástico, del área que queda %(side)s él:"
both halves:
  en: "The plastic modulus %(of)s %(about)s is the sum of the two:"
  es: "El módulo plástico %(of)s %(about)s es la suma de ambos:"
twice Q:
  en: "By symmetry, the plastic modulus %(of)s %(about)s is twice the first moment of one half:"
  es: "Por simetría, el módulo plástico %(of)s %(about)s es el doble del momento estático de una mitad:"

# First moments
y 1: {en: above, es: por encima de}
y -1: {en: below, es: por debajo de}
z 1: {en: to the right of, es: a la derecha de}
z -1: {en: to the left of, es: a la izquierda de}
it: {en: it, es: él}
the point: "%(point)s"
the level: {en: "a cut at %(level)s from it", es: "un corte situado a %(level)s de él"}
the web: {en: the web, es: el alma}
constant Q:
  en: "The first moment, about the neutral axis, of the area %(side)s %(cut)s:"
  es: "El momento estático, respecto al eje neutro, del área que queda %(side)s %(cut)s:"
weighted Q:
  en: "The first moment, about the neutral axis, of the area %(side)s %(cut)s, with each material weighted by its modulus:"
  es: "El momento estático, respecto al eje neutro, del área que queda %(side)s %(cut)s, con cada material ponderado por su módulo:"
Q of a part:
  en: "The first moment %(of)s about the neutral axis is its area times the distance to its centre:"
  es: "El momento estático %(of)s respecto al eje neutro es su área por la distancia a su centro:"
weighted Q of a part:
  en: "The first moment %(of)s about the neutral axis, weighted by its modulus:"
  es: "El momento estático %(of)s respecto al eje neutro, ponderado por su módulo:"
half of Z:
  en: "The first moment of half of the profile is half of its plastic modulus:"
  es: "El momento estático de medio perfil es la mitad de su módulo plástico:"
Q in the web:
  en: "The first moment of the area beyond the cut is that of half of the profile, less the strip of web up to the cut:"
  es: "El momento estático del área que queda tras el corte es el de medio perfil, menos la franja de alma hasta el corte:"
signed Q:
  en: "The first moment %(of)s %(about)s, with its sign:"
  es: "El momento estático %(of)s %(about)s, con su signo:"
crosses the axis:
  en: "The flow peaks where a wall crosses the neutral axis. On the mid-line %(of)s, that is at this $%(axis)s$ from the centroid:"
  es: "El flujo es extremo donde la pared cruza el eje neutro. En la línea media %(of)s, eso ocurre en esta $%(axis)s$ desde el centro de gravedad:"
on the neutral axis: {en: on the neutral axis, es: en el eje neutro}
at the joint: {en: at the joint, es: en la unión}
cut Q:
  en: "The first moment %(about)s, with its sign, of what is freed by a cut %(of)s %(where)s:"
  es: "El momento estático %(about)s, con su signo, de lo que separa un corte %(of)s %(where)s:"
Q from the tip:
  en: "The flow along a flange starts at its free edge. The first moment of the flange from there to %(to)s:"
  es: "El flujo en un ala nace en su borde libre. El momento estático del ala desde allí hasta %(to)s:"
Q from the middle:
  en: "By symmetry, the flow along a flange starts at its middle. The first moment of the flange from there to %(to)s:"
  es: "Por simetría, el flujo en un ala nace en su punto medio. El momento estático del ala desde allí hasta %(to)s:"

# Torsion constants and shear centres
polar: {en: "The polar moment of area %(of)s:", es: "El momento polar de inercia %(of)s:"}
constant A_m: {en: "The area inside the mid-line %(of)s:", es: "El área que encierra la línea media %(of)s:"}
open constant:
  en: "The walls are thin and open, so the torsion constant %(of)s adds up $L t^3/3$ along their mid-lines:"
  es: "Las paredes son delgadas y abiertas, así que el módulo de torsión %(of)s suma $L t^3/3$ a lo largo de sus líneas medias:"
closed constant:
  en: 'The torsion constant %(of)s, by Bredt''s formula $4 A_m^2/\sum (L/t)$:'
  es: 'El módulo de torsión %(of)s, por la fórmula de Bredt, $4 A_m^2/\sum (L/t)$:'
side a: {en: "The long side %(of)s:", es: "El lado mayor %(of)s:"}
side b: {en: "The short side %(of)s:", es: "El lado menor %(of)s:"}
aspect: {en: "The ratio of the sides %(of)s:", es: "La relación entre los lados %(of)s:"}
coefficient c_1:
  en: For that ratio, the table of rectangles in torsion gives the coefficient of stress,
  es: Para esa relación, la tabla de torsión de rectángulos da el coeficiente de tensión,
coefficient c_2:
  en: For that ratio, the table of rectangles in torsion gives the coefficient of stiffness,
  es: Para esa relación, la tabla de torsión de rectángulos da el coeficiente de rigidez,
solid constant: {en: "The torsion constant %(of)s:", es: "El módulo de torsión %(of)s:"}
midline b_m: {en: "The width of a flange, from the mid-line of the web:", es: "El ancho de un ala, desde la línea media del alma:"}
midline h_m: {en: "The depth between the mid-lines of the flanges:", es: "El canto entre las líneas medias de las alas:"}
constant e:
  en: "The flows along the two flanges make a couple, which the shear force balances if it acts at this distance behind the mid-line of the web:"
  es: "Los flujos de las dos alas forman un par, que el cortante equilibra si actúa a esta distancia por detrás de la línea media del alma:"
slit centre:
  en: "The shear centre of a slit tube is one diameter from its centre, on the side away from the slit:"
  es: "El centro de esfuerzos cortantes de un tubo abierto dista un diámetro de su centro, por el lado opuesto a la ranura:"
walls meet:
  en: "The flows in both walls pass through the point where their mid-lines meet, so that is the shear centre. From the centroid:"
  es: "Los flujos de ambas paredes pasan por el punto donde se cortan sus líneas medias, que es el centro de esfuerzos cortantes. Desde el centro de gravedad:"
flanges share:
  en: "The flanges share a force along them in proportion to those second moments, and the shear centre is where their resultant acts. From the centroid:"
  es: "Las alas se reparten una fuerza paralela a ellas en proporción a esas inercias, y su resultante pasa por el centro de esfuerzos cortantes. Desde el centro de gravedad:"
behind the web:
  en: "The shear centre, measured from the centroid:"
  es: "El centro de esfuerzos cortantes, medido desde el centro de gravedad:"

# Deflection in unsymmetric bending
reduced Iz:
  en: "With a product of inertia, each moment bends the bar both ways. The curvature about $z$ from $M_z$ is $M_z/E$ over:"
  es: "Con producto de inercia, cada momento flecta la barra en los dos planos. La curvatura respecto a $z$ debida a $M_z$ es $M_z/E$ entre:"
reduced Iy:
  en: "With a product of inertia, the curvature about $y$ from $M_y$ is $M_y/E$ over:"
  es: "Con producto de inercia, la curvatura respecto a $y$ debida a $M_y$ es $M_y/E$ entre:"
reduced Iyz:
  en: "The product of inertia couples the two planes. The curvature about one axis from the moment about the other is $M/E$ over:"
  es: "El producto de inercia acopla los dos planos. La curvatura respecto a un eje debida al momento respecto al otro es $M/E$ entre:"

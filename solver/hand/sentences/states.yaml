take state: {en: "Take the state “%(state)s”.", es: "Se estudia el estado «%(state)s»."}

# Components
state sigma_x: {en: "The normal stress along $x$:", es: "La tensión normal según $x$:"}
state sigma_y: {en: "The normal stress along $y$:", es: "La tensión normal según $y$:"}
state sigma_z: {en: "The normal stress across the plane:", es: "La tensión normal perpendicular al plano:"}
state tau_xy: {en: "The shear stress on the element:", es: "La tensión tangencial en el elemento:"}
state eps_x: {en: "The strain along $x$:", es: "La deformación según $x$:"}
state eps_y: {en: "The strain along $y$:", es: "La deformación según $y$:"}
state eps_z: {en: "The strain across the plane:", es: "La deformación perpendicular al plano:"}
state gamma_xy: {en: "The shear strain:", es: "La deformación angular:"}
gauge along: {en: "One gauge lies along $%(axis)s$:", es: "Una de las galgas sigue el eje $%(axis)s$:"}
gauges:
  en: 'A gauge at an angle $\theta$ from $x$ reads $\varepsilon_x \cos^2\theta + \varepsilon_y \sin^2\theta + \gamma_{xy} \sin\theta \cos\theta$, so:'
  es: 'Una galga que forma un ángulo $\theta$ con $x$ mide $\varepsilon_x \cos^2\theta + \varepsilon_y \,\text{sen}^2\theta + \gamma_{xy} \,\text{sen}\,\theta \cos\theta$, luego:'

# Vessels
given p: {en: "The pressure:", es: "La presión:"}
radius: {en: "The radius of the wall:", es: "El radio de la pared:"}
state sphere:
  en: "The wall of a half sphere holds the pressure on its circle, with the same stress in every direction:"
  es: "La pared de media esfera equilibra la presión sobre su círculo, con la misma tensión en todas las direcciones:"
state hoop:
  en: "The hoop stress, along $y$, holds the two halves of the cylinder together against the pressure:"
  es: "La tensión circunferencial, según $y$, mantiene unidas las dos mitades del cilindro frente a la presión:"
state axial:
  en: "The longitudinal stress, along $x$, carries the pressure on the ends:"
  es: "La tensión longitudinal, según $x$, soporta la presión sobre los fondos:"
state sigma_N:
  en: "The stress of the axial force, which spreads over the area of the wall:"
  es: "La tensión del axil, que se reparte en el área de la pared:"
state sigma_M:
  en: 'The stress of bending, with the section modulus of a thin tube, $\pi r^2 t$:'
  es: 'La tensión de flexión, con el módulo resistente de un tubo delgado, $\pi r^2 t$:'
state tau_T: {en: "The shear stress of the torque, by Bredt's formula:", es: "La tensión tangencial del torsor, por la fórmula de Bredt:"}

# Turned axes
state sigma_n:
  en: "The normal stress on a cut whose normal is at %(angle)s from $x$:"
  es: "La tensión normal en un corte cuya normal forma un ángulo %(angle)s con $x$:"
state sigma_t:
  en: "The normal stress on the other face of an element turned by %(angle)s:"
  es: "La tensión normal en la otra cara de un elemento girado un ángulo %(angle)s:"
state tau_nt:
  en: "The shear stress on a cut whose normal is at %(angle)s from $x$:"
  es: "La tensión tangencial en un corte cuya normal forma un ángulo %(angle)s con $x$:"
state eps_n: {en: "The strain at %(angle)s from $x$:", es: "La deformación en la dirección que forma un ángulo %(angle)s con $x$:"}
state eps_t: {en: "The strain at %(angle)s from $y$:", es: "La deformación en la dirección que forma un ángulo %(angle)s con $y$:"}
state gamma_nt:
  en: "The shear strain of an element turned by %(angle)s:"
  es: "La deformación angular de un elemento girado un ángulo %(angle)s:"

# Mohr's circle
state sigma_avg: {en: "The centre of Mohr's circle is the mean normal stress:", es: "El centro del círculo de Mohr es la tensión normal media:"}
state sigma_R:
  en: "The radius of Mohr's circle is the greatest shear stress in the plane:"
  es: "El radio del círculo de Mohr es la tensión tangencial máxima en el plano:"
state sigma_1: {en: "The greater principal stress is at the right end of the circle:", es: "La tensión principal mayor está en el extremo derecho del círculo:"}
state sigma_2: {en: "The lesser principal stress is at the left end of the circle:", es: "La tensión principal menor está en el extremo izquierdo del círculo:"}
state sigma_1 as is:
  en: "The faces of the element carry no shear, so their stresses are principal. The greater:"
  es: "En las caras del elemento no hay tensión tangencial, así que sus tensiones son principales. La mayor:"
state sigma_2 as is: {en: "The lesser principal stress in the plane:", es: "La menor tensión principal en el plano:"}
state eps_avg: {en: "The centre of Mohr's circle of strain:", es: "El centro del círculo de Mohr de deformaciones:"}
state eps_R:
  en: "The radius of Mohr's circle of strain, which plots half of the shear strain:"
  es: "El radio del círculo de Mohr de deformaciones, en el que se lleva la mitad de la deformación angular:"
state eps_1: {en: "The greater principal strain:", es: "La deformación principal mayor:"}
state eps_2: {en: "The lesser principal strain:", es: "La deformación principal menor:"}
state eps_1 as is:
  en: "There is no shear strain, so $x$ and $y$ are principal. The greater strain:"
  es: "No hay deformación angular, así que $x$ e $y$ son principales. La deformación mayor:"
state eps_2 as is: {en: "The lesser principal strain in the plane:", es: "La menor deformación principal en el plano:"}
state gamma_R:
  en: "The greatest shear strain in the plane is the diameter of the circle:"
  es: "La deformación angular máxima en el plano es el diámetro del círculo:"
principal sigma: {en: stress, es: tensión}
principal eps: {en: strain, es: deformación}
state theta_p:
  en: "The shear vanishes on an element turned anticlockwise by:"
  es: "La componente tangencial se anula al girar el elemento, en sentido antihorario, un ángulo:"
state theta_1:
  en: "Of the two principal directions, that of the greater %(of)s is the one nearer to the axis, $x$ or $y$, with more %(of)s. From $x$, and within ±90°:"
  es: "De las dos direcciones principales, la de la %(of)s mayor es la más próxima al eje, $x$ o $y$, con más %(of)s. Desde $x$, y entre ±90°:"
state theta_2:
  en: "Of the two principal directions, that of the lesser %(of)s is the one nearer to the axis, $x$ or $y$, with less %(of)s. From $x$, and within ±90°:"
  es: "De las dos direcciones principales, la de la %(of)s menor es la más próxima al eje, $x$ o $y$, con menos %(of)s. Desde $x$, y entre ±90°:"
state theta_s:
  en: "The shear is greatest at 45° from the principal axes:"
  es: "La componente tangencial es máxima a 45° de los ejes principales:"

# Hooke's law
hooke: {en: "By Hooke's law, %(what)s:", es: "Por la ley de Hooke, %(what)s:"}
hooke shear: {en: "By Hooke's law in shear:", es: "Por la ley de Hooke en cizalladura:"}
along x: {en: along $x$, es: según $x$}
along y: {en: along $y$, es: según $y$}
along z: {en: across the plane, es: en la dirección perpendicular al plano}
along n: {en: along the turned $x$ axis, es: según el eje $x$ girado}
along t: {en: along the turned $y$ axis, es: según el eje $y$ girado}
along 1: {en: in the first principal direction, es: en la primera dirección principal}
along 2: {en: in the second principal direction, es: en la segunda dirección principal}
thinning:
  en: "No stress acts across the plane, so Hooke's law gives the strain in that direction:"
  es: "No hay tensión perpendicular al plano, así que la ley de Hooke da la deformación en esa dirección:"
state eps_v:
  en: "The change of volume, per volume, is the sum of the three strains:"
  es: "La deformación volumétrica es la suma de las tres deformaciones longitudinales:"
state u:
  en: "The strain energy per volume is half of each stress times its strain:"
  es: "La energía de deformación por unidad de volumen es la mitad de cada tensión por su deformación:"

# In three dimensions
third zero: {en: "The third principal stress, across the plane, is zero.", es: "La tercera tensión principal, perpendicular al plano, es nula."}
third given: {en: "The third principal stress is %(stress)s.", es: "La tercera tensión principal es %(stress)s."}
state sigma_I: {en: "%(third)s The greatest of the three:", es: "%(third)s La mayor de las tres:"}
state sigma_II: {en: "The middle one of the three principal stresses:", es: "La intermedia de las tres tensiones principales:"}
state sigma_III: {en: "The least of the three principal stresses:", es: "La menor de las tres tensiones principales:"}
state tau_abs:
  en: "%(third)s The greatest shear stress on any plane is half of the greatest of the three less the least:"
  es: "%(third)s La tensión tangencial máxima absoluta es la semidiferencia entre la mayor y la menor de las tres:"
state gamma_abs:
  en: "The greatest shear strain in any plane is the greatest of the three principal strains less the least:"
  es: "La deformación angular máxima absoluta es la diferencia entre la mayor y la menor de las tres deformaciones principales:"
state tresca:
  en: "%(third)s Tresca's equivalent stress is the greatest of the three less the least:"
  es: "%(third)s La tensión equivalente de Tresca es la diferencia entre la mayor y la menor de las tres:"
state von_mises: {en: "Von Mises's equivalent stress:", es: "La tensión equivalente de Von Mises:"}
state rankine:
  en: "Rankine's equivalent stress is the principal stress that is largest in size:"
  es: "La tensión equivalente de Rankine es la tensión principal de mayor valor absoluto:"

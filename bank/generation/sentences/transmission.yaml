title: {en: Shaft in bending and torsion, es: Eje a flexión y torsión}
situations:
  - en: A steel shaft drives the rollers of a mill at a steady speed.
    es: Un eje de acero mueve los rodillos de un molino a velocidad constante.
  - en: A steel shaft drives two machines of a sawmill at a steady speed.
    es: Un eje de acero mueve dos máquinas de un aserradero a velocidad constante.
  - en: A steel shaft drives the conveyors of a grain store at a steady speed.
    es: Un eje de acero mueve los transportadores de un granero a velocidad constante.
supports:
  en: >
    It turns in bearings at A and B, which take no bending moment, and a motor at A supplies the
    torque.
  es: >
    Gira en dos cojinetes, A y B, que no transmiten momento flector, y un motor aporta el par en A.
sprocket:
  en: >
    A chain runs on the sprocket at %(node)s, of radius %(radius)s. Its taut strand, on the $%(rim)s$
    side, pulls along $%(way)s$ with %(force)s; the slack one carries no force.
  es: >
    En el piñón de %(node)s, de radio %(radius)s, engrana una cadena. Su ramal tenso, en el lado
    $%(rim)s$, tira según $%(way)s$ con %(force)s; el ramal flojo no ejerce fuerza.
gear:
  en: >
    The gear at %(node)s, of radius %(radius)s, meshes on its $%(rim)s$ side, where it takes a
    tangential force %(force)s along $%(way)s$ and also a radial force, 0.36 times as large,
    towards its centre.
  es: >
    El engranaje de %(node)s, de radio %(radius)s, engrana por su lado $%(rim)s$, donde recibe una
    fuerza tangencial %(force)s según $%(way)s$ y, además, una fuerza radial hacia su centro
    que vale 0,36 veces la tangencial.
pulley:
  en: >
    The belt of the pulley at %(node)s, of radius %(radius)s, pulls along $%(way)s$ with three times
    %(symbol)s on the $%(rim)s$ side and with %(force)s on the other.
  es: >
    La correa de la polea de %(node)s, de radio %(radius)s, tira según $%(way)s$ con el triple de
    %(symbol)s en el lado $%(rim)s$ y con %(force)s en el otro.
lengths:
  en: "With {{a}}, the lengths are %(lengths)s."
  es: "Con {{a}}, las longitudes son %(lengths)s."
also:
  en: The shaft also carries %(load)s.
  es: El eje soporta además %(load)s.
task:
  en: Find the forces on the bearings, the greatest torque and bending moment, and the greatest stress.
  es: Calcula las fuerzas en los cojinetes, los momentos torsor y flector máximos y la tensión máxima.
reaction:
  en: Magnitude of the resultant force on the bearing %(node)s.
  es: Módulo de la fuerza resultante en el cojinete %(node)s.
greatest-torque:
  en: Greatest magnitude of the torque.
  es: Momento torsor máximo, en valor absoluto.
greatest-moment:
  en: Greatest magnitude of the resultant bending moment.
  es: Módulo máximo del momento flector resultante.

"There is nothing to derive": "No hay nada que deducir"
"Give a part a 'model', and no step of its name": "Da un 'model' a algún apartado, sin ningún paso con su nombre"
"The hand methods failed on this structure": "Los métodos de cálculo a mano han fallado con esta estructura"
"No worked solution could be derived": "No se ha podido deducir la resolución"
"By hand, '{}' does not agree with the stiffness method in every variant":
  "A mano, '{}' no coincide con el método de rigidez en todas las variantes"
"A coupling's play is worked by hand only where it is the one gap":
  "La holgura de un acoplamiento solo se resuelve a mano si es la única"
"The loads on {} do not come in the same order in every variant":
  "Las cargas de {} no siguen el mismo orden en todas las variantes"
"Fix their order under 'require'": "Fija su orden en 'require'"
"Its equilibrium needs more than {} equations at once": "Su equilibrio necesita más de {} ecuaciones simultáneas"
"Newton's method does not find the peak of a curve in every variant":
  "El método de Newton no encuentra el máximo de una curva en todas las variantes"
"It has {} redundants that depend on each other, and the limit is {}":
  "Tiene {} incógnitas hiperestáticas acopladas, y el límite es {}"
"{} is curved, and only straight members are worked by hand":
  "{} es curva, y solo las barras rectas se resuelven a mano"
"{} leans one way in some variants, and the other in others":
  "{} se inclina hacia un lado en unas variantes y hacia el otro en otras"
"Its nodes and loads do not come in the same order in every variant":
  "Sus nudos y cargas no siguen el mismo orden en todas las variantes"
"It has {} members, and the limit is {}": "Tiene {} barras, y el límite es {}"
"No straight run leads from {} to {} in every variant": "Ningún tramo recto va de {} a {} en todas las variantes"
"A section of {} is on one side of a load or node in some variants, and on the other in others":
  "Una sección de {} queda a un lado de una carga o un nudo en unas variantes, y al otro en otras"
"A weight is worked by hand only if it falls along an axis":
  "La caída de un peso solo se resuelve a mano si sigue un eje"
"A buckling load is not worked by hand": "La carga de pandeo no se resuelve a mano"
"The section constant {} is not worked by hand": "La constante {} de la sección no se calcula a mano"
"It is indeterminate to degree {}, and the limit is {}": "Es hiperestática de grado {}, y el límite es {}"
"A slit tube is not worked by hand yet": "Un tubo abierto aún no se resuelve a mano"
"The section of {} is turned by other than right angles":
  "La sección de {} está girada un ángulo que no es múltiplo de 90°"
"The torsion of {} is not worked by hand: its section is neither round nor a box":
  "La torsión de {} no se resuelve a mano: su sección no es circular ni en cajón"
"Q is worked by hand only for rectangles of one material":
  "Q solo se calcula a mano para rectángulos de un mismo material"
"The section of {} changes": "La sección de {} varía"
"Read {} of a member": "Lee {} de una barra"
"{} is not worked by hand": "{} no se calcula a mano"
"Torsion or sideways shear at a point needs a round section":
  "La torsión o el cortante lateral en un punto necesitan una sección circular"
"The shear force's stress at a point of a tube is not worked by hand":
  "La tensión del cortante en un punto de un tubo no se calcula a mano"
"The arc {} does not lie in a plane of the axes": "El arco {} no está en un plano coordenado"
"The ends of {} are not those of one of Euler's cases": "Los extremos de {} no son los de ninguno de los casos de Euler"
"The arc {} is worked by hand only for its ends' movements":
  "Del arco {} solo se calculan a mano los movimientos de sus extremos"
"A section of {} is on one side of a node in some variants, and on the other in others":
  "Una sección de {} queda a un lado de un nudo en unas variantes, y al otro en otras"
"{} is needed as a datum, but is a result": "{} hace falta como dato, pero es un resultado"
"The torsion of {} is not worked by hand: its section is neither round nor a named thin-walled shape":
  "La torsión de {} no se resuelve a mano: su sección no es circular ni una de las formas de pared delgada con nombre"
"The loads on {} come in too many orders": "Las cargas de {} aparecen en demasiados órdenes distintos"
"Its algebra takes more than {} seconds": "Su álgebra tarda más de {} segundos"

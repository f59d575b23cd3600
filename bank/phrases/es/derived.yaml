"There is nothing to derive": "No hay nada que deducir"
"Give a part a 'model', and no step of its name": "Da un 'model' a algún apartado, sin ningún paso con su nombre"
"The hand methods failed on this structure": "Los métodos de cálculo a mano han fallado con esta estructura"
"No worked solution could be derived": "No se ha podido deducir la resolución"
"By hand, '{}' does not agree with the model in every variant":
  "A mano, '{}' no coincide con el modelo en todas las variantes"
"A coupling's play is worked by hand only where it is the one gap":
  "La holgura de un acoplamiento solo se resuelve a mano si es la única"
"Fix their order under 'require'": "Fija su orden en 'require'"
"Its equilibrium needs more than {} equations at once": "Su equilibrio necesita más de {} ecuaciones simultáneas"
"Newton's method does not find the peak of a curve in every variant":
  "El método de Newton no encuentra el máximo de una curva en todas las variantes"
"It has {} redundants that depend on each other, and the limit is {}":
  "Tiene {} incógnitas hiperestáticas acopladas, y el límite es {}"
"{} leans one way in some variants, and the other in others":
  "{} se inclina hacia un lado en unas variantes y hacia el otro en otras"
"Its nodes and loads do not come in the same order in every variant":
  "Sus nudos y cargas no siguen el mismo orden en todas las variantes"
"It has {} members, and the limit is {}": "Tiene {} barras, y el límite es {}"
"No straight run leads from {} to {} in every variant": "Ningún tramo recto va de {} a {} en todas las variantes"
"A weight is worked by hand only if it falls along an axis":
  "La caída de un peso solo se resuelve a mano si sigue un eje"
"It is indeterminate to degree {}, and the limit is {}": "Es hiperestática de grado {}, y el límite es {}"
"The arc {} does not lie in a plane of the axes": "El arco {} no está en un plano coordenado"
"The ends of {} are not those of one of Euler's cases": "Los extremos de {} no son los de ninguno de los casos de Euler"
"The arc {} is worked by hand only for its ends' movements":
  "Del arco {} solo se calculan a mano los movimientos de sus extremos"
"A section of {} is on one side of a node in some variants, and on the other in others":
  "Una sección de {} queda a un lado de un nudo en unas variantes, y al otro en otras"
"{} is needed as a datum, but is a result": "{} hace falta como dato, pero es un resultado"
"The loads on {} come in too many orders": "Las cargas de {} aparecen en demasiados órdenes distintos"
"Its algebra takes more than {} seconds": "Su álgebra tarda más de {} segundos"
"The section of {} changes": "La sección de {} varía"
"Read this of a member": "Lee este resultado de una barra"
"The section of {} is turned by other than right angles":
  "La sección de {} está girada un ángulo que no es múltiplo de 90°"
"The torsion of {} is worked by hand only for thin walls that are open, or make one cell":
  "La torsión de {} solo se resuelve a mano con paredes delgadas, abiertas o de una sola celda"
"A solid rectangle in torsion is worked by hand only if bending peaks along a long side":
  "La torsión de un rectángulo macizo solo se resuelve a mano si la flexión es máxima en un lado mayor"
"Read the stress at a point": "Lee la tensión en un punto"
"Torsion at a point of a rectangle is worked by hand only at a corner, or in the middle of a long side":
  "La torsión en un punto de un rectángulo solo se calcula a mano en una esquina o en el centro de un lado mayor"
"The shear stress at a point of a slit tube is not worked by hand":
  "La tensión tangencial en un punto de un tubo abierto no se calcula a mano"
"The first moment of a tube is worked by hand only at its centre":
  "El momento estático de un tubo solo se calcula a mano en su centro"
"With a product of inertia, shear at a point or level is not worked by hand":
  "Con producto de inercia, el cortante en un punto o nivel no se calcula a mano"
"With a product of inertia, shear is worked by hand only in named shapes":
  "Con producto de inercia, el cortante solo se resuelve a mano en las formas con nombre"
"Two shear forces at once are not worked by hand in thin walls":
  "Dos cortantes a la vez no se resuelven a mano en paredes delgadas"
"Unsymmetric bending is worked by hand only for one material":
  "La flexión esviada solo se resuelve a mano con un único material"
"The shear centre is worked by hand only for the named shapes, and for flanges that are centred on one web":
  "El centro de esfuerzos cortantes solo se calcula a mano en las formas con nombre, y con alas centradas en una sola alma"

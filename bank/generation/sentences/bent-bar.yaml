name: {en: Bent bar, es: Barra acodada}
title-1: {en: Stresses at the root of a bent bar, es: Tensiones en el empotramiento de una barra acodada}
title-2: {en: Stress and displacement of a bent bar, es: Tensión y desplazamiento de una barra acodada}
title-3: {en: Propped bent bar, es: Barra acodada con un apoyo}

situations:
  - en: A steel bracket holds the fittings of a machine.
    es: Un brazo acodado de acero sujeta los accesorios de una máquina.
  - en: A steel arm holds the guides of a packaging line.
    es: Un brazo de acero sujeta las guías de una línea de envasado.
  - en: A steel arm of a test rig is loaded by cables and weights.
    es: Un brazo de acero de un banco de ensayos se carga con cables y pesas.
shape:
  en: It is clamped at A and its joints are rigid. With {{a}}, %(runs)s.
  es: Está empotrado en A y sus nudos son rígidos. Con {{a}}, %(runs)s.
run:
  en: "%(member)s runs $%(length)s$ along $%(axis)s$"
  es: "%(member)s mide $%(length)s$ según $%(axis)s$"
steel: {en: "The steel has {{E}} and {{G}}.", es: "El acero tiene {{E}} y {{G}}."}
prop:
  en: At B it rests on a prop, which stops only the movement along $y$.
  es: En B descansa en un apoyo que solo impide el desplazamiento según $y$.
spring:
  en: At B it rests on a spring along $y$, of stiffness {{k}}, which has no force before loading.
  es: En B descansa en un muelle según $y$, de rigidez {{k}}, sin precarga.

task-1:
  en: Find the torque and the bending moment at A, and the greatest stresses in that section.
  es: Calcula los momentos torsor y flector en A, y las tensiones máximas en esa sección.
task-2:
  en: Find the torque and the bending moment at A, the greatest stress in the whole bar, and one component of the displacement of B.
  es: Calcula los momentos torsor y flector en A, la tensión máxima de toda la barra y una componente del desplazamiento de B.
task-3:
  en: Find the reaction at B, the torque and the bending moment at A, and the greatest stress in the whole bar.
  es: Calcula la reacción en B, los momentos torsor y flector en A y la tensión máxima de toda la barra.
strains:
  en: Count only the strains due to bending and torsion.
  es: Considera solo las deformaciones por flexión y por torsión.
torque:
  en: Magnitude of the torque at A.
  es: Momento torsor en A, en valor absoluto.
moment:
  en: Magnitude of the resultant bending moment at A.
  es: Módulo del momento flector resultante en A.
normal-stress:
  en: Greatest normal stress due to bending at A.
  es: Tensión normal máxima debida a la flexión en A.
shear-stress:
  en: Greatest shear stress due to torsion at A.
  es: Tensión tangencial máxima debida a la torsión en A.
equivalent-stress:
  en: Greatest von Mises stress at A.
  es: Tensión de von Mises máxima en A.
movement:
  en: Component of the displacement of B along $%(axis)s$, with its sign.
  es: Componente del desplazamiento de B según $%(axis)s$, con su signo.
spring-reaction:
  en: Force of the spring on the bar at B, positive along $+y$.
  es: Fuerza del muelle sobre la barra en B, positiva según $+y$.
reaction:
  en: Force of the support on the bar at B, positive along $+y$.
  es: Fuerza del apoyo sobre la barra en B, positiva según $+y$.

carries: {en: "It carries %(loads)s.", es: "Soporta %(loads)s."}

-y: {en: downwards, es: hacia abajo}
+y: {en: upwards, es: hacia arriba}
+x: {en: to the right, es: hacia la derecha}
-x: {en: to the left, es: hacia la izquierda}
+z: {en: an anticlockwise, es: antihorario}
-z: {en: a clockwise, es: horario}
along: {en: along $%(axis)s$, es: según $%(axis)s$}

force:
  en: a force %(load)s %(way)s at %(start)s
  es: una fuerza %(load)s %(way)s en %(start)s
couple:
  en: "%(way)s couple %(load)s at %(start)s"
  es: un par %(way)s %(load)s en %(start)s
uniform:
  en: a uniform load %(load)s %(way)s from %(start)s to %(end)s
  es: una carga uniforme %(load)s %(way)s entre %(start)s y %(end)s
triangular:
  en: a downward load that grows linearly from zero at %(start)s to %(load)s at %(end)s
  es: una carga hacia abajo que crece linealmente desde cero en %(start)s hasta %(load)s en %(end)s
force-in-space:
  en: a force %(load)s %(way)s at %(start)s
  es: una fuerza %(load)s %(way)s en %(start)s
couple-in-space:
  en: a couple %(load)s at %(start)s with its vector %(way)s
  es: un par %(load)s en %(start)s con su vector %(way)s
uniform-in-space:
  en: a uniform load %(load)s %(way)s from %(start)s to %(end)s
  es: una carga uniforme %(load)s %(way)s entre %(start)s y %(end)s
torque-in-space:
  en: a uniformly distributed torque %(load)s from %(start)s to %(end)s with its vector %(way)s
  es: un par uniformemente repartido %(load)s entre %(start)s y %(end)s con su vector %(way)s

couple-reversed:
  en: Check which way %(load)s turns, and its sign in your equation of moments.
  es: Revisa en qué sentido gira %(load)s, y su signo en tu ecuación de momentos.
triangle-not-halved:
  en: The resultant of a distributed load is the area under it. Check the area of the triangle.
  es: La resultante de una carga repartida es el área que encierra. Revisa el área del triángulo.
spread-load-left-out:
  en: You seem to have left out %(load)s. Its resultant acts at the middle of the loaded length.
  es: Parece que has olvidado %(load)s. Su resultante actúa en el centro del tramo cargado.
spread-torque-left-out:
  en: You seem to have left out %(load)s. It adds to the torque all along its length.
  es: Parece que has olvidado %(load)s. Se va sumando al momento torsor a lo largo de su tramo.
force-reversed:
  en: Check which way %(load)s points, and its sign in your equations.
  es: Revisa hacia dónde apunta %(load)s, y su signo en tus ecuaciones.
force-left-out:
  en: You seem to have left out %(load)s. A horizontal force has a lever arm too.
  es: Parece que has olvidado %(load)s. Una fuerza horizontal también tiene brazo de palanca.
force-left-out-3d:
  en: You seem to have left out %(load)s. Take its moment about each of the three axes.
  es: Parece que has olvidado %(load)s. Toma su momento respecto a cada uno de los tres ejes.

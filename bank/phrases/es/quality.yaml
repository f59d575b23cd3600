"The option '{}' of '{}' is right in {} of {} variants": "La opción '{}' de '{}' es la correcta en {} de {} variantes"
"Change the ranges or 'require', so that the others have their turn":
  "Cambia los intervalos o 'require', para que también salgan las demás"
"The option '{}' of '{}' is right in only {} of {} variants":
  "La opción '{}' de '{}' solo es la correcta en {} de {} variantes"
"Widen the ranges until it can be, or drop it": "Amplía los intervalos hasta que pueda serlo, o quítala"
"The parts '{}' and '{}' have one key in {} of {} variants":
  "Los apartados '{}' y '{}' tienen la misma solución en {} de {} variantes"
"Keep them apart under 'require', or ask for only one": "Sepáralas en 'require', o pregunta solo por uno"
"Answering {} earns {} with no working": "Responder {} obtiene el {} sin hacer ningún cálculo"
"Answering {} earns {} with no working in {} of {} variants":
  "Responder {} obtiene el {} sin hacer ningún cálculo en {} de {} variantes"
"Make those keys rarer with the ranges or 'require', or give them fewer 'points'":
  "Haz que esas soluciones salgan menos, con los intervalos o con 'require', o dales menos 'points'"
"No material like this one has {} = {}": "Ningún material de esta clase tiene {} = {}"
"Check its unit and range": "Revisa su unidad y su intervalo"
"E and G imply a Poisson's ratio from {} to {}, which is not that of one real material":
  "E y G implican un coeficiente de Poisson de {} a {}, que no es el de un material real"
"Give nu in place of one, draw them as 'rows', or require 0.25 <= E/(2*G) - 1 <= 0.35":
  "Da nu en lugar de uno de ellos, sortéalos con 'rows' o exige 0.25 <= E/(2*G) - 1 <= 0.35"
"E, G and nu do not agree with G = E/(2*(1 + nu))": "E, G y nu no cumplen G = E/(2*(1 + nu))"
"Give only two of them": "Da solo dos de ellos"
"The stress in '{}' is far past yield in {} of {} variants, and reaches {}":
  "La tensión en '{}' supera con mucho el límite elástico en {} de {} variantes, y llega a {}"
"Lower the loads, enlarge the section, or limit the stress under 'require'":
  "Reduce las cargas, aumenta la sección o limita la tensión en 'require'"
"The deflection of '{}' is not small in {} of {} variants, and reaches {} of the structure's size":
  "El desplazamiento de '{}' no es pequeño en {} de {} variantes, y llega al {} del tamaño de la estructura"
"The rotation of '{}' is not small in {} of {} variants, and reaches {} rad":
  "El giro de '{}' no es pequeño en {} de {} variantes, y llega a {} rad"
"Lower the loads, stiffen it, or limit the movement under 'require'":
  "Reduce las cargas, aumenta la rigidez o limita el movimiento en 'require'"

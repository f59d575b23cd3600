"There is no family '{}'": "No existe la familia '{}'"
"The difficulty is 1, 2 or 3": "La dificultad es 1, 2 o 3"
"No layout was found for this seed": "No se ha encontrado ninguna estructura para esta semilla"
"Try another": "Prueba con otra"

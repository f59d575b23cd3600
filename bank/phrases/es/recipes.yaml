"Give a level from 1 to 3, as in {}:2": "Indica un nivel de 1 a 3, como en {}:2"
"No layout of {} passed its checks": "Ninguna estructura de {} ha pasado las comprobaciones"

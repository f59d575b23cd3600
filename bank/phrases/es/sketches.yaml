"'rim' places a force that is given 'at' a node": "'rim' sitúa una fuerza dada en un nudo con 'at'"

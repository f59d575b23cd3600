"""States of plane stress that need no structure: an element, a rosette, a thin vessel."""

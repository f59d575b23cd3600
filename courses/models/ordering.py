from django.db import models
from django.db.models.functions import Lower, Replace

# ñ comes after every other n. SQLite's parser nests only so deep, so these are Spain's letters.
_LETTERS = {"á": "a", "é": "e", "í": "i", "ó": "o", "ú": "u", "ñ": "nzz"}


def alphabetical(field: str) -> models.Func:
    """Álvarez first and de la Prueba under D, on databases that would sort by code point."""
    key: models.Func = Lower(field)  # which on SQLite leaves Á as it is
    for letter, plain in _LETTERS.items():
        for form in (letter, letter.upper()):
            key = Replace(key, models.Value(form), models.Value(plain))
    return key

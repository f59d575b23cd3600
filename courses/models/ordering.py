"""Names without case or accents, alike on databases that would compare code points."""

import re
import string
import unicodedata
from typing import Any

from django.db import models
from django.db.backends.signals import connection_created
from django.db.models.functions import Lower, Replace
from django.dispatch import receiver

_LATIN = re.compile(r"LATIN \w+ LETTER (?:DOTLESS )?([A-Z])(?: WITH (?!SMALL).*)?")
BASES = {
    chr(code): found[1].lower()
    for code in (*range(0xC0, 0x250), *range(0x1E00, 0x1F00))
    if (found := _LATIN.fullmatch(unicodedata.name(chr(code), "")))
}
"""The plain letter under each accented one, also where a stroke is part of it: ø, ł."""

_SPELT = {"ñ": "nzz", "Ñ": "nzz", "ß": "ss"}  # ñ comes after every other n
_KEYS = str.maketrans(BASES | _SPELT)


def alphabetical_key(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_KEYS).lower()


class Alphabetical(models.Func):
    """Álvarez first, and de la Prueba under D."""

    function = "alphabetical"

    def as_postgresql(self, compiler: Any, connection: Any, **_: Any) -> Any:
        key: models.Func = Lower(*self.get_source_expressions())
        for letter, spelt in _SPELT.items():
            key = Replace(key, models.Value(letter), models.Value(spelt))
        # It searches this table from the start for each character, so plain ones come first.
        table = {same: same for same in string.ascii_lowercase + " "} | BASES
        sides = (models.Value("".join(side)) for side in (table, table.values()))
        return compiler.compile(models.Func(key, *sides, function="translate"))


@receiver(connection_created)
def _teach_sqlite(connection: Any, **_: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function(
            Alphabetical.function, 1, alphabetical_key, deterministic=True
        )

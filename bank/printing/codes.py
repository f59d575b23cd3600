"""Variant codes: five characters that survive handwriting, a photocopier and a spreadsheet."""

import hashlib
import itertools
import unicodedata
from collections.abc import Collection, Iterator

from solver.errors import TorsorError
from solver.locales import gettext_noop, translate

_DIGITS, _LETTERS = "0123456789", "ACFHJKMNPRTWX"
# Its size is prime and each place has its own weight, so any one slip or swap changes the sum.
ALPHABET = _DIGITS + _LETTERS
# A letter and then a digit: no code is a word, a number or a date.
_PLACES = (_LETTERS, _DIGITS, ALPHABET, ALPHABET)
_LOOK_ALIKES = str.maketrans("OQDILZSGB", "000112568")
_MAX_TAKEN = 50_000  # of 68,770


def codes_from(seed: int, taken: Collection[str] = ()) -> Iterator[str]:
    """Distinct codes, always the same for a seed, that are none of those `taken`."""
    seen = set(taken)
    for position in itertools.count():
        if len(seen) >= _MAX_TAKEN:
            raise TorsorError(f"No more than {_MAX_TAKEN:,} papers can be told apart by code.")
        digest = hashlib.sha256(f"{seed}/{position}".encode()).digest()
        body = "".join(
            place[byte % len(place)] for place, byte in zip(_PLACES, digest[:4], strict=True)
        )
        if (code := body + _check_character(body)) not in seen:
            seen.add(code)
            yield code


def read_code(typed: str, locale: str = "en") -> str:
    """The code that was meant, whatever its case, spacing and look-alike letters."""
    letters = filter(str.isalnum, unicodedata.normalize("NFKC", typed).upper())
    code = "".join(letters).translate(_LOOK_ALIKES)
    if len(code) != len(_PLACES) + 1:
        message = gettext_noop("“%(code)s” is not a variant code: a code has five characters.")
    elif not set(code) <= set(ALPHABET) or code[-1] != _check_character(code[:-1]):
        message = gettext_noop("The code “%(code)s” is mistyped. Compare it with the paper.")
    else:
        return code
    raise TorsorError(translate("bank", message, locale) % {"code": typed.strip()[:20]})


def _check_character(body: str) -> str:
    total = sum(weight * ALPHABET.index(letter) for weight, letter in enumerate(body, 2))
    return ALPHABET[-total % len(ALPHABET)]

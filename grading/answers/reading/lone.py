"""Most answers are one numeral and a unit, and need neither the scanner nor the parser."""

import math
import re

from grading.answers.reading.numerals import DIGITS, read_numeral
from grading.answers.reading.vocabulary import BUILT_IN

_SIGN = re.compile(" *([-+]?)")
# An e or an x might go on with the number, so the scanner must decide.
_BEFORE_UNIT = re.compile(
    rf"(?:[eE]([-+]?[0-9]++))? *+(?:\Z|(?![eExX]|{BUILT_IN})(?=[^\W\d_]|[°%]))"
)


def lone_number(text: str, mark: str) -> tuple[float, int, int] | None:
    """The value and figures of a text like -1.5e3 kN, and where its unit starts."""
    sign = _SIGN.match(text)
    assert sign
    digits = DIGITS.match(text, sign.end())
    if not digits or not (rest := _BEFORE_UNIT.match(text, digits.end())):
        return None
    numeral = read_numeral(digits, mark, rest[1] or "", mantissa=bool(rest[1]))
    if math.isinf(numeral.value):
        return None
    return -numeral.value if sign[1] == "-" else numeral.value, numeral.figures, rest.end()

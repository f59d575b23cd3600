"""What the scanner hands to the parser."""

from dataclasses import dataclass
from typing import Any


@dataclass(slots=True)
class Token:
    """An operator's kind is its sign, with `(` and `)` for every bracket. The other kinds:

    number (a `Numeral`), atom (an `Expr`), function (its name), root (its index), frac,
    unit (an `Expr`), angle (a `Unit`), primes and d/dx (the order of a derivative),
    euler, end.
    """

    kind: str
    start: int
    end: int
    value: Any = None


STARTS_OPERAND = frozenset(
    {"number", "atom", "unit", "function", "root", "frac", "d/dx", "euler", "("}
)
ENDS_OPERAND = frozenset({"number", "atom", "unit", "angle", "primes", ")", "|"})

"""The two things that any LMS can mark. A part is exported as some of these, or as none."""

from collections.abc import Mapping
from dataclasses import dataclass

from bank.tolerance import Accepted
from solver.spec import Text
from solver.units import Unit


@dataclass(frozen=True)
class NumberBlank:
    symbol: Text | str
    """Markup for what the number is called."""
    unit: Unit
    accepted: Accepted
    mistakes: Mapping[str, Accepted]
    whole: bool = False


@dataclass(frozen=True)
class Menu:
    options: Mapping[str, Text]
    key: str
    mistakes: Mapping[str, str]
    """By option, the one mistake that leads to it."""


Blank = NumberBlank | Menu

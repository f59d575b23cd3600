"""What the rest of Torsor may ask of a part, whatever its kind.

A part does not know its own id, so methods take it as `name`.
"""

from abc import abstractmethod
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple, Protocol, Self

import numpy as np
from pydantic import Field

from bank.curves import Axes
from bank.kinds.blanks import Blank
from bank.kinds.fields import Formula
from solver.errors import Location
from solver.expressions.functions import Array
from solver.locales import gettext_noop, translate
from solver.notation import Symbol
from solver.spec import Spec, Text, TextField
from solver.steps.batch import Batch
from solver.steps.checks import Scope
from solver.units import ONE, Quantity, Unit

Value = float | str
"""A number in SI, or the id of an option."""


class Latex(str):
    """To be set as maths."""


Printed = Latex | Text | str | float | None | Sequence["Printed"]
"""For paper. A `Text` is an author's markup, and a plain string stays as it is."""


class Variant(Protocol):
    """What a part needs of a solved variant."""

    @property
    def mistakes(self) -> Mapping[str, Mapping[str, Value]]: ...
    @property
    def parameters(self) -> Mapping[str, Quantity]: ...
    @property
    def solved(self) -> Mapping[str, Any]: ...
    def value(self, name: str) -> Value: ...
    def batch(self) -> Batch: ...
    def symbol(self, name: str) -> Symbol: ...
    def shuffled(self, items: list[str], stream: str) -> list[str]: ...


class Names(NamedTuple):
    """What a template defines, for a part to be checked against."""

    scope: Scope
    with_symbols: Scope
    """The template's `symbols` too."""
    respelt: Container[str]
    """Those under `notation`."""


class Entry(NamedTuple):
    """What a student is given to answer with. It never holds a key."""

    widget: str
    """The name of a template in `bank/widgets/`."""
    symbol: str | None = None
    """Markup to stand before the field."""
    unit: str = ""
    options: Mapping[str, Text] = {}
    symbols: tuple[str, ...] = ()
    axes: Axes | None = None


class Comparison(NamedTuple):
    """A key, found in two ways."""

    part: str
    field: str
    """The one that gives the second way."""
    sources: tuple[str, str]
    first: Array
    second: Array
    difference: Array
    unit: Unit = ONE


class Part(Spec):
    kind: str
    ask: TextField | None = None
    points: float = Field(default=1, gt=0, le=1000)

    requires: ClassVar[tuple[str, ...]] = ()
    refuses: ClassVar[frozenset[str]] = frozenset()
    """Fields of the class that an author may not give to this kind."""
    key_varies: ClassVar[bool] = True
    stored_length: ClassVar[int] = 2_000
    """Past the limit of an answer, so that one which is cut to it is still seen to be too long."""

    # In a template

    @classmethod
    def implied_by(cls, fields: Mapping[str, Any]) -> bool:
        """Whether a part with these fields and no `kind` is of this kind."""
        return False

    @abstractmethod
    def check(self, name: str, names: Names) -> None:
        """Raises if the part does not agree with the rest of its template."""

    def check_mistake(self, name: str, wrong: Formula, names: Names) -> bool:
        """Whether a mistake that names this part replaces its key, and not a step."""
        return False

    def texts(self) -> Iterator[tuple[Location, Text]]:
        """The author's words that a student reads."""
        if self.ask:
            yield ("ask",), self.ask

    def compare(self, name: str, batch: Batch, free: Mapping[str, float]) -> Comparison | None:
        """`free` has a value for each of the template's symbols that no variant fixes."""
        return None

    def solve(self, batch: Batch) -> Sequence[Any]:
        """For each variant, JSON to store as its `solved`, if the steps do not hold the key."""
        return ()

    def with_rtol(self, rtol: float) -> Self:
        return self.model_copy(update={"rtol": rtol}) if hasattr(self, "rtol") else self

    # On screen

    def subject(self, name: str) -> str:
        """Markup for the symbol of what is to be found."""
        return f"{{{{{name}.symbol}}}}"

    def request(self, name: str, locale: str) -> str:
        """Markup for what is asked, where the author has not worded it."""
        return translate("bank", gettext_noop("Find %s."), locale) % self.subject(name)

    @abstractmethod
    def entry(self, variant: Variant, name: str) -> Entry: ...

    @abstractmethod
    def key_markup(self, variant: Variant, name: str, locale: str) -> Text | str:
        """The key, as it is shown."""

    @abstractmethod
    def key_text(self, variant: Variant, name: str) -> str:
        """The key, as `torsor solve` spells it."""

    def key_typed(self, variant: Variant, name: str, locale: str) -> str:
        """What a student would send who copied the key as it is shown."""
        return self.key_text(variant, name)

    # On paper

    @abstractmethod
    def box(self, variant: Variant, name: str, locale: str) -> dict[str, Printed]:
        """The place for the answer: a `layout` of `printing/style.typ`, and what that needs."""

    def printed_range(self, variant: Variant, name: str, locale: str) -> Printed:
        return None

    def printed_mistake(self, value: Value | None, wrong: Formula | None, locale: str) -> Printed:
        """A mistake's answer, from the value that it leads to or what it puts for this part."""
        return None

    def key_cells(self, variant: Variant, name: str) -> list[Value] | None:
        """Key, unit, lowest and highest for a spreadsheet. None leaves the key as it is shown."""
        return None

    # In an export

    def blanks(self, variant: Variant, name: str) -> dict[str, Blank]:
        """By ids that are alike in every variant. They share the part's points equally."""
        return {}

    def export_losses(self) -> Iterator[str]:
        """Untranslated messages, in which `%(part)s` stands for the part."""
        yield from ()

    # In a regrade

    @property
    def answer_form(self) -> str:
        """Parts with the same form can read each other's answers."""
        return self.kind

    def unit_lost_in(self, new: "Part") -> str | None:
        """The unit that answers were given in, if `new` would read them in another."""
        return None


def relative_difference(first: Array, second: Array, ignore_sign: bool, floor: float = 0) -> Array:
    """Relative to `floor` at least, below which round-off would swamp a zero."""
    if ignore_sign:
        first, second = np.abs(first), np.abs(second)
    scale = np.maximum(np.maximum(np.abs(first), np.abs(second)), floor)
    with np.errstate(all="ignore"):
        difference = np.where(first == second, 0, np.abs(first - second) / scale)
    return np.nan_to_num(difference, nan=np.inf)

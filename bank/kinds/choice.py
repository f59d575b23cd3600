"""Parts answered by choosing one option."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from bank.kinds.base import Entry, Printed, Value, Variant
from bank.kinds.blanks import Blank, Menu
from bank.kinds.fields import Formula
from bank.kinds.stepped import Fault, StepPart, mistaken_answers
from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind, Options
from solver.spec import Text, TextField, scalar


def _option_id(text: str) -> str:
    if not re.fullmatch(r"[\w-]{1,40}", text):
        raise TorsorError(f"'{text:.60}' cannot be an option's id. Use letters, digits, - and _.")
    return text


def _labelled(options: Any) -> Any:
    return {str(option): option for option in options} if isinstance(options, list) else options


Labels = Annotated[dict[Annotated[str, scalar(_option_id)], TextField], BeforeValidator(_labelled)]


class ChoicePart(StepPart):
    options: Labels
    shuffle: bool = False

    requires = ("options",)
    hides_undefined = True

    @classmethod
    def implied_by(cls, fields: Mapping[str, Any]) -> bool:
        return "options" in fields

    @model_validator(mode="after")
    def _is_a_choice(self) -> Self:
        if len(self.options) < 2:
            raise TorsorError("A choice needs two options or more.", ("options",))
        return self

    def texts(self) -> Iterator[tuple[Location, Text]]:
        yield from super().texts()
        yield from ((("options", option), label) for option, label in self.options.items())

    def wanted(self) -> tuple[str, Kind]:
        return "options", Options(frozenset(self.options))

    def passes(self, keys: Array, answers: Array) -> Array:
        return np.asarray(keys == answers)

    def same(self, keys: Array, others: Array) -> Array:
        return self.passes(keys, others)

    def difference(self, first: Array, second: Array) -> Array:
        return np.asarray(first != second, dtype=float)

    def faults(self, keys: Array) -> Iterator[Fault]:
        for row in np.flatnonzero(keys == ""):
            what = "is chosen between values that are not defined"
            yield Fault(int(row), what, "Rule such values out under 'require'.")

    def label(self, option: str) -> Text | str:
        return self.options.get(option, option)

    def telling_mistakes(self, variant: Variant, name: str) -> dict[str, str]:
        """By option. Many slips end in the same one, so it tells of a mistake only if one does."""
        answers = mistaken_answers(variant, name)
        leading = Counter(answers.values())
        return {str(option): m for m, option in answers.items() if leading[option] == 1}

    def entry(self, variant: Variant, name: str) -> Entry:
        order = variant.shuffled(list(self.options), name) if self.shuffle else self.options
        return Entry("options", options={option: self.options[option] for option in order})

    def key_markup(self, variant: Variant, name: str, locale: str) -> Text:
        return self.options[self.key_text(variant, name)]

    def key_text(self, variant: Variant, name: str) -> str:
        return str(self.key(variant, name))

    def box(self, variant: Variant, name: str, locale: str) -> dict[str, Printed]:
        return {"layout": "options", "options": list(self.entry(variant, name).options.values())}

    def printed_mistake(self, value: Value | None, wrong: Formula | None, locale: str) -> Printed:
        return None if value is None else self.label(str(value))

    def blanks(self, variant: Variant, name: str) -> dict[str, Blank]:
        options, key = self.entry(variant, name).options, self.key_text(variant, name)
        return {name: Menu(options, key, self.telling_mistakes(variant, name))}

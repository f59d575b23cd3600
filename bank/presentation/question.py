"""What a student sees of a variant. Nothing here holds a key."""

import math
from dataclasses import dataclass

from bank.curves import Axes
from bank.format.markup import Passage, placeholders
from bank.kinds.base import Part
from bank.kinds.number import NumberPart
from bank.presentation.wording import Wording
from bank.variants.instance import Instance
from solver.locales import gettext_noop
from solver.notation import number_text


@dataclass(frozen=True)
class Prompt:
    id: str
    kind: str
    widget: str
    """The template of its input."""
    points: float
    ask: Passage
    symbol: Passage | None
    """What a numeric answer is called, to stand before the field."""
    unit: str
    """The unit of a bare number; empty if there is none, or the student must type one."""
    options: dict[str, Passage]
    symbols: tuple[str, ...]
    axes: Axes | None
    """Those of a diagram that is to be drawn."""


@dataclass(frozen=True)
class Question:
    title: str
    statement: Passage
    prompts: list[Prompt]


def question(instance: Instance, locale: str) -> Question:
    spec, wording = instance.template.spec, Wording(instance, locale)
    prompts = [_prompt(name, part, wording) for name, part in spec.parts.items()]
    return Question(spec.title(locale), wording.passage(_statement(wording)), prompts)


def _statement(wording: Wording) -> str:
    """The author's text, then any datum that it leaves out."""
    spec, locale = wording.instance.template.spec, wording.locale
    statement = spec.statement(locale)
    shown = values_in(statement, *(part.ask(locale) for part in spec.parts.values() if part.ask))
    data = data_line(wording, set(spec.data) - shown)
    return f"{statement}\n\n{data}" if data else statement


def values_in(*texts: str) -> set[str]:
    """The names whose values these texts show."""
    return {name for text in texts for name, show in placeholders(text) if show != "symbol"}


def data_line(wording: Wording, names: set[str]) -> str:
    """Markup that gives the data among these names, in the template's order. Empty if none is."""
    spec = wording.instance.template.spec
    data = "; ".join(f"{{{{{name}}}}}" for name in spec.data if name in names)
    heading = wording.translate(gettext_noop("Data:"))
    return f"{heading} {data}." if data else ""


def _ask(name: str, part: Part, wording: Wording) -> str:
    ask = part.ask or part.request(name, wording.locale)
    ask = ask if isinstance(ask, str) else ask(wording.locale)
    if isinstance(part, NumberPart) and part.period:
        note = wording.translate(gettext_noop("Angles %s° apart count as the same."))
        return f"{ask.rstrip()} {note % number_text(math.degrees(part.period), wording.locale)}"
    return ask


def _prompt(name: str, part: Part, wording: Wording) -> Prompt:
    entry = part.entry(wording.instance, name)
    return Prompt(
        id=name,
        kind=part.kind,
        widget=f"bank/widgets/{entry.widget}.html",
        points=part.points,
        ask=wording.passage(_ask(name, part, wording)),
        symbol=wording.passage(entry.symbol) if entry.symbol else None,
        unit=entry.unit,
        options={option: wording.passage(label) for option, label in entry.options.items()},
        symbols=entry.symbols,
        axes=entry.axes,
    )

"""What a student sees of a variant. Nothing here holds a key."""

from dataclasses import dataclass

from bank.format.markup import Passage, placeholders
from bank.format.parts import Part, PartKind
from bank.presentation.wording import Wording
from bank.variants.instance import Instance
from bank.variants.stream import shuffled
from solver.locales import gettext_noop
from solver.notation import unit_text

_FIND = gettext_noop("Find %s.")


@dataclass(frozen=True)
class Prompt:
    id: str
    kind: PartKind
    points: float
    ask: Passage
    symbol: Passage | None
    """What a numeric answer is called, to stand before the field."""
    unit: str
    """The unit of a bare number; empty if there is none, or the student must type one."""
    options: dict[str, Passage]
    symbols: tuple[str, ...]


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
    texts = [statement, *(part.ask(locale) for part in spec.parts.values() if part.ask)]
    shown = {name for text in texts for name, show in placeholders(text) if show != "symbol"}
    if data := "; ".join(f"{{{{{name}}}}}" for name in spec.parameters if name not in shown):
        heading = wording.translate(gettext_noop("Data:"))
        return f"{statement}\n\n{heading} {data}."
    return statement


def _prompt(name: str, part: Part, wording: Wording) -> Prompt:
    symbol = f"{{{{{part.step or name}.symbol}}}}"
    options = list(part.options)
    if part.shuffle:
        options = shuffled(options, wording.instance.seed or 0, name)
    return Prompt(
        id=name,
        kind=part.kind,
        points=part.points,
        ask=wording.passage(part.ask or wording.translate(_FIND) % symbol),
        symbol=None if part.formula or part.options else wording.passage(symbol),
        unit=unit_text(part.counts or part.unit) if part.unit_shown else "",
        options={option: wording.passage(part.options[option]) for option in options},
        symbols=tuple(dict.fromkeys([*part.symbols, *part.functions, *part.functions.values()])),
    )

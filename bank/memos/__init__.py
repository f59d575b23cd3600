"""What requests show but must not solve or draw. A worker does it once, and it is stored.

With `wait`, a function returns the thing itself, as the API must. A page does not wait: it gets a
`Shown` that may be `awaited`, and `memos.js` fills that in. Nothing here checks who may see what,
and no route serves a memo by its key.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from bank.caches import per_template
from bank.memos import store
from bank.memos.asking import obtain
from bank.memos.making import MAKERS, Wanted, plain_locale
from bank.memos.store import Missing
from bank.presentation import drawings
from bank.presentation.hints import Hint
from bank.presentation.sketches import sketches_in
from bank.presentation.solution import WorkedStep
from bank.template import Template
from bank.variants.instance import Instance


@dataclass(frozen=True)
class Shown:
    markup: str
    place: str = ""
    """Names it within a page. The API's HTML has none."""
    awaited: bool = False

    @property
    def svg(self) -> str:
        """So that a template can take it for a `Drawing`."""
        return self.markup


def figure(instance: Instance, locale: str, wait: bool = False) -> Shown | None:
    return _shown(Wanted.of("figure", instance, locale), instance, wait)


def solution(instance: Instance, locale: str) -> Shown | None:
    """The worked solution with its sketches and diagrams. It holds the keys."""
    return _shown(Wanted.of("solution", instance, locale), instance, wait=False)


def solution_html(instance: Instance, locale: str) -> str:
    """The same, waited for."""
    return str(_value(Wanted.of("solution", instance, locale), instance, wait=True))


def illustrated(
    instance: Instance, hints: list[Hint], locale: str, wait: bool = False
) -> list[list[tuple[WorkedStep, list[Shown]]]]:
    """Each step of these hints with its sketches."""
    wanted, every = Wanted.of("sketches", instance, locale), sketches_in(instance.template)
    places = ["" if wait else f"sketch-{index}" for index in range(len(every))]
    shown = {each: Shown("", place, True) for each, place in zip(every, places, strict=True)}
    if any(step.sketches for hint in hints for step in hint):
        with suppress(Missing):
            drawn = zip(every, _value(wanted, instance, wait), places, strict=True)
            shown = {each: Shown(svg, place) for each, svg, place in drawn if svg}
    return [
        [(step, [shown[each] for each in step.sketches if each in shown]) for step in hint]
        for hint in hints
    ]


def strip(instance: Instance, part: str, locale: str) -> list[str] | None:
    """The SVG of `Board.strip` and its two ends, if it has one. Raises `Missing` until drawn."""
    found: list[str] | None = _value(Wanted.of("strip", instance, locale, part), instance)
    return found


@per_template
def example(template: Template) -> Instance:
    """With all its parts. No page can do without it, so this waits."""
    template = template.plain
    if not template.address:
        return drawings.example(template)
    stored = obtain(Wanted("example", template.address), wait=True)
    return replace(Instance.from_json(template, *stored), address=template.address)


def thumbnail(template: Template, locale: str) -> str | None:
    """The SVG of the example's own figure."""
    svg: str | None = obtain(Wanted("thumbnail", template.address, plain_locale(locale)), wait=True)
    return svg


def objection(template: Template) -> str:
    """What today's checks find in a stored version, if they have run and found anything."""
    with suppress(Missing):
        return str(obtain(Wanted("objection", template.address), wait=False))
    return ""


def _shown(wanted: Wanted, instance: Instance, wait: bool) -> Shown | None:
    place = "" if wait else store.key(wanted.kind, wanted.address)
    try:
        markup = _value(wanted, instance, wait)
    except Missing:
        return Shown("", place, awaited=True)
    return Shown(markup, place) if markup else None


def _value(wanted: Wanted, instance: Instance, wait: bool = False) -> Any:
    """An instance that is stored nowhere, such as a draft's, exists only in a worker."""
    return obtain(wanted, wait) if wanted.address else MAKERS[wanted.kind](instance, wanted)

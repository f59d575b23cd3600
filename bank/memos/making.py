"""Each kind of memo, and how it is made. This is the slow half, which belongs in a worker."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple
from uuid import UUID

from django.template.loader import render_to_string
from django.utils import translation

from bank.format.source import Source
from bank.kinds.diagram import DiagramPart
from bank.memos import store
from bank.models import Variant, Version, template_of
from bank.presentation import drawings
from bank.presentation.boards import Board
from bank.presentation.sketches import illustrated_solution, sketches
from bank.recipes import Recipe, sample
from bank.template import Template
from bank.variants.instance import Instance
from bank.variants.solving import cross_check
from solver.errors import TorsorError
from solver.locales import decimal_mark, language_of

_NEIGHBOURS = 100
_LOCALES = {("en", "."): "en", ("es", ","): "es", ("es", "."): "es-mx"}


class Wanted(NamedTuple):
    kind: str
    address: str
    """That of an `Instance`."""
    locale: str = "en"
    part: str = ""

    @classmethod
    def of(cls, kind: str, instance: Instance, locale: str, part: str = "") -> "Wanted":
        """Locales that write alike share their memos."""
        return cls(kind, instance.address, plain_locale(locale), part)

    def key(self) -> str:
        """Variants share figures. Each has a memo of which it borrows, so this may be `Missing`."""
        if self.kind == "figure":
            return _figure_key(store.read(_stand_in_key(self.address)), self.locale)
        return store.key(*self)


def plain_locale(locale: str) -> str:
    return _LOCALES[language_of(locale), decimal_mark(locale)]


def _figure(instance: Instance, wanted: Wanted) -> str | None:
    drawing = drawings.figure(instance, wanted.locale)
    return drawing.svg if drawing else None


def _thumbnail(instance: Instance, wanted: Wanted) -> str | None:
    drawing = drawings.own_figure(instance, wanted.locale)
    return drawing.svg if drawing else None


def _strip(instance: Instance, wanted: Wanted) -> list[str] | None:
    strip = Board(instance, wanted.part, wanted.locale).strip()
    return [strip.drawing.svg, str(strip.first), str(strip.last)] if strip else None


def _sketches(instance: Instance, wanted: Wanted) -> list[str | None]:
    return [drawing.svg if drawing else None for drawing in sketches(instance, wanted.locale)]


def _solution(instance: Instance, wanted: Wanted) -> str:
    """With its text, since a step that reads the structure solves it to show its numbers."""
    locale = wanted.locale
    steps, diagrams = illustrated_solution(instance, locale), drawings.diagrams(instance, locale)
    with translation.override(language_of(locale)):
        return render_to_string("bank/_steps.html", {"steps": steps, "diagrams": diagrams}).strip()


def _example(instance: Instance, _: Wanted) -> list[Any]:
    return [instance.seed, instance.parameters_json(), instance.solution_json()]


def _objection(instance: Instance, _: Wanted) -> str:
    stored = instance.template.plain
    try:
        today = Template(Source(stored.source.text, stored.source.name), stored.derivation)
        with today.source.errors():
            cross_check(today, drawings.example(today).batch())
    except TorsorError as error:
        return str(error)
    return ""


MAKERS: dict[str, Callable[[Instance, Wanted], Any]] = {
    "figure": _figure,
    "thumbnail": _thumbnail,
    "strip": _strip,
    "sketches": _sketches,
    "solution": _solution,
    "example": _example,
    "objection": _objection,
}


def make(wanted: Wanted) -> Any:
    """Store it, unless somebody has meanwhile, and return it."""
    with suppress(store.Missing):
        return store.read(wanted.key())
    source, _, name = wanted.address.partition("/")
    if source == "variant":
        variant = Variant.objects.select_related("solution").get(id=name)
        instance, others = variant.instance(), _neighbours(variant)
    else:
        template = sample(Recipe.read(name)) if source == "sample" else template_of(UUID(name))
        instance, others = drawings.example(template), iter(())
    if wanted.kind == "figure" and store.lacking([own := _stand_in_key(wanted.address)]):
        borrowed = {_stand_in_key(other.address): _stand_in(other) for other in others}
        store.write(borrowed | {own: _stand_in(instance)})
        return make(wanted)
    value = MAKERS[wanted.kind](instance, wanted)
    store.write({wanted.key(): value})
    return value


def keep_example(template: Template, version: Version) -> None:
    """Publishing has just solved it, so no request need wait for that."""
    wanted = Wanted("example", version.address)
    store.write({wanted.key(): _example(drawings.example(template), wanted)})


def _neighbours(variant: Variant) -> Iterator[Instance]:
    """Whoever reads one of a batch is likely to read the rest, and then need not wait again."""
    first = variant.position - variant.position % _NEIGHBOURS
    batch = Variant.objects.filter(job=variant.job_id, version=variant.version_id)
    near = batch.filter(position__range=(first, first + _NEIGHBOURS - 1))
    yield from map(Variant.instance, near.select_related("solution")[:_NEIGHBOURS])


def draw_ahead(instances: Iterable[Instance], locale: str, also: Mapping[str, Any]) -> None:
    """Store what a student sees on opening each of these: its figure and its boards' beams.

    One that cannot be drawn holds up no other. Its page gives the error. `also` is stored too.
    """
    values = dict(also)
    needed: dict[str, tuple[Instance, Wanted]] = {}
    for instance in instances:
        figure = Wanted.of("figure", instance, locale)
        with suppress(TorsorError):
            borrowed = values[_stand_in_key(instance.address)] = _stand_in(instance)
            needed[_figure_key(borrowed, figure.locale)] = instance, figure
        for name, part in instance.template.spec.parts.items():
            if isinstance(part, DiagramPart):
                strip = Wanted.of("strip", instance, locale, name)
                needed[strip.key()] = instance, strip
    for key in store.lacking(list(needed)):
        instance, wanted = needed[key]
        with suppress(TorsorError):
            values[key] = MAKERS[wanted.kind](instance, wanted)
    store.write(values)


def _stand_in(instance: Instance) -> str:
    name = instance.template.plain.address.encode() + drawings.stand_in(instance).name
    return hashlib.sha256(name).hexdigest()[:32]


def _stand_in_key(address: str) -> str:
    return store.key("stand-in", address)


def _figure_key(stand_in: str, locale: str) -> str:
    return store.key("figure", stand_in, locale)

"""The slips that Torsor tries by itself, each with a weight that says how usual it is."""

import math
import zlib
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from bank.template import Template
from grading.marking.sites import Dialled, Site
from solver.dimensions import LENGTH, NUMBER
from solver.expressions.tree import PI, Apply, Expr, Name, Number
from solver.notation import Symbol

Kind = Literal["factor", "dropped", "sign", "trig", "mixed", "swapped", "unit", "power", "other"]

USUAL = 2.0
"""The least weight of the slips that every marker has seen."""

_FACTORS = {2: 2.5, 4: 0.7, 3: 0.4, 4 / 3: 0.4, 1.5: 0.3, math.pi: 0.2}  # and their inverses
_COEFFICIENTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 192, 384)  # of the textbooks' tables
_MAX_ALIKE = 6
_SIZES = (LENGTH**2, LENGTH**3, LENGTH**4)  # nobody takes an area or a modulus as negative
_OTHER_RATIO = {"sin": "cos", "cos": "sin"}


class Edit(NamedTuple):
    """The node at a site, or what is put in its place, times a number."""

    site: int
    by: float = 1.0
    to: Expr | None = None


@dataclass(eq=False)
class Slip:
    kind: Kind
    weight: float
    subject: str
    """The step in which it is first made, or the datum that is wrong throughout."""
    edits: list[Edit] = field(default_factory=list)

    @cached_property
    def id(self) -> str:
        digest = zlib.crc32(repr(self.edits).encode())
        return f"{self.kind}:{self.subject[:60]}:{digest:08x}"


class _Trial(NamedTuple):
    """A change at one site, and its weight alone there and as a slip made in other places too."""

    kind: Kind
    weight: float
    by: float = 1.0
    to: Expr | None = None
    shared: float = 0.0


class _Place(NamedTuple):
    """What makes sites alike."""

    step: str
    letter: str
    dimension: int
    node: str


def slips_in(template: Template, steps: Dialled) -> list[Slip]:
    """The most usual first."""
    found: dict[Hashable, Slip] = {}
    dimensions = {kind: index for index, kind in enumerate(template.kinds.values())}
    for index, site in enumerate(steps.sites):
        step = steps.lines[site.line].steps[0]
        place = _Place(
            step, Symbol.of(step).base, dimensions[template.kinds[step]], repr(site.node)
        )
        for trial in _trials(template, steps, site):
            edit, weight = Edit(index, trial.by, trial.to), trial.weight * site.open
            if weight:
                found[edit] = Slip(trial.kind, weight, step, [edit])
            for likeness, kind, subject in _likenesses(site, place, trial):
                if site.open or subject != step:
                    slip = found.setdefault(likeness, Slip(kind, trial.shared, subject))
                    slip.edits.append(edit)
    distinct: dict[frozenset[Hashable], Slip] = {}
    for slip in sorted(found.values(), key=lambda slip: -slip.weight):
        # A swap takes two names.
        if slip.kind != "swapped" or len({edit.to for edit in slip.edits}) > 1:
            distinct.setdefault(frozenset(_effect(steps, edit) for edit in slip.edits), slip)
    return list(distinct.values())


def constant_of(site: Site, edit: Edit) -> float | None:
    """What an edit multiplies its site by, if that is the same in every variant."""
    if edit.to is None:
        return edit.by
    both = isinstance(edit.to, Number) and isinstance(site.node, Number)
    return edit.to.value / site.node.value if both else None  # type: ignore[union-attr]


def _effect(steps: Dialled, edit: Edit) -> Hashable:
    site = steps.sites[edit.site]
    constant = constant_of(site, edit)
    return edit if constant is None else (site.dial, f"{constant**site.power:.6g}")


def _likenesses(site: Site, place: _Place, trial: _Trial) -> Iterator[tuple[Hashable, Kind, str]]:
    """The same slip in like places is one. Each family of places, its kind and its subject."""
    if not trial.shared:
        return
    step, letter, dimension, node = place
    kind, change = trial.kind, (trial.kind, trial.by, trial.to)
    if site.role != "factor":
        yield (change, letter, dimension, site.path), kind, step
        yield (change, node, "term"), kind, step
    elif kind == "trig":
        yield kind, kind, step
        yield (kind, step), kind, step
    else:
        if isinstance(site.node, Name) and site.node != PI:
            yield (change, node), kind, site.node.name
            yield (change, node, step), kind, step
            if kind == "mixed":
                yield frozenset([site.node, trial.to]), "swapped", site.node.name
                yield (frozenset([site.node, trial.to]), step), "swapped", step
        yield (change, node, dimension), kind, step


def _trials(template: Template, steps: Dialled, site: Site) -> Iterator[_Trial]:
    node = site.node
    if site.role != "factor":
        if node != Number(0):
            size = template.kinds[steps.lines[site.line].steps[0]] in _SIZES
            yield from _on_a_term(site.role == "term", size)
        return
    match node:
        case Number(value, unit) if value and not unit.powers:
            yield from _on_a_coefficient(value)
        case Name("pi"):
            yield _Trial("factor", 2, to=Number(1), shared=2)
        case Name(name) if name not in steps.lines[site.line].steps:
            yield from _on_a_name(template, steps, site, name)
        case Apply("sin" | "cos" as ratio, angle):
            yield _Trial("trig", 3, to=Apply(_OTHER_RATIO[ratio], angle), shared=4)
            yield _Trial("trig", 0.7, to=Apply("tan", angle))
            yield _Trial("factor", 1.5, to=Number(1))
        case Apply("tan", _):
            yield _Trial("trig", 3, to=Apply("/", (Number(1), node)), shared=3)
        case Apply("**", (base, Number(exponent))):
            for other in (exponent - 1, exponent + 1):
                raised = base if other == 1 else Apply("**", (base, Number(other)))
                yield _Trial("power", 0.7, to=raised, shared=0.5)
        case Apply("max" | "min", candidates):
            yield from (_Trial("other", 3, to=candidate) for candidate in candidates)
        case Apply("hypot", (first, second)):
            yield _Trial("other", 1.5, to=Apply("+", (first, second)))


def _on_a_term(in_a_sum: bool, of_a_size: bool) -> Iterator[_Trial]:
    if in_a_sum:
        yield _Trial("dropped", 4, 0, shared=3)
    if in_a_sum or not of_a_size:
        yield _Trial("sign", 3 if in_a_sum else 1, -1, shared=1)
    for factor, weight in _FACTORS.items():
        for by in (factor, 1 / factor):
            yield _Trial("factor", weight, by, shared=weight * 0.8 if factor == 2 else 0)
    for by in (1e3, 1e-3, 10, 0.1):
        yield _Trial("unit", 0.3, by)


def _on_a_coefficient(value: float) -> Iterator[_Trial]:
    for other in sorted({*_COEFFICIENTS, 2 * value} - {value}):
        if other in (2 * value, value / 2):
            yield _Trial("factor", 3, to=Number(other), shared=2.8)
        elif other == 1 or abs(other - value) == 1:
            yield _Trial("factor", 1.5, to=Number(other), shared=1.2)
        elif value / 4 <= other <= value * 4:
            yield _Trial("factor", 0.5, to=Number(other), shared=0.3)


def _on_a_name(template: Template, steps: Dialled, site: Site, name: str) -> Iterator[_Trial]:
    kind, datum = template.kinds[name], name in template.spec.parameters
    if datum and kind == LENGTH:  # a radius for a diameter, half a span for the whole
        for by in (2, 0.5):
            yield _Trial("factor", 1.2 if abs(site.power) != 1 else 0, by, shared=2)
    unit = template.units.get(name)
    if datum and unit and unit.factor != 1:
        yield _Trial("unit", 0, 1 / unit.factor, shared=2)
        yield from (_Trial("unit", 0, by, shared=0.3) for by in (10, 0.1) if not unit.angle)
    if kind == NUMBER and not (unit and unit.angle):  # as a factor of safety
        yield _Trial("factor", 1.5, to=Number(1), shared=1.5)
    for other, weight in _alike(template, steps, site, name):
        yield _Trial("mixed", weight, to=Name(other), shared=weight)


def _alike(template: Template, steps: Dialled, site: Site, name: str) -> list[tuple[str, float]]:
    """What may be taken for it: best, a quantity of its own sort that is written much like it."""
    own, data, found = steps.lines[site.line].steps, template.spec.parameters, []
    wanted = template.kinds[name]
    for other, kind in template.kinds.items():
        if kind != wanted or other == name or other in own:
            continue
        namesake = Symbol.of(other).base == Symbol.of(name).base
        sort = (other in data) == (name in data)
        if own[0] not in steps.graph.upstream(other) and (namesake or kind != NUMBER):
            found.append((other, 0.3 * (3 if namesake else 1) * (2.5 if sort else 1)))
    return sorted(found, key=lambda pair: -pair[1])[:_MAX_ALIKE]

"""What is exported, and the report of what a format could not carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bank.format.parts import Part
from bank.presentation.drawings import diagrams
from bank.printing.papers import Problem
from bank.template import Template
from bank.variants.instance import Instance
from solver.locales import gettext_noop, translate

_FORMULA = gettext_noop("Part %(part)s is left out: it asks for a formula.")
_UNIT = gettext_noop("Part %(part)s shows its unit, since a student cannot type one.")
_FIGURES = gettext_noop("Part %(part)s does not check significant figures.")
_FOLLOW_THROUGH = gettext_noop("There is no follow-through: each part is marked on its own.")
_NEAR_MISSES = gettext_noop("A slip in a sign or a unit earns no credit.")
_DIAGRAMS = gettext_noop("The worked solution comes without its diagrams.")


@dataclass(frozen=True)
class Pool:
    """The variants of one problem, from which the LMS picks one for each student."""

    instances: Sequence[Instance]
    points: float

    @property
    def template(self) -> Template:
        return self.instances[0].template

    @property
    def parts(self) -> dict[str, Part]:
        """Those that an LMS can mark."""
        return {name: part for name, part in self.template.spec.parts.items() if not part.formula}

    def part_points(self) -> dict[str, float]:
        points = Problem(self.instances[0], self.points).part_points()
        return {name: points[name] for name in self.parts}

    def note(self, message: str, locale: str, **values: str) -> str:
        return f"{self.template.spec.id}: {translate('bank', message, locale) % values}"

    def losses(self, locale: str) -> Iterator[str]:
        """What neither format carries."""
        spec = self.template.spec
        for name, part in spec.parts.items():
            if part.formula:
                yield self.note(_FORMULA, locale, part=name)
            if part.unit.powers and not part.unit_shown:
                yield self.note(_UNIT, locale, part=name)
            if part.sigfigs:
                yield self.note(_FIGURES, locale, part=name)
        if len(self.parts) > 1 and spec.credit.follow_through:
            yield self.note(_FOLLOW_THROUGH, locale)
        if self.parts and (spec.credit.sign_slip or spec.credit.unit_slip):
            yield self.note(_NEAR_MISSES, locale)
        if self.parts and diagrams(self.instances[0], locale):
            yield self.note(_DIAGRAMS, locale)

"""What is exported, and the report of what a format could not carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from bank.kinds.blanks import Blank
from bank.presentation.drawings import diagrams
from bank.printing.papers import Problem
from bank.template import Template
from bank.variants.instance import Instance
from solver.locales import gettext_noop, translate

_FOLLOW_THROUGH = gettext_noop("There is no follow-through: each part is marked on its own.")
_NEAR_MISSES = gettext_noop("A slip in a sign or a unit earns no credit.")
_DIAGRAMS = gettext_noop("The worked solution comes without its diagrams.")


def blanks(instance: Instance) -> dict[str, dict[str, Blank]]:
    """Those of each part that an LMS can mark."""
    parts = instance.template.spec.parts.items()
    return {name: found for name, part in parts if (found := part.blanks(instance, name))}


@dataclass(frozen=True)
class Pool:
    """The variants of one problem, from which the LMS picks one for each student."""

    instances: Sequence[Instance]
    points: float

    @property
    def template(self) -> Template:
        return self.instances[0].template

    @cached_property
    def parts(self) -> dict[str, list[str]]:
        """Those that an LMS can mark, with the ids of their blanks."""
        return {name: list(found) for name, found in blanks(self.instances[0]).items()}

    def blank_points(self) -> dict[str, float]:
        points = Problem(self.instances[0], self.points).part_points()
        return {id: points[name] / len(ids) for name, ids in self.parts.items() for id in ids}

    def note(self, message: str, locale: str, **values: str) -> str:
        return f"{self.template.spec.id}: {translate('bank', message, locale) % values}"

    def losses(self, locale: str) -> Iterator[str]:
        """What neither format carries."""
        spec = self.template.spec
        for name, part in spec.parts.items():
            yield from (self.note(loss, locale, part=name) for loss in part.export_losses())
        if len(self.parts) > 1 and spec.credit.follow_through:
            yield self.note(_FOLLOW_THROUGH, locale)
        if self.parts and (spec.credit.sign_slip or spec.credit.unit_slip):
            yield self.note(_NEAR_MISSES, locale)
        if self.parts and diagrams(self.instances[0], locale):
            yield self.note(_DIAGRAMS, locale)

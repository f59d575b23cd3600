"""What a regrade marks with, and whether a corrected problem is still the one that was set."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from bank.format.spec import Credit
from bank.kinds.base import Part
from bank.models import Version
from courses.assignments.rules import regimes
from courses.models import Assignment, Item
from solver.errors import TorsorError

CREDIT_RULES = ("follow_through", "unexplained", "sign_slip", "unit_slip")


@dataclass(frozen=True)
class ItemPlan:
    versions: list[Version]
    parts: list[str]
    rtol: float | None

    def version_for(self, old: Version) -> Version:
        """A topic's item has one for each of its problems. A generated one has none, and
        each layout stays. Any other has just one."""
        if not self.versions:
            return old
        return next((v for v in self.versions if v.problem_id == old.problem_id), self.versions[0])


@dataclass(frozen=True)
class Plan:
    """`Regrade.changes`, read. It holds every setting, so applying it twice is applying it once."""

    items: Mapping[int, ItemPlan]
    percents: Mapping[str, int]

    @classmethod
    def from_json(cls, changes: Mapping[str, Any]) -> "Plan":
        ids = {each for item in changes["items"].values() for each in item["versions"]}
        found = Version.objects.filter(id__in=ids).select_related("problem")
        versions = {str(version.id): version for version in found.defer("source", "derivation")}
        items = {
            int(key): ItemPlan([versions[v] for v in item["versions"]], item["parts"], item["rtol"])
            for key, item in changes["items"].items()
        }
        return cls(items, {"unexplained": 100} | changes["credit"])  # older plans lack it

    def to_json(self) -> dict[str, Any]:
        items = {
            str(key): {
                "versions": [str(v.id) for v in i.versions],
                "parts": i.parts,
                "rtol": i.rtol,
            }
            for key, i in self.items.items()
        }
        return {"items": items, "credit": dict(self.percents)}

    @property
    def credit(self) -> Credit:
        return Assignment(**self.percents).credit


def plan_item(item: Item, versions: Mapping[Version, Version], rtol: float | None) -> ItemPlan:
    """`versions` leads from each one that is set to the one to mark with."""
    asked = {old: _asked(old, item.parts) for old in versions}
    for old, new in versions.items():
        check_fit(old, new, item)
    # A part that a new version adds was never put to the students, and must not count.
    parts: list[str] = item.parts
    if any(_asked(new, parts).keys() != asked[old].keys() for old, new in versions.items()):
        parts = list(dict.fromkeys(name for names in asked.values() for name in names))
    for old, new in versions.items():
        for name in _asked(new, parts).keys() - asked[old].keys():
            raise _misfit(new, _("it adds the part “%(name)s”, which was not asked."), name=name)
    return ItemPlan(list(versions.values()), parts, rtol)


def check_fit(old: Version, new: Version, item: Item) -> None:
    """The stored values, and the answers as they were typed, must mean the same under `new`."""
    before, after = old.template.spec, new.template.spec
    for name in sorted({*after.parameters, *after.tables} - {*before.parameters, *before.tables}):
        raise _misfit(new, _("students were given no value for “%(name)s”."), name=name)
    for name in (*before.parameters, *before.tables):
        if not after.takes_values_of(before, name):
            reason = _("it has no parameter “%(name)s” that takes the values already given.")
            raise _misfit(new, reason, name=name)
    check_regime(new, item)
    for name, part in _asked(old, item.parts).items():
        if name not in after.parts:
            raise _misfit(new, _("it lacks the part “%(name)s”, which was asked."), name=name)
        if part.answer_form != after.parts[name].answer_form:
            raise _misfit(new, _("its part “%(name)s” takes another kind of answer."), name=name)
        if unit := part.unit_lost_in(after.parts[name]):
            reason = _("students answered “%(name)s” in %(unit)s. Keep that unit, and show it.")
            raise _misfit(new, reason, name=name, unit=unit)


def check_regime(version: Version, item: Item) -> None:
    """Late joiners and fresh practice are still drawn in the regime that the class is held to."""
    for step, option in item.regime.items():
        if option not in regimes(version.template).get(step, ()):
            reason = _("the class is held to “%(step)s = %(option)s”, which it lacks.")
            raise _misfit(version, reason, step=step, option=option)


def _asked(version: Version, parts: list[str]) -> dict[str, Part]:
    return version.template.asking(tuple(parts), None).spec.parts


def _misfit(version: Version, reason: str, **names: str) -> TorsorError:
    return TorsorError(
        _("Version %(number)d of %(problem)s cannot mark this work: %(reason)s")
        % {"number": version.number, "problem": version.problem, "reason": reason % names}
    )

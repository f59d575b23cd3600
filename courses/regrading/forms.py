"""The form that asks for a regrade."""

from contextlib import suppress
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from bank.language import get_language
from bank.models import Problem, Version
from courses.models import Assignment, Item
from courses.regrading.rules.plan import CREDIT_RULES, check_fit
from courses.regrading.rules.regrades import ItemChange, usable_problems
from solver.errors import TorsorError

_CURRENT = "*"  # no problem has this id


class RegradeForm(forms.Form):
    def __init__(self, assignment: Assignment, actor: User, data: Any) -> None:
        super().__init__(data)
        usable = usable_problems(assignment, actor).defer("current__source", "current__derivation")
        problems = {problem.id: problem for problem in usable}
        self.items = list(assignment.items.prefetch_related("versions"))
        for item in self.items:
            choices = _choices(item, problems)
            self.fields[f"version-{item.id}"] = forms.ChoiceField(
                label=_("Mark with"),
                choices=choices,
                initial=_CURRENT if _CURRENT in choices else "",
                required=False,
            )
            self.fields[f"tolerance-{item.id}"] = forms.FloatField(
                label=_("Tolerance (%)"),
                help_text=_("Empty keeps that of each part, usually one per cent."),
                initial=item.rtol and round(item.rtol * 100, 9),
                required=False,
                min_value=0.001,
                max_value=50,
            )
        credit = forms.fields_for_model(Assignment, CREDIT_RULES)
        self.fields |= credit
        credit["unexplained"].required = "unexplained" in self.data  # left out, it is kept
        self.initial = {rule: getattr(assignment, rule) for rule in CREDIT_RULES}

    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        by_item = [
            (item_title(number, item), [self[f"version-{item.id}"], self[f"tolerance-{item.id}"]])
            for number, item in enumerate(self.items, 1)
        ]
        return [*by_item, (_("Near misses"), [self[rule] for rule in CREDIT_RULES])]

    def item_changes(self) -> dict[int, ItemChange]:
        changes = {}
        for item in self.items:
            chosen, tolerance = self.cleaned_data[f"version-{item.id}"], f"tolerance-{item.id}"
            change = ItemChange(current=True) if chosen == _CURRENT else ItemChange(problem=chosen)
            if tolerance in self.changed_data:
                change["rtol"] = self.cleaned_data[tolerance] and self.cleaned_data[tolerance] / 100
            changes[item.id] = change
        return changes

    def credit(self) -> dict[str, int]:
        return {rule: self.cleaned_data[rule] for rule in CREDIT_RULES if rule in self.data}


def item_title(number: int, item: Item) -> str:
    return f"{number}. {item.title(get_language())}"


def _choices(item: Item, problems: dict[int, Problem]) -> dict[str, str]:
    if item.recipe:
        return {"": _("Each student's own structure")}
    versions = list(item.versions.all())
    current = [problems[v.problem_id].version for v in versions if v.problem_id in problems]
    newer = [version for version in current if version not in versions]
    if item.topic:
        choices = {"": _("The versions in use")}
        return choices | ({_CURRENT: _("Each problem's current version")} if newer else {})
    (old,) = versions
    choices = {"": _("Version %(number)d, in use") % {"number": old.number}}
    if newer:
        choices[_CURRENT] = _("Version %(number)d, the current one") % {"number": newer[0].number}
    # A built-in problem is corrected in a copy, so offer instructors' problems that would fit.
    for problem in problems.values():
        if problem.owner_id and problem.id != old.problem_id and _fits(old, problem.version, item):
            title = problem.version.template.spec.title(get_language())
            choices[problem.slug] = f"{title} ({problem.slug})"
    return choices


def _fits(old: Version, new: Version, item: Item) -> bool:
    with suppress(TorsorError):
        check_fit(old, new, item)
        return True
    return False

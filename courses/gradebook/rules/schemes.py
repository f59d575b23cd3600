"""Saying how the final grade is made: its scale, and its weighted categories."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from courses import audit
from courses.models import Assignment, Category, Course, Scheme

MAX_CATEGORIES = 30
MAX_LETTERS = 30
RULES = ["scale", "letters", "missing", "shown"]


def scheme_of(course: Course) -> Scheme:
    """Unsaved, with the usual rules, if the course gives no final grade yet."""
    usual = Scheme.Scale.TEN if course.locale.startswith("es") else Scheme.Scale.PERCENT
    return Scheme.objects.filter(course=course).first() or Scheme(course=course, scale=usual)


@transaction.atomic
def save_scheme(course: Course, actor: User, **rules: Any) -> Scheme:
    Course.objects.select_for_update().get(id=course.id)
    scheme = scheme_of(course)
    if "letters" in rules:
        rules["letters"] = _checked(rules["letters"])
    changed = {name: value for name, value in rules.items() if value != getattr(scheme, name)}
    if changed or not scheme.pk:
        vars(scheme).update(changed)
        scheme.clean_fields()
        scheme.save()
        if "letters" in changed:
            changed["letters"] = letters_text(scheme.letters)
        _audit(course, actor, **changed or {"scale": scheme.scale})
    return scheme


@transaction.atomic
def remove_scheme(course: Course, actor: User) -> None:
    """The course gives no final grade. Its categories wait for the next scheme."""
    if Scheme.objects.filter(course=course).delete()[0]:
        _audit(course, actor, scale=None)


def letters_text(letters: Sequence[Sequence[Any]]) -> str:
    return "; ".join(f"{letter} {least:g}" for letter, least in letters)


def _checked(letters: Sequence[Sequence[Any]]) -> list[list[Any]]:
    ranked = sorted(([letter.strip(), least] for letter, least in letters), key=lambda e: -e[1])
    names = {letter for letter, _least in ranked}
    if not 2 <= len(ranked) <= MAX_LETTERS or not all(0 < len(name) <= 30 for name in names):
        fault = _("Give from 2 to 30 letters, each of 30 characters at most.")
    elif len(names) < len(ranked) or any(a[1] == b[1] for a, b in pairwise(ranked)):
        fault = _("No two letters may have the same name or the same percentage.")
    elif ranked[-1][1] != 0 or not all(0 <= least <= 100 for _letter, least in ranked):
        fault = _("Percentages go from 0 to 100, and the lowest letter starts at 0.")
    else:
        return ranked
    raise ValidationError({"letters": fault})


def placeable(course: Course) -> QuerySet[Assignment]:
    return course.assignments.exclude(kind=Assignment.Kind.PRACTICE)


def work_in(course: Course) -> dict[int | None, list[UUID]]:
    """The ids of its assignments and outside columns, by category."""
    found: dict[int | None, list[UUID]] = {}
    for table in (placeable(course), course.outside_columns.all()):
        for key, category in table.values_list("id", "category"):
            found.setdefault(category, []).append(key)
    return found


@transaction.atomic
def save_category(category: Category, actor: User, work: Sequence[UUID] | None = None) -> None:
    """`work` is all that it is to hold, which leaves any other category."""
    course = category.course
    save_scheme(course, actor)
    category.clean_fields()
    others = [each.name.casefold() for each in course.categories.exclude(id=category.id)]
    if category.name.casefold() in others:
        raise ValidationError({"name": _("Another category has that name.")})
    if len(others) >= MAX_CATEGORIES:
        raise ValidationError({"name": _("A course may have 30 categories.")})
    category.save()
    titles: list[str] = []
    for table in (placeable(course), course.outside_columns.all()):
        if work is not None:
            table.filter(category=category).update(category=None)
            table.filter(id__in=work).update(category=category)
        titles += table.filter(category=category).values_list("title", flat=True)
    if work is not None and len(titles) != len(set(work)):
        fault = _("A category holds this course's assignments and columns, and no practice.")
        raise ValidationError({"work": fault})
    numbers = {"weight": category.weight, "drop_lowest": category.drop_lowest}
    _audit(course, actor, category=category.name, **numbers, work="; ".join(titles) or None)


@transaction.atomic
def delete_category(category: Category, actor: User) -> None:
    _audit(category.course, actor, category=category.name, weight=None)
    category.delete()


def _audit(course: Course, actor: User, **data: Any) -> None:
    audit.record(course, actor, "grading_changed", None, **data)

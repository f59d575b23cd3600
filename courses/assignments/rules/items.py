"""The problems of a draft."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from bank.catalogue import current_versions
from bank.memos import example
from bank.models import Version
from bank.recipes import Recipe, sample
from bank.template import Template
from bank.variants.instance import Instance
from courses.authoring.rules import private_copy
from courses.models import Assignment, Item
from solver.errors import Refused, TorsorError
from solver.expressions.kinds import Options

MAX_ITEMS = 30
FAMILY_POINTS = 10


def regimes(template: Template) -> dict[str, list[str]]:
    """The steps that take one of several options, which a class can be held to."""
    kinds = template.kinds.items()
    return {n: sorted(k.ids) for n, k in kinds if isinstance(k, Options) and len(k.ids) > 1}


@transaction.atomic
def add_problem(assignment: Assignment, version: Version, **choices: Any) -> Item:
    """`choices` are those of `change_item`. By default it is worth the template's own points."""
    item = _add(assignment, [version], min(version.template.points, 1000))
    change_item(item, **choices)
    return item


@transaction.atomic
def add_problems(assignment: Assignment, versions: Sequence[Version]) -> None:
    """All of them, or none."""
    if not versions:
        raise TorsorError(_("Choose at least one problem."))
    for version in versions:
        add_problem(assignment, version)


@transaction.atomic
def add_topic(
    assignment: Assignment, topic: str, count: int, points: float, actor: User
) -> list[Item]:
    """Each student gets `count` different problems from those that the topic has now."""
    pool = [version for version in current_versions(actor) if topic in version.template.spec.topics]
    if not 1 <= count <= len(pool):
        raise TorsorError(
            _("The bank has %(count)d problems on that topic.") % {"count": len(pool)}
        )
    return [_add(assignment, pool, points, topic=topic) for _each in range(count)]


@transaction.atomic
def add_family(assignment: Assignment, recipe: Recipe, **choices: Any) -> Item:
    """Each student gets a layout of their own. `choices` are those of `change_item`."""
    item = _add(assignment, [], FAMILY_POINTS, **recipe._asdict())
    change_item(item, **choices)
    return item


def _add(assignment: Assignment, versions: list[Version], points: float, **kind: Any) -> Item:
    _require_draft(assignment)
    positions = list(assignment.items.values_list("position", flat=True))
    if len(positions) >= MAX_ITEMS:
        raise TorsorError(_("An assignment may have %(count)d problems.") % {"count": MAX_ITEMS})
    item = Item(
        assignment=assignment, position=max(positions, default=0) + 1, points=points, **kind
    )
    item.clean_fields()
    item.save()
    item.versions.set(versions)
    return item


@transaction.atomic
def change_item(
    item: Item,
    points: float | None = None,
    parts: Sequence[str] = (),
    rtol: float | None = None,
    regime: Mapping[str, str] | None = None,
) -> None:
    _require_draft(item.assignment)
    template = None if item.varies else item.versions.all()[0].template
    known, choices = (template.spec.parts, regimes(template)) if template else ({}, {})
    if unknown := [part for part in parts if part not in known]:
        raise TorsorError(_("This problem has no part “%(part)s”.") % {"part": unknown[0]})
    if any(option not in choices.get(step, ()) for step, option in (regime or {}).items()):
        raise TorsorError(_("This problem has no such regime."))
    if rtol is not None and not 0 < rtol <= 0.5:
        raise TorsorError(_("A tolerance is more than zero and at most one half."))
    item.points = item.points if points is None else points
    item.parts = [part for part in known if part in parts] if set(parts) != set(known) else []
    item.rtol, item.regime = rtol, dict(regime or {})
    item.clean_fields()
    item.save()


@transaction.atomic
def move_item(item: Item, places: int) -> None:
    _require_draft(item.assignment)
    others = list(item.assignment.items.all())
    index = others.index(item)
    others.insert(max(index + places, 0), others.pop(index))
    for position, each in enumerate(others, 1):
        Item.objects.filter(id=each.id).update(position=position)


@transaction.atomic
def remove_item(item: Item) -> None:
    _require_draft(item.assignment)
    item.delete()


def samples(assignment: Assignment) -> list[tuple[Item, Instance]]:
    """Each item as a student could get it, with its problem's example values."""
    shown = []
    for number, item in enumerate(assignment.items.prefetch_related("versions")):
        pool = item.versions.all()
        template = sample(item.recipe) if item.recipe else pool[number % len(pool)].template
        shown.append((item, example(template).asking(item.parts, item.rtol)))
    return shown


def has_public_key(item: Item) -> bool:
    """It counts, and anybody may practise its problem or read its template."""
    counts = item.assignment.kind != Assignment.Kind.PRACTICE
    return counts and any(version.problem.owner_id is None for version in item.versions.all())


@transaction.atomic
def use_private_copies(assignment: Assignment, actor: User) -> None:
    """In place of its built-in problems. Points, parts, tolerances and regimes stay."""
    _require_draft(assignment)
    copies: dict[Version, Version] = {}
    for item in assignment.items.prefetch_related("versions__problem"):
        for version in item.versions.all():
            if version.problem.owner_id is None and version not in copies:
                copies[version] = private_copy(version, actor)
        item.versions.set([copies.get(version, version) for version in item.versions.all()])


@transaction.atomic
def use_current_version(item: Item) -> None:
    """After its problem was edited. That must still have the parts and the regime chosen."""
    _require_draft(item.assignment)
    item.versions.set([version.problem.version for version in item.versions.all()])
    change_item(item, item.points, item.parts, item.rtol, item.regime)


def _require_draft(assignment: Assignment) -> None:
    if Assignment.objects.select_for_update().get(id=assignment.id).published:
        raise Refused(_("Withdraw the assignment before changing its problems."), "published")

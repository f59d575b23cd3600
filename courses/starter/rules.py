"""Setting the work that `fixtures/starter.yaml` plans."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

import yaml
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from bank.models import Problem
from bank.recipes import Recipe
from bank.template import FIXTURES
from courses.assignments import rules as assignments
from courses.gradebook.rules.schemes import save_category
from courses.models import Assignment, Category, Course
from courses.people.rules.enrolments import create_course, time_zones
from solver.errors import Refused, TorsorError
from solver.spec import Text

Kind = Assignment.Kind
YEARS = 10


def next_monday() -> date:
    today = timezone.localdate()
    return today + timedelta(7 - today.weekday())


@transaction.atomic
def create_starter(user: User, locale: str, time_zone: str, first_day: date | None) -> Course:
    """A browser may name a zone that we do not know. Then that of their last course will do."""
    if time_zone not in time_zones():
        latest = Course.objects.filter(enrolments__user=user).first()
        time_zone = latest.time_zone if latest else "UTC"
    name = _("Strength of materials")
    course = create_course(user, name=name, locale=locale, time_zone=time_zone)
    fill(course, user, first_day)
    return course


@transaction.atomic
def fill(course: Course, actor: User, first_day: date | None = None) -> list[Assignment]:
    """Drafts in the course's language, a week apart, and the weights of a final grade."""
    first_day = first_day or next_monday()
    if abs(first_day.year - timezone.now().year) > YEARS:
        raise TorsorError(_("Choose a first day within %(most)d years.") % {"most": YEARS})
    if Course.objects.select_for_update().get(id=course.id).assignments.exists():
        raise Refused(_("The starter course goes into a course with no assignments."), "not_empty")
    plan = yaml.safe_load((FIXTURES / "starter.yaml").read_text("utf-8"))
    categories = {key: _category(course, actor, **each) for key, each in plan["categories"].items()}
    with translation.override(course.locale):
        planned = list(_planned(plan["weeks"], course, first_day))
    return [
        draft(course, actor, problems, **rules, category=categories.get(category))
        for problems, category, rules in planned
    ]


def draft(course: Course, actor: User, problems: list[str], **rules: Any) -> Assignment:
    """`problems` are ids of the bank, or a family with its level, like `beam:2`."""
    assignment = Assignment(course=course, **assignments.DEFAULTS[rules["kind"]] | rules)
    assignments.save_assignment(assignment, actor)
    for name in problems:
        if ":" in name:
            assignments.add_family(assignment, Recipe.read(name))
        # An instructor may have taken an id before a built-in problem came to have it.
        elif problem := Problem.objects.filter(slug=name, owner=None).first():
            assignments.add_problem(assignment, problem.version)
    return assignment


def _category(course: Course, actor: User, name: dict[str, str], **rules: Any) -> Category:
    wording = Text(name)(course.locale)
    category = course.categories.filter(name__iexact=wording).first()
    if not category:
        save_category(category := Category(course=course, name=wording, **rules), actor)
    return category


def _planned(
    weeks: list[dict[str, Any]], course: Course, first_day: date
) -> Iterator[tuple[list[str], str, dict[str, Any]]]:
    """Each assignment's problems, category and rules. An exam has a week to itself."""

    def moment(days: int, hour: int, minute: int = 0) -> datetime:
        return datetime.combine(first_day + timedelta(days), time(hour, minute), course.zone)

    taught = 0
    for index, week in enumerate(weeks):
        title, start = Text(week["title"])(course.locale), 7 * index
        if "exam" in week:
            hours = {"opens": moment(start + 3, 9), "due": moment(start + 3, 21)}
            rules = {"kind": Kind.EXAM, "title": title, "minutes": week["minutes"], **hours}
            yield week["exam"], week["category"], rules
            continue
        taught += 1
        named, opens = {"week": taught, "subject": title}, moment(start, 0)
        title = _("Practice %(week)d: %(subject)s") % named
        yield week["practice"], "", {"kind": Kind.PRACTICE, "title": title, "opens": opens}
        title, due = _("Homework %(week)d: %(subject)s") % named, moment(start + 6, 23, 59)
        rules = {"kind": Kind.HOMEWORK, "title": title, "opens": opens, "due": due}
        yield week["homework"], "homework", rules

"""Asking a worker to print, export, mark a spreadsheet or sort scans, and listing those jobs."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import formats, timezone, translation
from django.utils.translation import gettext as _

from bank.exports import files
from bank.language import get_language
from bank.variants.stream import new_seed
from courses.models import Assignment, Item
from courses.paper.rules.printing import LAYOUT_COST, MAX_PROBLEMS, named_students
from solver import jobs
from solver.errors import Refused
from solver.models import Job

KINDS = ("print", "export", "mark_papers", "sort_scans")
MAX_EXPORTED_LAYOUTS = 100
"""One job makes them all, and must end well within a worker's time limit."""

KEPT = 10
"""How many of a page's latest jobs it lists. The files of earlier ones are dropped."""


def listed(kinds: Iterable[str], **subject: str) -> QuerySet[Job]:
    """Those about an `assignment`, or a `problem`, the newest first."""
    about = {f"arguments__{name}": value for name, value in subject.items()}
    return Job.objects.filter(kind__in=kinds, **about).order_by("-created")


def start(kind: str, owner: User, total: int, **arguments: Any) -> Job:
    """Its notes will be in the language that its owner is reading."""
    return jobs.enqueue(kind, {"reader": get_language(), **arguments}, total, owner)


def count_problems(assignment: Assignment) -> int:
    fixed = assignment.items.filter(family="").values("versions").distinct()
    return fixed.count() + assignment.items.exclude(family="").count()


def start_export(owner: User, problems: int, **arguments: Any) -> Job:
    """With a seed of its own, so that no paper's or student's values end up in a quiz."""
    if not problems:
        raise Refused(_("Add a problem first."), "empty")
    files.check_size(problems, arguments["count"])
    generated = Item.objects.filter(assignment=arguments.get("assignment")).exclude(family="")
    if generated.count() * arguments["count"] > MAX_EXPORTED_LAYOUTS:
        message = _("An export may hold %(most)d generated structures. Ask for fewer variants.")
        raise Refused(message % {"most": MAX_EXPORTED_LAYOUTS}, "too_many")
    return start("export", owner, problems * arguments["count"], seed=new_seed(), **arguments)


def usual_printing(assignment: Assignment) -> dict[str, Any]:
    course, day = assignment.course, assignment.opens or assignment.due
    has_class = course.students().exists()
    with translation.override(course.locale):
        date = formats.date_format(timezone.localtime(day)) if day else ""
    return {
        "names": has_class,
        "unnamed": 0 if has_class else 10,
        "date": date,
        "duration": f"{assignment.minutes} min" if assignment.minutes else "",
        "locale": course.locale,
    }


def groups_of(assignment: Assignment) -> list[str]:
    return sorted(set(assignment.course.students().values_list("section", flat=True)) - {""})


def start_printing(assignment: Assignment, owner: User, **options: Any) -> Job:
    """Raises Django's ValidationError."""
    if options["group"] not in ("", *groups_of(assignment)):
        raise ValidationError({"group": _("The course has no such group.")})
    if not assignment.published:
        raise ValidationError(_("Publish the assignment before printing it."))
    students = named_students(assignment, options["names"], options["group"])
    papers = students.count() + options["unnamed"]
    cost = sum(LAYOUT_COST if item.recipe else 1 for item in assignment.items.all())
    most = MAX_PROBLEMS // max(cost, 1)
    if not 1 <= papers <= most:
        raise ValidationError(_("Print 1 to %(most)d papers at a time.") % {"most": most})
    return start("print", owner, papers, assignment=str(assignment.id), **options)

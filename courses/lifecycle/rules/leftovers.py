"""What jobs keep of a course: their arguments, results and files, and the variants they drew."""

from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from bank.layouts import discard_unused_layouts
from bank.models import Variant
from courses.lifecycle.rules.holdings import held_by, links
from courses.models import Assignment, Course, Regrade
from solver.errors import Refused
from solver.models import Job, ReferenceSolution

_SUBJECTS: dict[str, Any] = {"assignment": Assignment, "regrade": Regrade, "course": Course}
_ABOUT_NOBODY = ("prepare", "add_copies", "draw_assignment", "export")
_AT_A_TIME = 5000


def jobs_of(root: Course | Assignment) -> QuerySet[Job]:
    """With those whose subject has been deleted, since nothing says whose they were."""
    held, ids = held_by(root), set[Any]()
    for table, rows in held.items():
        for link in links(table):
            if link.related_model is Job:
                ids.update(rows.values_list(link.attname, flat=True))
    for name, table in _SUBJECTS.items():
        if table not in held:
            continue
        others = table.objects.exclude(id__in=held[table].values("id"))
        theirs = set(map(str, others.values_list("id", flat=True)))
        naming = Job.objects.filter(arguments__has_key=name).values_list("id", f"arguments__{name}")
        ids.update(id for id, subject in naming if subject not in theirs)
    return Job.objects.filter(id__in=ids - {None})


def require_idle(jobs: QuerySet[Job]) -> None:
    """One that is under way could write again what has just been erased."""
    if jobs.exclude(Q(kind__in=_ABOUT_NOBODY) | Q(status__in=["done", "failed"])).exists():
        message = _("A job of this course, such as printing, is under way. Try again when it ends.")
        raise Refused(message, "busy")


def discard(jobs: QuerySet[Job]) -> None:
    """Once their subject has gone. A job stays if somebody elsewhere works on a variant of it."""
    unused = Variant.objects.filter(job__in=jobs, attempts=None)
    while solutions := list(unused.values_list("solution", flat=True)[:_AT_A_TIME]):
        Variant.objects.filter(solution__in=solutions).only("id").delete()
        ReferenceSolution.objects.filter(id__in=solutions).only("id").delete()
    discard_unused_layouts()
    jobs.filter(variants=None).delete()

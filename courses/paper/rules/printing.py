"""Turns an assignment's sittings into papers."""

from collections import Counter
from collections.abc import Iterator, Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from bank.printing.codes import codes_from
from bank.printing.layouts import Area, Layout
from bank.printing.papers import Paper, Problem
from bank.printing.stamps import Rectangle
from courses.coursework.rules.preparation import add_sittings
from courses.coursework.rules.sittings import attempts_of
from courses.models import Assignment, Attempt, Enrolment, Printout, Sitting
from courses.tables import plain
from solver import jobs, sql
from solver.errors import Refused
from solver.models import Job

MAX_PROBLEMS = 5_000
"""On all the papers of one job, so that it ends well within a worker's time limit."""
LAYOUT_COST = 8
"""A generated problem counts as so many, since it shares no figure or sketch with another."""
_AT_A_TIME = 100


def named_students(assignment: Assignment, names: bool, group: str) -> QuerySet[Enrolment]:
    students = assignment.course.students()
    return (students.filter(section=group) if group else students) if names else students.none()


def reserve(
    assignment: Assignment, students: QuerySet[Enrolment], unnamed: int, job: Job
) -> list[Sitting]:
    """A sitting with a code for each student, then some with no student.

    Those printed before are used again, so printing twice gives the same papers.
    """
    sittings = assignment.sittings.order_by("number")
    blank, printed = sittings.filter(enrolment=None, code=""), sittings.exclude(code="")
    while True:
        with transaction.atomic():
            if not Assignment.objects.select_for_update().get(id=assignment.id).published:
                raise Refused(_("Publish the assignment before printing it."), "not_published")
            spares = list(blank.select_for_update())
            waiting = list(students.exclude(sittings__assignment=assignment))
            loose = list(printed.filter(enrolment=None)[:unnamed])
            lacking = len(waiting) + unnamed - len(loose) - len(spares)
            if lacking <= 0:
                for student in waiting:
                    spares[0].enrolment = student
                    sql.save(spares.pop(0), "enrolment")
                own = sittings.filter(enrolment__in=students).select_related("enrolment")
                by_name = sorted(own, key=lambda sitting: plain(str(sitting.enrolment)))
                chosen = [*by_name, *loose, *spares[: unnamed - len(loose)]]
                codes = codes_from(assignment.seed, set(printed.values_list("code", flat=True)))
                new = [sitting for sitting in chosen if not sitting.code]
                for sitting in new:
                    sitting.code = next(codes)
                    sql.save(sitting, "code")
                jobs.advance(job)
                job.arguments.setdefault("coded", []).extend(str(sitting.id) for sitting in new)
                job.save(update_fields=["arguments"])
                return chosen
        add_sittings(assignment, lacking, job)


def take_back_codes(assignment: Assignment) -> None:
    """Those that cancelled jobs gave and no paper bears, so that it can still be withdrawn."""
    prints = Job.objects.filter(kind="print", arguments__assignment=str(assignment.id))
    if prints.filter(status__in=Job.ACTIVE).exists():
        return  # it may be printing them
    given = prints.filter(cancelled=True).values_list("arguments", flat=True)
    ids = {id for arguments in given for id in arguments.get("coded", ())}
    unused = assignment.sittings.filter(printouts=None, started=None, score=None, scans=None)
    unused.filter(id__in=ids).update(code="")


def printed_attempts(sitting: Sitting) -> list[Attempt]:
    """One for each item. Only practice has more, and then the first is printed."""
    first: dict[int | None, Attempt] = {}
    for attempt in attempts_of(sitting):
        first.setdefault(attempt.item_id, attempt)
    return list(first.values())


def problem_of(attempt: Attempt) -> Problem:
    assert attempt.item
    return Problem(attempt.instance(), attempt.item.points)


def paper_of(sitting: Sitting) -> Paper:
    problems, student = list(map(problem_of, printed_attempts(sitting))), sitting.enrolment
    name, number = (str(student), student.student_id) if student else ("", "")
    return Paper(sitting.code, problems, name, number, identity=str(sitting.id))


def keep_layouts(sittings: Sequence[Sitting], layouts: Sequence[Layout]) -> None:
    """Earlier ones stay, since their papers may be the ones that were handed out."""
    printouts = []
    for sitting, layout in zip(sittings, layouts, strict=True):
        attempts = [str(attempt.id) for attempt in printed_attempts(sitting)]
        areas = [{**area._asdict(), "attempt": attempts[area.problem]} for area in layout.areas]
        printouts.append(
            Printout(
                sitting=sitting,
                printing=layout.printing,
                size=layout.size,
                pages=layout.pages,
                name_line=layout.name,
                areas=areas,
            )
        )
    for first in range(0, len(printouts), _AT_A_TIME):
        Printout.objects.bulk_create(
            printouts[first : first + _AT_A_TIME],
            update_conflicts=True,
            update_fields=["created"],
            unique_fields=["sitting", "printing", "size"],
        )
        jobs.let_others_write()


def areas_on(printout: Printout, page: int) -> Iterator[tuple[str, Area]]:
    """Each with the id of its attempt."""
    for stored in printout.areas:
        if stored["page"] == page:
            area = Area(*(stored[name] for name in Area._fields))
            whole, box = Rectangle(*area.whole), Rectangle(*area.box) if area.box else None
            yield stored["attempt"], area._replace(whole=whole, box=box)


def repeats(papers: Sequence[Paper]) -> Iterator[str]:
    """A warning for each problem that has too few variants to go round."""
    drawn = Counter(
        (each.template.spec.id, each.template.source.text, *each.parameters_json().values())
        for paper in papers
        for each, _points in paper.problems
    )
    message = _("%(problem)s has too few variants, so some papers share its values.")
    for problem in sorted({problem for (problem, *_rest), count in drawn.items() if count > 1}):
        yield message % {"problem": problem}

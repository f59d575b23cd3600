"""The gradebook as rows for a file: for people to read, and for an LMS to import."""

import re
from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from bank.templatetags.typeset import number
from courses.gradebook.rules import rows
from courses.models import Assignment, Course, Enrolment
from solver.errors import Refused

Row = list[str | float | None]

# Canvas drops a column whose title holds one of these, taking it for a total of its own.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade|Status)")
# And it takes the number in "Exam (2026)" for the id of one of its assignments.
_CANVAS_ID = re.compile(r"\((\d+)\)$")


def totals(course: Course, assignments: Sequence[Assignment]) -> Iterator[Row]:
    several = len(assignments) > 1
    titles = [_out_of(t, a.points) for t, a in zip(_titles(assignments), assignments, strict=True)]
    yield [*_who_heading(), *titles, *[_("Total")] * several]
    for row in rows.course_rows(assignments, course.students().iterator()):
        yield [*_who(row.student), *(s.points for s in row.scores), *[row.total] * several]


def parts(course: Course, assignments: Sequence[Assignment]) -> Iterator[Row]:
    columns, heading = [rows.result_columns(each) for each in assignments], _who_heading()
    for title, assignment, own in zip(_titles(assignments), assignments, columns, strict=True):
        prefix = f"{title}: " if len(assignments) > 1 else ""
        heading += [_out_of(prefix + column.label, column.points) for column in own]
        heading.append(_out_of(prefix + _("Total"), assignment.points))
    yield heading
    for group in rows.groups_of(course.students().iterator()):
        lines = list(map(_who, group))
        for assignment, own in zip(assignments, columns, strict=True):
            for line, row in zip(lines, rows.result_rows(assignment, own, group), strict=True):
                line += [cell.points for cell in row.cells]
                line.append(row.sitting.score if row.sitting else None)
        yield from lines


def answers(course: Course, assignments: Sequence[Assignment]) -> Iterator[Row]:
    """A row for each part that was answered or given points, whichever problem it was of."""
    about = [_("Assignment"), _("Problem"), _("Part"), _("Answer"), _("Reason")]
    yield [*_who_heading(), *about, _("Points"), _("Out of"), _("Comment")]
    fields = ("variant__version", "answers", "marks", "credits", "overrides")
    for assignment in assignments:
        asked = {
            item.id: {
                v.id: (v.template.spec.id, rows.part_points(item, v.template))
                for v in item.versions.all()
            }
            for item in rows.items_of(assignment)
        }
        students = course.students().iterator()
        for student, _sitting, attempts in rows.work_of(assignment, students, *fields):
            for item, attempt in ((item, attempts[item]) for item in asked if item in attempts):
                if (version := attempt["variant__version"]) not in asked[item]:
                    raise Refused(
                        _("A regrade is being applied. Wait until it has finished."), "regrading"
                    )
                problem, points = asked[item][version]
                for part in (part for part in points if part in attempt["credits"]):
                    mark, worth = attempt["marks"].get(part, {}), points[part]
                    yield [
                        *_who(student),
                        assignment.title,
                        problem,
                        part,
                        attempt["answers"].get(part, [""])[0],
                        mark.get("mistake") or mark.get("reason", ""),
                        round(attempt["credits"][part] * worth, 6),
                        round(worth, 6),
                        attempt["overrides"].get(part, {}).get("comment", ""),
                    ]


def moodle(course: Course, assignments: Sequence[Assignment]) -> Iterator[Row]:
    """Moodle gives up at a student whom it cannot find, so one with no identifier is left out."""
    yield [
        "First name",
        "Last name",
        "ID number",
        "Email address",
        "Username",
        *_titles(assignments),
    ]
    for row in rows.course_rows(assignments, course.students().iterator()):
        who = row.student
        if any(known_by := [who.student_id, who.email, who.username]):
            yield [who.first_name, who.last_name, *known_by, *(s.points for s in row.scores)]


def canvas(course: Course, assignments: Sequence[Assignment]) -> Iterator[Row]:
    titles = [_CANVAS_ID.sub(r"[\1]", _CANVAS_TOTAL.sub(r"\1-", t)) for t in _titles(assignments)]
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles]
    yield ["Points Possible", "", "", "", "", *(each.points for each in assignments)]
    for row in rows.course_rows(assignments, course.students().iterator()):
        who = row.student
        known_by = [who.lms_id, who.student_id, who.username or who.email]
        yield [str(who), *known_by, who.section, *(score.points for score in row.scores)]


def _titles(assignments: Iterable[Assignment]) -> list[str]:
    """Each on one line, and no two alike."""
    titles: list[str] = []
    for assignment in assignments:
        title = plain = " ".join(assignment.title.split())
        copies = 1
        while title in titles:
            copies += 1
            title = f"{plain} #{copies}"
        titles.append(title)
    return titles


def _out_of(title: str, points: float) -> str:
    return f"{title} ({number(points)} {_('pt')})"


def _who_heading() -> Row:
    return [_("Last name"), _("First name"), _("Student number"), _("Email address"), _("Group")]


def _who(student: Enrolment) -> Row:
    return [
        student.last_name,
        student.first_name,
        student.student_id,
        student.email,
        student.section,
    ]

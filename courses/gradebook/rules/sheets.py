"""The gradebook as rows for a file: for people to read, and for an LMS to import."""

import re
from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from bank.templatetags.typeset import number
from courses.coursework.rules.scores import counted
from courses.gradebook.rules import rows
from courses.gradebook.rules.closing import Closing, Heading, Row
from courses.models import Assignment, Course, Enrolment
from solver.errors import Refused

# Canvas drops a column whose title holds one of these, taking it for a total of its own.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade|Status)")
# And it takes the number in "Exam (2026)" for the id of one of its assignments.
_CANVAS_ID = re.compile(r"\((\d+)\)$")


def _scored(
    course: Course, assignments: Sequence[Assignment], closing: Closing
) -> Iterator[tuple[rows.CourseRow, Row]]:
    for group in closing.groups(course):
        yield from zip(rows.course_rows(assignments, group), group.values(), strict=True)


def totals(course: Course, assignments: Sequence[Assignment], closing: Closing) -> Iterator[Row]:
    several = len(assignments) > 1
    titles = [_out_of(t, a.points) for t, a in zip(_titles(assignments), assignments, strict=True)]
    yield [*_who_heading(), *titles, *[_("Total")] * several, *_last_heading(closing)]
    for row, last in _scored(course, assignments, closing):
        yield [*_who(row.student), *(s.points for s in row.scores), *[row.total] * several, *last]


def parts(course: Course, assignments: Sequence[Assignment], closing: Closing) -> Iterator[Row]:
    columns, heading = [rows.result_columns(each) for each in assignments], _who_heading()
    for title, assignment, own in zip(_titles(assignments), assignments, columns, strict=True):
        prefix = f"{title}: " if len(assignments) > 1 else ""
        heading += [_out_of(prefix + column.label, column.points) for column in own]
        heading.append(_out_of(prefix + _("Total"), assignment.points))
    yield [*heading, *_last_heading(closing)]
    for group in closing.groups(course):
        lines = list(map(_who, group))
        for assignment, own in zip(assignments, columns, strict=True):
            for line, row in zip(lines, rows.result_rows(assignment, own, group), strict=True):
                line += [cell.points for cell in row.cells]
                line.append(row.sitting.score if row.sitting else None)
        yield from map(list.__add__, lines, group.values())


def answers(course: Course, assignments: Sequence[Assignment], closing: Closing) -> Iterator[Row]:
    """A row for each part that was answered or given points, whichever problem it was of."""
    about = [_("Assignment"), _("Problem"), _("Part"), _("Answer"), _("Reason")]
    yield [*_who_heading(), *about, _("Points"), _("Out of"), _("Comment"), *_last_heading(closing)]
    fields = ("variant__version", "answers", "marks", "credits", "overrides")
    last = {who: cells for group in closing.groups(course) for who, cells in group.items()}
    for assignment in assignments:
        asked = {item: rows.worths_of(item) for item in rows.items_of(assignment)}
        for student, sitting, attempts in rows.work_of(assignment, last, *fields):
            graded = sitting and sitting.score is not None
            for item, attempt in ((i, attempts[i.id]) for i in asked if i.id in attempts):
                if (version := attempt["variant__version"]) not in asked[item] and item.recipe:
                    asked[item] = rows.worths_of(item)  # it has just been generated
                if version not in asked[item]:
                    raise Refused(
                        _("A regrade is being applied. Wait until it has finished."), "regrading"
                    )
                problem, points = rows.problem_id(item, version), asked[item][version]
                points = dict.fromkeys(points, 0) if item.dropped else points
                given = points if graded and item.full_points else attempt["credits"]
                for part in (part for part in points if part in given):
                    mark, worth = attempt["marks"].get(part, {}), points[part]
                    yield [
                        *_who(student),
                        assignment.title,
                        problem,
                        part,
                        attempt["answers"].get(part, [""])[0],
                        mark.get("mistake") or mark.get("reason", ""),
                        round(counted(item.counting, attempt["credits"].get(part)) * worth, 6),
                        round(worth, 6),
                        attempt["overrides"].get(part, {}).get("comment", ""),
                        *last[student],
                    ]


def moodle(course: Course, assignments: Sequence[Assignment], closing: Closing) -> Iterator[Row]:
    """Moodle gives up at a student whom it cannot find, so one with no identifier is left out."""
    yield [
        "First name",
        "Last name",
        "ID number",
        "Email address",
        "Username",
        *_titles([*assignments, *closing.headings]),
    ]
    for row, last in _scored(course, assignments, closing):
        who = row.student
        if any(known_by := [who.student_id, who.email, who.username]):
            yield [who.first_name, who.last_name, *known_by, *(s.points for s in row.scores), *last]


def canvas(course: Course, assignments: Sequence[Assignment], closing: Closing) -> Iterator[Row]:
    titles = _titles([*assignments, *closing.headings])
    titles = [_CANVAS_ID.sub(r"[\1]", _CANVAS_TOTAL.sub(r"\1-", title)) for title in titles]
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles]
    yield [
        "Points Possible",
        "",
        "",
        "",
        "",
        *(each.points for each in assignments),
        *(each.points for each in closing.headings),
    ]
    for row, last in _scored(course, assignments, closing):
        who = row.student
        known_by = [who.lms_id, who.student_id, who.username or who.email]
        yield [str(who), *known_by, who.section, *(score.points for score in row.scores), *last]


def _titles(columns: Iterable[Assignment | Heading]) -> list[str]:
    """Each on one line, and no two alike."""
    titles: list[str] = []
    for column in columns:
        title = plain = " ".join(column.title.split())
        copies = 1
        while title in titles:
            copies += 1
            title = f"{plain} #{copies}"
        titles.append(title)
    return titles


def _last_heading(closing: Closing) -> list[str]:
    titled = zip(_titles(closing.headings), closing.headings, strict=True)
    return [_out_of(title, each.points) if each.points else title for title, each in titled]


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

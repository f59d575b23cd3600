"""A spreadsheet of final answers: a row for each paper, and a column for each part."""

import re
from collections.abc import Iterable, Iterator
from typing import TypedDict

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from bank.language import get_language
from bank.printing.papers import part_letter
from courses.gradebook.rules.rows import items_of, worths_of
from courses.models import Assignment, Enrolment
from courses.paper.rules import outputs
from courses.paper.rules.marking import boxes_of, enter_paper, find_paper
from courses.people.rules.matching import Register
from courses.rosters.columns import find_columns
from courses.rosters.people import IDENTIFIERS, Person, name_words
from courses.tables import Number, Row, plain, read_table, write_csv
from grading.marking.marks import Typed, as_typed
from solver.errors import TorsorError
from solver.models import Job

_CODE = re.compile(r"(exam |paper |variant )?code|(codigo de (la )?)?variante?|codigo( de examen)?")
_PART = re.compile(r"(?:p|q|problema? )?(\d{1,2}) ?(([a-z])\3?)(?: .*)?")
_NAMES = ("full_name", "first_name", "middle_name", "last_name", "second_last_name")
_CLEARS = ("-", "–", "—")


class Entry(TypedDict):
    """One row, as a job stores it."""

    row: int
    code: str
    student: dict[str, str]
    answers: dict[str, str]


def blank_sheet(assignment: Assignment) -> bytes:
    labels = [
        f"{number}{part_letter(index)}"
        for number, item in enumerate(items_of(assignment), 1)
        for index in range(max(map(len, worths_of(item).values()), default=0))
    ]
    papers = assignment.sittings.exclude(code="").select_related("enrolment")
    rows = [
        [paper.code, *((str(who), who.student_id) if (who := paper.enrolment) else ("", ""))]
        for paper in papers
    ]
    rows.sort(key=lambda row: (not row[1], plain(row[1]), row[0]))
    heading = [_("Code"), _("Name"), _("Student ID"), *labels]
    return write_csv([heading, *(row + [""] * len(labels) for row in rows)], get_language())


def start_marking(assignment: Assignment, owner: User, data: bytes, name: str) -> Job:
    rows, notes = read_sheet(data, name)
    subject = {"assignment": str(assignment.id), "rows": rows, "notes": notes}
    return outputs.start("mark_papers", owner, len(rows), **subject)


def read_sheet(data: bytes, name: str) -> tuple[list[Entry], list[str]]:
    """The rows that hold answers, and a note of any column that is passed over."""
    rows = iter(read_table(data, name, get_language()))
    for heading in rows:
        titles = list(map(plain, heading.cells))
        codes = [column for column, title in enumerate(titles) if _CODE.fullmatch(title)]
        parts = {c: f"{int(m[1])}{m[2]}" for c, t in enumerate(titles) if (m := _PART.fullmatch(t))}
        if codes and parts:
            break
    else:
        raise TorsorError(_("The sheet needs a column headed Code, and others headed 1a, 1b…"))
    if len(codes) > 1 or len(set(parts.values())) < len(parts):
        raise TorsorError(_("The sheet has the code or a part twice. Keep one column of each."))
    others = [cell * (c not in (*codes, *parts)) for c, cell in enumerate(heading.cells)]
    known = find_columns(Row(heading.number, tuple(others))).positions
    student = {field: known[field] for field in (*_NAMES, *IDENTIFIERS) if field in known}
    unused = ", ".join(
        cell[:40] for c, cell in enumerate(others) if cell and c not in known.values()
    )
    entries = [
        Entry(
            row=row.number,
            code=row.cell(codes[0]),
            student={field: row.cell(c) for field, c in student.items() if row.cell(c)},
            answers=answers,
        )
        for row in rows
        if (answers := _answers(row, parts))
    ]
    if not entries:
        raise TorsorError(_("The sheet holds no answers."))
    return entries, [_("These columns were not used: %s.") % unused] if unused else []


def _answers(row: Row, parts: dict[int, str]) -> dict[str, str]:
    return {label: _answer(cell) for column, label in parts.items() if (cell := row.cell(column))}


def _answer(cell: str) -> str:
    if isinstance(cell, Number) and "." in cell:
        return as_typed(float(cell))
    return "" if cell in _CLEARS else cell


def mark_rows(
    assignment: Assignment, entries: Iterable[Entry], actor: User | None
) -> Iterator[tuple[bool, list[str]]]:
    """For each row: whether it was entered, and what somebody should look into."""
    register, seen = Register(assignment.course.students()), dict[str, int]()
    for entry in entries:
        place = _("Row %d") % entry["row"]
        try:
            sitting = find_paper(assignment, entry["code"])
            if (first := seen.setdefault(sitting.code, entry["row"])) != entry["row"]:
                raise TorsorError(_("It repeats the code of row %d.") % first)
            student = (
                _student(register, entry["student"]) if entry["student"] else sitting.enrolment
            )
            if student is None:
                raise TorsorError(_("This paper was printed with no name. Say who sat it."))
            answers = {n: Typed(text, get_language()) for n, text in entry["answers"].items()}
            faults = [
                f"{place}, {label}: “{answers[label].text:.40}”. {fault}"
                for label, box in boxes_of(sitting).items()
                if entry["answers"].get(label) and (fault := box.fault(box.meant(answers[label])))
            ]
            enter_paper(sitting, student, answers, actor, flag=bool(faults))
        except TorsorError as error:
            yield False, [_("%(row)s was not marked. %(why)s") % {"row": place, "why": error}]
        else:
            yield True, faults


def _student(register: Register, cells: dict[str, str]) -> Enrolment:
    """By an identifier or else by name. A name that is exactly a classmate's is a contradiction."""
    name = " ".join(cells[field] for field in _NAMES if field in cells)
    person = Person(last_name=name, **{f: cells[f] for f in IDENTIFIERS if f in cells})
    student = register.by_identifier(person) or register.by_name(person)
    misnamed = student and name_words(student) != name_words(person)
    if misnamed and register.by_name(Person(last_name=name)):
        student = None
    if student is None:
        said = ", ".join(cells.values())[:100]
        raise TorsorError(_("“%s” is not one student of this course.") % said)
    return student

"""What a class list says."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Protocol

from courses.tables import plain

IDENTIFIERS = ("student_id", "lms_id", "email", "username")

_WHOLE = re.compile(r"(\d+)(?:[.,]00?)?")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]00?)?")
_PARTICIPANT = re.compile(r"participante? ?\d+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Person:
    """Named as an enrolment's fields are. `lms_id` and `section` are what Canvas wants back."""

    first_name: str = ""
    last_name: str = ""
    email: str = ""
    username: str = ""
    student_id: str = ""
    lms_id: str = ""
    section: str = ""

    def __str__(self) -> str:
        name = ", ".join(filter(None, [self.last_name, self.first_name]))
        return name or self.email or self.username or self.student_id or self.lms_id


@dataclass(frozen=True, slots=True)
class Skipped:
    row: int
    text: str
    code: str
    reason: str


@dataclass
class Roster:
    people: dict[int, Person] = field(default_factory=dict)
    """By row number."""
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    """The column that each field was read from."""


class Named(Protocol):
    @property
    def first_name(self) -> str: ...
    @property
    def last_name(self) -> str: ...


def student_number(cell: str) -> str:
    """Without what a spreadsheet, a script or Brightspace adds: `'`, `#`, `.0` and thousands."""
    text = unicodedata.normalize("NFKC", cell).lstrip("#'")
    if _PARTICIPANT.fullmatch(text):  # Moodle's number for one submission
        return ""
    digits = _GROUPED.fullmatch(text) or _WHOLE.fullmatch(text)
    return re.sub(r"\D", "", digits[1]) if digits else text


def number_key(text: str) -> str:
    """Alike for `#0020417` and `20.417`."""
    return plain(student_number(text)).replace(" ", "").lstrip("0")


def keys(someone: Named) -> dict[str, str]:
    """Their identifiers, less the case and leading zeros that differ from one list to another."""
    found = {name: getattr(someone, name).casefold() for name in IDENTIFIERS}
    found["student_id"] = number_key(found["student_id"])
    found["username"] = found["username"].removeprefix("#")
    return {name: value for name, value in found.items() if value}


def name_words(someone: Named) -> frozenset[str]:
    """Alike for `Muñoz, Íñigo` and `INIGO MUNOZ`."""
    return frozenset(plain(f"{someone.first_name} {someone.last_name}").split())


def contradict(one: Named, other: Named, names: tuple[str, ...] = IDENTIFIERS) -> bool:
    """Whether both have one of these identifiers, and it differs."""
    ours, theirs = keys(one), keys(other)
    return any(ours[name] != theirs[name] for name in names if name in ours and name in theirs)

"""What a class list says."""

from dataclasses import dataclass, field
from typing import Protocol

from courses.tables import plain

IDENTIFIERS = ("student_id", "lms_id", "email", "username")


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


def keys(someone: Named) -> dict[str, str]:
    """Their identifiers, less the case and leading zeros that differ from one list to another."""
    found = {name: getattr(someone, name).casefold() for name in IDENTIFIERS}
    found["student_id"] = plain(found["student_id"]).replace(" ", "").lstrip("0")
    return {name: value for name, value in found.items() if value}


def name_words(someone: Named) -> frozenset[str]:
    """Alike for `Muñoz, Íñigo` and `INIGO MUNOZ`."""
    return frozenset(plain(f"{someone.first_name} {someone.last_name}").split())


def contradict(one: Named, other: Named, names: tuple[str, ...] = IDENTIFIERS) -> bool:
    """Whether both have one of these identifiers, and it differs."""
    ours, theirs = keys(one), keys(other)
    return any(ours[name] != theirs[name] for name in names if name in ours and name in theirs)

"""Finds a person in free text and JSON, where no foreign key leads."""

import re
import unicodedata
from typing import Any

from courses.models import Enrolment

_IDENTIFIERS = ("email", "student_id", "username", "lms_id", "external_id", "user")
_SHORTEST = 5
BLANK = "—"


class Mentions:
    """By their name in either order, and their ids and addresses, past and present."""

    def __init__(self, person: Enrolment) -> None:
        now = {name: getattr(person, name) for name in ("first_name", "last_name", *_IDENTIFIERS)}
        history = person.course.audit_trail.filter(enrolment=person)
        marks: set[Any] = {person.id, *person.sittings.values_list("id", flat=True)}
        for details in (now, *history.values_list("data", flat=True)):
            first, last = (details.get(name, now[name]) for name in ("first_name", "last_name"))
            if first and last:
                marks |= {f"{first} {last}", f"{last} {first}", f"{last}, {first}"}
            marks |= {details.get(name) for name in _IDENTIFIERS}
        texts = {_folded(str(mark)) for mark in marks if mark}
        # A student number 7 or 2026, or the username "student", would be found where it is not.
        texts = {text for text in texts if len(text) >= _SHORTEST and not text.isalpha()}
        choices = "|".join(map(re.escape, sorted(texts, key=len, reverse=True)))
        self.pattern = re.compile(rf"(?<![\w@.])(?:{choices})(?![\w@])")

    def blanked(self, data: Any) -> Any:
        """With a dash wherever they are named."""
        if isinstance(data, dict):
            return {key: self.blanked(value) for key, value in data.items()}
        if isinstance(data, list):
            return list(map(self.blanked, data))
        if not isinstance(data, str):
            return data
        for found in reversed(list(self.pattern.finditer(_folded(data)))):
            data = data[: found.start()] + BLANK + data[found.end() :]
        return data

    def dropped(self, data: Any) -> Any:
        """The same, but an item of a list that names them goes whole, with what it says of them."""
        if isinstance(data, dict):
            return {key: self.dropped(value) for key, value in data.items()}
        if isinstance(data, list):
            return [item for item in data if self.blanked(item) == item]
        return self.blanked(data)


def _folded(text: str) -> str:
    """Without case or accents, and letter for letter, so that positions hold."""
    return "".join(unicodedata.normalize("NFD", letter)[0].lower()[0] for letter in text)

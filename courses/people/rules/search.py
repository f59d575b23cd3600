"""Finding people by what is typed in a search box."""

import re
import unicodedata
from functools import cache

from django.db.models import Q, QuerySet

from courses.models import Course, Enrolment
from courses.models.ordering import BASES, alphabetical_key

_SEARCHED = ("first_name", "last_name", "email", "username", "student_id", "section")
_LOOSE_ACCENTS = "[\u0300-\u036f]*"


def find_students(course: Course, text: str = "", group: str = "") -> QuerySet[Enrolment]:
    return matching(course.students(), text, group)


def groups(course: Course) -> list[str]:
    named = course.students().exclude(section="").order_by().values_list("section", flat=True)
    return sorted(named.distinct(), key=alphabetical_key)


def matching(people: QuerySet[Enrolment], text: str, group: str = "") -> QuerySet[Enrolment]:
    """Those with every word of `text` in a name, an identifier or their group.

    Case and accents do not matter, on either side.
    """
    for word in unicodedata.normalize("NFC", text).replace(",", " ").replace("\0", " ").split()[:8]:
        pattern = "".join(_any_form(BASES.get(each, each.lower()[0])) for each in word[:150])
        found = Q()
        for field in _SEARCHED:
            found |= Q(**{f"{field}__regex": pattern})
        people = people.filter(found)
    return people.filter(section=group.replace("\0", "")) if group else people


@cache
def _forms() -> dict[str, str]:
    forms = dict.fromkeys("'’", "'’")
    for accented, base in BASES.items():
        forms[base] = forms.get(base, base + base.upper()) + accented
    return forms


def _any_form(letter: str) -> str:
    forms = _forms().get(letter) or (letter + letter.title()[0] if letter.isalpha() else "")
    return f"[{forms}]{_LOOSE_ACCENTS}" if forms else re.escape(letter)

"""Finding people by what is typed in a search box."""

from django.db.models import Q, QuerySet

from courses.models import Course, Enrolment

_SEARCHED = ("first_name", "last_name", "email", "username", "student_id", "section")


def find_students(course: Course, text: str = "") -> QuerySet[Enrolment]:
    return matching(course.students(), text)


def matching(people: QuerySet[Enrolment], text: str) -> QuerySet[Enrolment]:
    """Those with every word of `text` in a name, an identifier or their group."""
    for word in text.replace(",", " ").replace("\0", " ").split()[:8]:
        # SQLite ignores the case of ASCII letters only.
        spellings = {word[:150], word[:150].lower(), word[:150].upper(), word[:150].title()}
        found = Q()
        for field in _SEARCHED:
            for spelling in spellings:
                found |= Q(**{f"{field}__icontains": spelling})
        people = people.filter(found)
    return people

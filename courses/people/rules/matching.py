"""Whether somebody on a list, or at the door, already has a place in the course."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from courses.models import Enrolment
from courses.rosters.people import Person, contradict, keys, name_words
from courses.tables import plain
from solver.errors import Refused

_PARTICLES = {"de", "del", "la", "las", "los", "y", "i", "da", "van", "von"}


class Register:
    def __init__(self, places: Iterable[Enrolment]) -> None:
        self._by_key: dict[tuple[str, str], list[Enrolment]] = defaultdict(list)
        self._by_name: dict[frozenset[str], list[Enrolment]] = defaultdict(list)
        for place in places:
            for key in keys(place).items():
                self._by_key[key].append(place)
            if words := name_words(place):
                self._by_name[words].append(place)

    def by_identifier(self, person: Person) -> Enrolment | None:
        hits = [place for key in keys(person).items() for place in self._by_key.get(key, ())]
        if place := _only(hits):
            ours, theirs = name_words(person) - _PARTICLES, name_words(place) - _PARTICLES
            # One shared identifier may be a slip of the keyboard; two are not.
            stranger = ours and theirs and not ours & theirs and hits.count(place) == 1
            if stranger or contradict(person, place, ("student_id",)):
                message = _("%(name)s has the same number, address or username, but other details.")
                raise Refused(message % {"name": place}, "conflict")
        return place

    def by_name(self, person: Person) -> Enrolment | None:
        """For two lists with no identifier in common, such as one of emails and one of numbers."""
        namesakes = [
            place
            for place in self._by_name.get(name_words(person), ())
            # García López is not López García.
            if plain(place.last_name) == plain(person.last_name)
            or not (place.first_name and person.first_name)
        ]
        return _only([place for place in namesakes if not contradict(person, place)])


def _only(places: list[Enrolment]) -> Enrolment | None:
    """Somebody who was removed gives way to somebody who was not."""
    found = list(dict.fromkeys([place for place in places if place.active] or places))
    if len(found) > 1:
        message = _("It matches more than one person in the course: %(names)s.")
        raise Refused(message % {"names": "; ".join(map(str, found[:3]))}, "ambiguous")
    return found[0] if found else None

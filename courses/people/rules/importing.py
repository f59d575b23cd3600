"""Bringing a class list into a course. It makes no accounts, and removes nobody."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.coursework.rules.groups import follow_group
from courses.models import Course, Enrolment
from courses.people.rules.enrolments import lock, prepare_for
from courses.people.rules.matching import Register
from courses.rosters import Person, Skipped
from courses.rosters.people import student_number
from solver.errors import Refused


@dataclass(frozen=True)
class Renumbering:
    row: int
    name: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.name}: {self.old} → {self.new}"


@dataclass
class Plan:
    added: list[Person] = field(default_factory=list)
    updated: dict[Enrolment, dict[str, str]] = field(default_factory=dict)
    unchanged: int = 0
    skipped: list[Skipped] = field(default_factory=list)
    unlisted: list[Enrolment] = field(default_factory=list)
    renumbered: list[Renumbering] = field(default_factory=list)
    """Stored student numbers that the list writes otherwise. They change only on request."""

    @property
    def counts(self) -> dict[str, int]:
        return {"added": len(self.added), "updated": len(self.updated), "unchanged": self.unchanged}


def plan_import(course: Course, people: Mapping[int, Person], renumber: bool = False) -> Plan:
    """What importing these people, given by row number, would do."""
    plan, places = Plan(), list(course.enrolments.all())
    waiting, matches = dict(people), dict[int, Enrolment]()

    def skip(row: int, code: str, reason: str) -> None:
        plan.skipped.append(Skipped(row, str(people[row]), code, reason))

    def match(find: Callable[[Person], Enrolment | None]) -> None:
        for row, person in list(waiting.items()):
            try:
                if place := find(person):
                    matches[row] = place
                    del waiting[row]
            except Refused as refusal:
                skip(row, refusal.code, str(refusal))
                del waiting[row]

    match(Register(places).by_identifier)
    taken = set(matches.values())
    match(Register(place for place in places if place not in taken).by_name)
    plan.added = list(waiting.values())
    claims = Counter(matches.values())
    for row, place in matches.items():
        if claims[place] > 1:
            skip(row, "ambiguous", _("More than one row matches %(name)s.") % {"name": place})
        elif place.is_staff:
            skip(row, "staff", _("This person is on the course's staff."))
        elif not place.active:
            skip(row, "removed", _("This student was removed. Restore them on the People page."))
        else:
            changes = _changes(place, people[row])
            if place.student_id and (new := changes.get("student_id")):
                plan.renumbered.append(Renumbering(row, str(place), place.student_id, new))
                if not renumber:
                    del changes["student_id"]
            if changes:
                plan.updated[place] = changes
            else:
                plan.unchanged += 1
    plan.skipped.sort(key=lambda skipped: skipped.row)
    plan.unlisted = [p for p in places if p.active and not p.is_staff and p not in claims]
    return plan


def _changes(place: Enrolment, person: Person) -> dict[str, str]:
    """A list adds and corrects, but never blanks a detail or makes it poorer."""
    details = asdict(person)
    if place.first_name and not person.first_name:
        del details["last_name"]
    stored = student_number(place.student_id)
    # If both have a number it is the same one, so only lost zeros or stray marks are mended.
    if stored and stored == place.student_id and _zeros(stored) >= _zeros(person.student_id):
        del details["student_id"]
    return {name: new for name, new in details.items() if new and new != getattr(place, name)}


def _zeros(number: str) -> int:
    return len(number) - len(number.lstrip("0"))


@transaction.atomic
def import_people(
    course: Course, actor: User | None, people: Mapping[int, Person], renumber: bool = False
) -> Plan:
    """Doing it again changes nothing."""
    lock(course)
    plan = plan_import(course, people, renumber)
    Enrolment.objects.bulk_create(
        (Enrolment(course=course, **asdict(person)) for person in plan.added), batch_size=500
    )
    for place, changes in plan.updated.items():
        Enrolment.objects.filter(id=place.id).update(**changes)
        if "section" in changes:
            follow_group(place, place.section)
        audit.record(course, actor, "person_changed", place, **changes)
    if plan.added or plan.updated:
        audit.record(
            course, actor, "roster_imported", added=len(plan.added), updated=len(plan.updated)
        )
    if plan.added:
        prepare_for(course)
    return plan

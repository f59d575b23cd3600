"""Ties an account to a place, by a link or the course's code. A refusal saves no new account."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from typing import Literal

from django.conf import settings
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from courses import audit
from courses.archive import require_open
from courses.models import Course, Enrolment, JoinRequest
from courses.people.rules import links
from courses.people.rules.enrolments import let_teach, lock, prepare_for
from courses.people.rules.matching import Register
from courses.rosters.people import Person, name_words
from solver.errors import Refused

Outcome = Literal["joined", "mailed", "waiting"]

_TYPED = ("first_name", "last_name", "email", "student_id")


def course_with(code: str) -> Course:
    typed = re.sub(r"[^A-Z0-9]", "", code.upper())
    if course := Course.objects.filter(join_code=typed, open_to_join=True, archived=False).first():
        return course
    raise Refused(_("No open course has this code. Check it with your instructor."), "bad_code")


def join_by_code(course: Course, user: User, person: Person, origin: str) -> Outcome:
    """As a student: in their place on the class list if they have one, or else in a new one.

    Classmates know each other's details, so a listed place is confirmed through the address that
    the list has, if mail can be sent. `origin` starts the link in that message.
    """
    with transaction.atomic():
        lock(course)
        if _has_place(course, user):
            return "joined"
        place = _listed(course, person)
        at_once = not ((place and settings.TORSOR_EMAIL_URL) or course.approve_joins)
        _register(user, place if place and at_once else person)
        if at_once:
            _seat(course, place, person, user, user)
            return "joined"
    # Mail is slow, so it is sent under no lock. If it fails, an instructor decides instead.
    if place and place.email and settings.TORSOR_EMAIL_URL and links.mail(place, origin):
        return "mailed"
    typed = {name: getattr(person, name) for name in _TYPED}
    course.join_requests.update_or_create(user=user, defaults={"enrolment": place, **typed})
    return "waiting"


@transaction.atomic
def approve(request: JoinRequest, actor: User) -> Enrolment:
    """The class list is read again, since it may have changed while they waited."""
    course, user = request.course, request.user
    lock(course)
    person = Person(**{name: getattr(request, name) for name in _TYPED})
    try:
        if not _has_place(course, user):
            _seat(course, _listed(course, person), person, user, actor)
    except Refused as refusal:
        message = _(
            "The place that %(name)s asks for is taken, or no longer matches the class list. "
            "Decline the request, and give them a link."
        )
        raise Refused(message % {"name": request}, refusal.code) from None
    course.join_requests.filter(user=user).delete()
    return course.enrolments.get(user=user)


def decline(request: JoinRequest) -> None:
    """They keep their account, and may ask again."""
    request.delete()


def waiting(course: Course) -> QuerySet[JoinRequest]:
    """Each with `contested`: whether another account asks for the same place, or has it."""
    rivals = course.join_requests.filter(enrolment=OuterRef("enrolment")).exclude(id=OuterRef("id"))
    taken = course.enrolments.filter(id=OuterRef("enrolment")).exclude(user=None)
    requests = course.join_requests.select_related("user", "enrolment")
    return requests.annotate(contested=Exists(rivals) | Exists(taken))


def approve_all(course: Course, actor: User, ids: Iterable[str]) -> None:
    """Those that the instructor was shown. One that is contested, or fails, goes on waiting."""
    shown = set(ids)
    for request in waiting(course).filter(contested=False):  # type: ignore[misc]
        if str(request.id) in shown:
            with suppress(Refused):
                approve(request, actor)


@transaction.atomic
def join_by_link(token: str, user: User) -> Enrolment:
    place = _locked(token)
    require_open(place.course)
    if place.user or (user.id and place.course.enrolments.filter(user=user).exists()):
        message = _(
            "Your account already has a place in this course. If this link is yours, ask your "
            "instructor to disconnect the account from the other place."
        )
        raise Refused(message, "already_enrolled")
    _register(user, place)
    _take(place, user, user)
    return place


@transaction.atomic
def reset_by_link(token: str, user: User) -> None:
    """`user` is the link's account, with its new password set and not yet saved."""
    _locked(token)
    user.save(update_fields=["password"])


def _locked(token: str) -> Enrolment:
    """Of two who use a link at once, the second finds it spent."""
    lock(links.place_for(token).course)
    return links.place_for(token)


def _listed(course: Course, person: Person) -> Enrolment | None:
    """The whole class knows the code, so it opens no place that has rights or work."""
    places = list(course.enrolments.all())
    mismatch = _(
        "Your details do not quite match the class list. Type your name, number and email "
        "address as your university has them, or ask your instructor for a link."
    )
    try:
        place = Register(places).by_identifier(person)
    except Refused:
        raise Refused(mismatch, "mismatch") from None  # its own message names a classmate
    if place is None:
        free = (each for each in places if each.active and not each.user_id)
        alike = [each for each in free if name_words(person) <= name_words(each)]
        if not alike:
            return None
        place = alike[0]
        if len(alike) > 1 or place.student_id or place.email:
            raise Refused(mismatch, "mismatch")
    worked = place.sittings.exclude(started=None).exists()
    if place.user_id or place.is_staff or worked or not place.active:
        message = _(
            "This place cannot be taken with the code. If you already have an account, sign in. "
            "Otherwise ask your instructor for a link."
        )
        raise Refused(message, "needs_link")
    return place


def _has_place(course: Course, user: User) -> bool:
    own = course.enrolments.filter(user=user).first() if user.id else None
    if own and not own.active:
        raise Refused(_("You were removed from this course. Ask your instructor."), "removed")
    return own is not None


def _register(user: User, named: Enrolment | Person) -> None:
    if not user.id:
        user.first_name, user.last_name = named.first_name, named.last_name
        try:
            user.save()
        except IntegrityError:
            raise Refused(_("That username has just been taken."), "username_taken") from None


def _seat(course: Course, place: Enrolment | None, person: Person, user: User, actor: User) -> None:
    if place is None:
        place = Enrolment(course=course, **asdict(person))
        prepare_for(course)
    place.email = place.email or person.email
    place.student_id = place.student_id or person.student_id
    _take(place, user, actor)


def _take(place: Enrolment, user: User, actor: User) -> None:
    place.user = user
    place.save()
    if place.is_instructor:
        let_teach(user)
    place.course.join_requests.filter(user=user).delete()
    audit.record(place.course, actor, "joined", place, user=user.username)

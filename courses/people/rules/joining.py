"""Ties an account to a place, by a link or the course's code. A new account is saved only then."""

import re
from dataclasses import asdict

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.models import Course, Enrolment
from courses.people.rules import links
from courses.people.rules.enrolments import let_teach, lock, prepare_for
from courses.people.rules.matching import Register
from courses.rosters.people import Person, name_words
from solver.errors import Refused


def course_with(code: str) -> Course:
    typed = re.sub(r"[^A-Z0-9]", "", code.upper())
    if course := Course.objects.filter(join_code=typed, open_to_join=True).first():
        return course
    raise Refused(_("No open course has this code. Check it with your instructor."), "bad_code")


@transaction.atomic
def join_by_code(course: Course, user: User, person: Person) -> Enrolment:
    """As a student: in their place on the class list if they have one, or else in a new one."""
    lock(course)
    if user.id and (own := course.enrolments.filter(user=user).first()):
        if not own.active:
            raise Refused(_("You were removed from this course. Ask your instructor."), "removed")
        return own
    place = _listed(course, person)
    if place is None:
        place = Enrolment(course=course, **asdict(person))
        prepare_for(course)
    return _take(place, user)


@transaction.atomic
def join_by_link(token: str, user: User) -> Enrolment:
    place = _locked(token)
    if place.user or (user.id and place.course.enrolments.filter(user=user).exists()):
        message = _(
            "Your account already has a place in this course. If this link is yours, ask your "
            "instructor to disconnect the account from the other place."
        )
        raise Refused(message, "already_enrolled")
    return _take(place, user)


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
    place.email = place.email or person.email
    place.student_id = place.student_id or person.student_id
    return place


def _take(place: Enrolment, user: User) -> Enrolment:
    if not user.id:
        user.first_name, user.last_name = place.first_name, place.last_name
        try:
            user.save()
        except IntegrityError:
            raise Refused(_("That username has just been taken."), "username_taken") from None
    place.user = user
    place.save()
    if place.is_instructor:
        let_teach(user)
    audit.record(place.course, user, "joined", place, user=user.username)
    return place

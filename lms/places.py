"""Which place in a course somebody from the LMS has, and with what role.

The LMS decides, except that it cannot undo a removal, a lower role or an erasure made in Torsor.
"""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.contrib.auth.models import Permission, User
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from courses import audit, rosters
from courses.models import Enrolment, Role
from courses.people.rules import enrolments
from courses.people.rules.matching import Register
from courses.rosters.people import keys, name_words
from lms.grades import outbox
from lms.models import Claimant, Context, Login, Person, Platform, new_secret
from solver.errors import Refused

_RANKS = [Role.STUDENT, Role.ASSISTANT, Role.INSTRUCTOR]


class Unproven(Exception):
    """They must first show that an account or a place is theirs, or disown it."""

    def __init__(self, context: Context, sub: str) -> None:
        self.context, self.sub = context, sub


def place_of(context: Context, sub: str) -> Enrolment | None:
    own = Q(user__lms_person__platform=context.platform_id, user__lms_person__sub=sub)
    return context.course.enrolments.filter(own).first()


def proof_of(account: User) -> str:
    return hashlib.sha256(account.password.encode()).hexdigest()


def carry_proof(before: User, after: User) -> None:
    """The account's password is the same, and only its hash is new."""
    Person.objects.filter(user=after, proof=proof_of(before)).update(proof=proof_of(after))


def has_lapsed(person: Person) -> bool:
    return person.proof not in ("", proof_of(person.user))


def has_work(place: Enrolment) -> bool:
    """A paper that was printed for them counts."""
    return place.sittings.exclude(started=None, score=None, code="").exists()


def register_of(context: Context) -> Register:
    """Of the places that nobody from the LMS has yet. Make it once for a whole list."""
    return Register(_unmatched(context))


def admit(
    context: Context,
    sub: str,
    role: Role,
    details: Mapping[str, str],
    vague: bool = False,
    register: Register | None = None,
) -> Enrolment | None:
    """Call it with the context locked. A `vague` role lowers none. None if they get no place."""
    member, person = place_of(context, sub), context.platform.people.filter(sub=sub).first()
    erased = member is None and _digest(context, sub) in context.erased
    if context.course.archived or erased or (person and has_lapsed(person)):
        return member
    if member:
        _account(context.platform, sub, details)  # for its names
        return _follow(member, Role(member.role) if vague else role, details)
    listed, sure = _listed(context, register or register_of(context), rosters.Person(**details))
    if listed and not (sure and role == Role.STUDENT):
        claim = {"place": listed, "role": role, "details": details}
        context.claimants.update_or_create(sub=sub, defaults=claim)
        return None
    return seat(context, sub, role, details, listed)


def seat(
    context: Context,
    sub: str,
    role: Role,
    details: Mapping[str, str],
    place: Enrolment | None = None,
    actor: User | None = None,
) -> Enrolment:
    """In a place that has no account, or else in a new one."""
    user = _account(context.platform, sub, details)
    context.claimants.filter(Q(sub=sub) | Q(place=place)).delete()
    if place is None:
        own = _unrepeated(Enrolment(course=context.course), details)
        return enrolments.enrol(context.course, actor, user, role=role, **own)
    place.user = user
    place.save(update_fields=["user"])
    audit.record(context.course, actor, "joined", place, user=user.username)
    outbox.retry(place)
    return _follow(place, role, details)


@transaction.atomic
def settle(claimant: Claimant, same: bool, actor: User | None = None) -> None:
    """Nobody can vouch for a place that has an account."""
    context = Context.objects.select_for_update().get(id=claimant.context_id)
    place = Enrolment.objects.get(id=claimant.place_id)
    if same and place.user_id:
        raise Refused(_("That place has an account. Only its owner can attach it."), "has_account")
    if place_of(context, claimant.sub) is None:
        role, details = Role(claimant.role), claimant.details
        seat(context, claimant.sub, role, details, place if same else None, actor)


def may_disown(claimant: Claimant) -> bool:
    """Or a new place would be a second go at an exam, or a way round a removal."""
    return claimant.place.active and not has_work(claimant.place)


def let_in(context: Context, sub: str, member: Enrolment | None) -> Enrolment:
    """The place that a launch may sign in to."""
    person = context.platform.people.filter(sub=sub).select_related("user").first()
    if person and not person.user.is_active:
        raise Refused(_("Your account in Torsor has been switched off."), "no_role")
    if (person and has_lapsed(person)) or (not member and context.claimants.filter(sub=sub)):
        raise Unproven(context, sub)
    if not member and context.course.archived:
        raise Refused(_("This course has been archived in Torsor."), "no_role")
    if not (member and member.active):
        raise Refused(_("You were removed from this course. Ask your instructor."), "no_role")
    return member


def end(place: Enrolment) -> None:
    if place.active and not place.course.archived:
        _change(place, "person_removed", {"active": False})


def on_erasing(enrolment: Enrolment, **_: Any) -> None:
    """The LMS may go on listing them, which must not bring their name back."""
    context = Context.objects.select_for_update().filter(course=enrolment.course_id).first()
    if context is None:
        return
    people = context.platform.people.filter(user=enrolment.user_id).values_list("sub", flat=True)
    for sub in [*people, *context.claimants.filter(place=enrolment).values_list("sub", flat=True)]:
        context.erased.append(_digest(context, sub))
        Login.objects.filter(platform=context.platform, hints__login_hint=sub).delete()
    context.save(update_fields=["erased"])


def readmit(context: Context) -> None:
    """Erased people come back as new ones, if the LMS still has them."""
    Context.objects.filter(id=context.id).update(erased=[])


def _digest(context: Context, sub: str) -> str:
    return salted_hmac(f"lms/erased/{context.key}", sub, algorithm="sha256").hexdigest()


def _unmatched(context: Context) -> QuerySet[Enrolment]:
    return context.course.enrolments.exclude(user__lms_person__platform=context.platform_id)


def _listed(
    context: Context, register: Register, person: rosters.Person
) -> tuple[Enrolment | None, bool]:
    """The place that may be theirs, and whether the LMS's word is enough to take it.

    People can often edit their name and address in an LMS. So those open only what the course's
    join code would: a place with no account, rights or work.
    """
    found = None
    with suppress(Refused):
        found = register.by_identifier(person) or register.by_name(person)
    with suppress(Refused):  # the LMS may number people otherwise than the list
        found = found or register.by_identifier(replace(person, student_id=""))
    place = found and _unmatched(context).filter(id=found.id).first()
    if place is None or place.user_id or place.is_staff:
        return place, False
    shared = {name for name, _value in keys(person).items() & keys(place).items()}
    named = name_words(person) and name_words(person) == name_words(place)
    return place, bool("student_id" in shared or (shared and named and not has_work(place)))


def _follow(member: Enrolment, role: Role, details: Mapping[str, str]) -> Enrolment:
    """What the LMS keeps private stays as it is, and so do the details of a place made here."""
    trail = member.course.audit_trail.filter(enrolment=member)
    if role != member.role:
        by_hand = trail.filter(action="person_changed", data__has_key="role").exclude(actor=None)
        if entry := by_hand.first():
            role = min(role, Role(entry.data["role"]), key=_RANKS.index)
    removal = None if member.active else trail.filter(action="person_removed").first()
    if not trail.filter(action="person_added", actor=None).exists():
        details = {name: new for name, new in details.items() if not getattr(member, name)}
    wanted = {**details, "role": role, "active": not (removal and removal.actor_id)}
    changes = {name: new for name, new in wanted.items() if new != getattr(member, name)}
    if changes := _unrepeated(member, changes):
        _change(member, "person_changed", changes)
    return member


def _unrepeated(member: Enrolment, details: Mapping[str, Any]) -> dict[str, Any]:
    """The LMS may give two people one address or number, and we do not."""
    others = member.course.enrolments.exclude(id=member.id)
    return {
        name: value
        for name, value in details.items()
        if name not in ("email", "student_id") or not others.filter(**{f"{name}__iexact": value})
    }


@transaction.atomic
def _change(member: Enrolment, action: str, changes: Mapping[str, object]) -> None:
    """Unlike a change made in Torsor, it may leave no instructor: the LMS can send another."""
    vars(member).update(changes)
    member.save(update_fields=changes)
    audit.record(member.course, None, action, member, **changes)
    if (user := member.user) and changes.keys() & {"role", "active"}:
        if user.enrolments.filter(role=Role.INSTRUCTOR, active=True).exists():
            enrolments.let_teach(user)
        elif not user.has_usable_password():  # it had the right from the LMS alone
            user.user_permissions.remove(Permission.objects.get(codename="teach"))


def _account(platform: Platform, sub: str, details: Mapping[str, str]) -> User:
    """A new one has no password and no email address, so the only way into it is a launch."""
    names = {name: details[name] for name in ("first_name", "last_name") if name in details}
    people = Person.objects.filter(platform=platform, sub=sub).select_related("user")
    if not people.exists():
        with suppress(IntegrityError), transaction.atomic():  # another of their courses was quicker
            user = User.objects.create_user(f"lms-{new_secret()[:12]}", **names)
            Person.objects.create(platform=platform, sub=sub, user=user)
    person = people.get()
    user = person.user
    if not person.proof and any(getattr(user, name) != new for name, new in names.items()):
        vars(user).update(names)
        user.save(update_fields=names)
    return user

"""Making a course and changing its people, for pages, commands and the API alike.

`details` are an enrolment's own fields. Each change is checked, and goes into the audit trail.
"""

from contextlib import suppress
from functools import cache
from typing import Any
from uuid import UUID
from zoneinfo import available_timezones

from django.contrib.auth.models import Permission, User
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.coursework.rules.groups import follow_group
from courses.coursework.rules.preparation import request_preparation
from courses.coursework.rules.sittings import set_extra_time
from courses.models import Assignment, Course, Enrolment, Role
from solver.errors import Refused, TorsorError


@cache
def time_zones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def let_teach(user: User) -> None:
    user.user_permissions.add(Permission.objects.get(codename="teach"))


def course_named(name: str) -> Course:
    """By its id, its join code or its name."""
    wanted = models.Q(name__iexact=name) | models.Q(join_code=name.upper().replace("-", ""))
    with suppress(ValueError):
        wanted = models.Q(id=UUID(name))
    found = list(Course.objects.filter(wanted))
    if len(found) == 1:
        return found[0]
    known = "".join(f"\n  {course.id}  {course}" for course in found or Course.objects.all()[:20])
    cause = "Several courses are" if found else "No course is"
    raise TorsorError(f"{cause} named '{name}'." + (known and f" Use one of these ids:{known}"))


@transaction.atomic
def create_course(user: User, **settings: Any) -> Course:
    """`user` becomes its instructor."""
    course = Course(**settings)
    _save_course(course)
    enrol(course, user, user, role=Role.INSTRUCTOR)
    return course


@transaction.atomic
def change_course(course: Course, actor: User, **settings: Any) -> None:
    lock(course)
    course.refresh_from_db()
    if changes := _set(course, settings):
        _save_course(course)
        audit.record(course, actor, "course_changed", **changes)


@transaction.atomic
def enrol(
    course: Course, actor: User | None, user: User | None = None, **details: Any
) -> Enrolment:
    """With no `user`, a link or the join code ties an account to the place later."""
    lock(course)
    member = Enrolment(course=course, user=user, **details)
    if user and not (member.first_name or member.last_name):
        member.first_name, member.last_name = user.first_name, user.last_name or user.username
    _save(member, set(details))
    audit.record(course, actor, "person_added", member, role=member.role)
    prepare_for(course)
    return member


@transaction.atomic
def change(member: Enrolment, actor: User, **details: Any) -> list[str]:
    """`active=True` brings back somebody who was removed, and `user=None` frees their place.

    Returns what new extra time did to exams that had just closed.
    """
    lock(member.course)
    member.refresh_from_db()
    extra_time, group = details.pop("extra_time", member.extra_time), member.section
    if changes := _set(member, details):
        _save(member, set(changes))
        if "section" in changes:
            follow_group(member, group)
        if changes == {"active": False}:
            audit.record(member.course, actor, "person_removed", member)
        else:
            if "user" in changes:
                changes["user"] = member.user and member.user.username
            audit.record(member.course, actor, "person_changed", member, **changes)
        if member.active and changes.keys() & {"active", "role"}:
            prepare_for(member.course)
    return set_extra_time(member, extra_time, actor)


def remove(member: Enrolment, actor: User) -> None:
    """Their work is kept."""
    change(member, actor, active=False)


def lock(course: Course) -> None:
    """One change to a course's people at a time. Rows that only refer to it need not wait."""
    Course.objects.select_for_update(no_key=True).get(id=course.id)


def prepare_for(course: Course) -> None:
    """Have newcomers' copies solved before they ask for them."""
    for assignment in course.assignments.filter(published=True).exclude(kind=Assignment.Kind.PAPER):
        request_preparation(assignment)


def _set(record: models.Model, values: dict[str, Any]) -> dict[str, Any]:
    changes = {name: value for name, value in values.items() if value != getattr(record, name)}
    for name, value in changes.items():
        setattr(record, name, value)
    return changes


def _save_course(course: Course) -> None:
    if course.time_zone not in time_zones():
        raise TorsorError(_("Choose a time zone by its name, such as Europe/Madrid."))
    _check_fields(course, {field.name for field in course._meta.fields})
    course.save()


def _save(member: Enrolment, changed: set[str]) -> None:
    _check_fields(member, changed)
    if not 0 <= member.extra_time <= 500:
        raise TorsorError(_("Extra time is a percentage from 0 to 500."))
    if str(member) == str(Enrolment()):
        raise TorsorError(_("Give a name, an email address or a student number."))
    others = member.course.enrolments.exclude(id=member.id)
    same: dict[str, models.Q] = {
        "email": models.Q(email__iexact=member.email),
        "student_id": models.Q(student_id__iexact=member.student_id),
        "external_id": models.Q(external_id=member.external_id),
        "user": models.Q(user=member.user_id),
    }
    for name in same.keys() & {*changed, "user"}:
        if getattr(member, name) and (other := others.filter(same[name]).first()):
            message = _("%(name)s is already in this course with that number, address or account.")
            raise Refused(message % {"name": other}, "already_enrolled")
    instructors = member.course.enrolments.filter(role=Role.INSTRUCTOR, active=True)
    instructors = instructors.exclude(user=None)
    had_one = instructors.exists()
    member.save()
    if had_one and not instructors.exists():
        raise Refused(
            _("A course needs at least one instructor with an account."), "last_instructor"
        )
    if member.user and member.is_instructor:
        let_teach(member.user)


def _check_fields(record: models.Model, names: set[str]) -> None:
    try:
        record.clean_fields(exclude={field.name for field in record._meta.fields} - names)
    except ValidationError as error:
        faults = (f"{name}: {messages[0]}" for name, messages in error.message_dict.items())
        raise TorsorError(" ".join(faults)) from None


def enrol_unknown(course: Course, actor: User, external_id: str, details: dict[str, Any]) -> None:
    """Somebody who was removed is known, and stays removed."""
    known = course.enrolments.filter(external_id=external_id)
    if not known.exists():
        with transaction.atomic():
            lock(course)
            if not known.exists():  # their other request may have been quicker
                enrol(course, actor, external_id=external_id, **details)

"""Attaching what already exists in Torsor to an LMS, on proof of both sides.

A launch proves an identity in the LMS, and gives a ticket. Signing in proves an account, and gives
a code, which may also name a course that the account teaches. The code is carried to the ticket and
never the other way, so that nobody can be led to attach their account by following a link.
"""

from contextlib import suppress
from datetime import timedelta

from django.apps import apps
from django.contrib.auth.models import User
from django.core import signing
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from courses import audit, rosters
from courses.lifecycle.rules.copying import copy_course
from courses.lifecycle.rules.holdings import destroy, links
from courses.models import Course, Enrolment, Role
from courses.people.rules.enrolments import let_teach, lock
from courses.people.rules.importing import import_people
from lms import places, roster
from lms.grades import outbox
from lms.models import Context, Person
from solver.errors import Refused

CODE_LIFE, TICKET_LIFE = timedelta(minutes=15), timedelta(hours=1)
_DETAILS = ("first_name", "last_name", "email", "student_id")


def ticket_for(context: Context, sub: str) -> str:
    return signing.dumps([context.id, sub], salt="lms/ticket")


def holder_of(ticket: str) -> tuple[Context, str]:
    with suppress(signing.BadSignature, Context.DoesNotExist):
        context, sub = signing.loads(ticket, salt="lms/ticket", max_age=TICKET_LIFE)
        return Context.objects.get(id=context, platform__active=True), sub
    raise Refused(_("This launch has expired."), "expired")


def code_for(account: User, course: Course | None = None) -> str:
    return _signer(account).sign(f"{account.id}.{course.id.hex if course else ''}")


def _signer(account: User) -> signing.TimestampSigner:
    """A new password spoils a code, and so does attaching the account."""
    attached = [(p.id, places.has_lapsed(p)) for p in Person.objects.filter(user=account)]
    stamp = account.get_session_auth_hash()
    return signing.TimestampSigner(sep=".", salt=f"lms/code/{stamp}/{attached}")


def _read(code: str) -> tuple[User, Course | None]:
    code = "".join(code.split())
    with suppress(signing.BadSignature, ValueError, User.DoesNotExist, Course.DoesNotExist):
        account = User.objects.get(id=int(code.partition(".")[0][:9]), is_active=True)
        course = _signer(account).unsign(code, CODE_LIFE).partition(".")[2]
        return account, Course.objects.get(id=course) if course else None
    raise Refused(_("This code has been used, has expired or is incomplete."), "bad_code")


@transaction.atomic
def attach(context: Context, sub: str, code: str) -> None:
    context = Context.objects.select_for_update().get(id=context.id)
    account, course = _read(code)
    # Whoever runs the LMS can launch as any of its people.
    if not (account.is_superuser or account.is_staff):
        _attach_account(context, sub, account)
    elif course is None:
        raise Refused(_("An administrator's account cannot be attached to an LMS."), "superuser")
    if course:
        place = places.place_of(context, sub)
        lapsed = place and place.user and places.has_lapsed(place.user.lms_person)
        if not (place and place.active and place.is_instructor) or lapsed:
            raise Refused(_("Only an instructor of both courses may attach them."), "no_role")
        lock(course)
        if course not in _taught(account).filter(archived=False, lms_context=None):
            message = _("That course is archived, already attached, or no longer yours to teach.")
            raise Refused(message, "not_free")
        _move(context, course, sub)
        audit.record(course, account, "course_changed", lms=context.platform.name)


@transaction.atomic
def disown(context: Context, sub: str) -> None:
    """They go on as somebody new."""
    for person in context.platform.people.filter(sub=sub):
        if places.has_lapsed(person):
            person.delete()
    for claimant in context.claimants.filter(sub=sub):
        if not places.may_disown(claimant):
            raise Refused(_("If it is not you, ask your instructor to say so."), "needs_instructor")
        places.settle(claimant, same=False)


def is_blank(context: Context) -> bool:
    """Only then may another course take the place of the one that the first launch made."""
    return not (context.course.archived or context.course.assignments.exists())


def sources(account: User) -> QuerySet[Course]:
    return _taught(account).exclude(assignments=None)


@transaction.atomic
def copy_into(context: Context, actor: User, source: Course, shift_days: int) -> Course:
    """`source` is one of the actor's `sources`, and is only read."""
    context = Context.objects.select_for_update().get(id=context.id)
    course = copy_course(source, actor, context.course.name, shift_days)
    course.open_to_join = False
    course.save(update_fields=["open_to_join"])
    _move(context, course, actor.lms_person.sub)
    return course


def _taught(account: User) -> QuerySet[Course]:
    own = account.enrolments.filter(role=Role.INSTRUCTOR, active=True)
    return Course.objects.filter(id__in=own.values("course"))


def _move(context: Context, course: Course, teacher: str) -> None:
    """The blank course goes, and its people come along."""
    blank = context.course
    lock(blank)
    if not is_blank(context):
        message = _("This course of the LMS already has assignments in Torsor.")
        raise Refused(message, "not_blank")
    context.claimants.all().delete()
    context.course, context.roster_job = course, None
    context.save()
    subs = dict(
        context.platform.people.filter(user__enrolments__course=blank).values_list("user", "sub")
    )
    register, listed = places.register_of(context), []
    for place in blank.enrolments.filter(active=True):
        details = {name: value for name in _DETAILS if (value := getattr(place, name))}
        sub = subs.get(place.user_id or 0)
        if sub == teacher and not places.place_of(context, teacher):
            places.seat(context, teacher, Role.INSTRUCTOR, details)
        elif sub:
            places.admit(context, sub, Role(place.role), details, vague=True, register=register)
        elif not place.is_staff:
            listed.append(rosters.Person(**details, section=place.section))
    import_people(course, None, dict(enumerate(listed)))
    destroy(blank)
    roster.refresh(context)


def _attach_account(context: Context, sub: str, account: User) -> None:
    person = context.platform.people.filter(sub=sub).first()
    other = Person.objects.filter(user=account).exclude(platform=context.platform, sub=sub).first()
    if other and places.has_lapsed(other):
        other.delete()
    elif other or (person and person.user != account and _is_attached(person)):
        message = _("That account, or your identity in the LMS, is already attached to another.")
        raise Refused(message, "already_attached")
    made = person.user if person and not person.proof and person.user != account else None
    proof = {"user": account, "proof": places.proof_of(account)}
    context.platform.people.update_or_create(sub=sub, defaults=proof)
    if made:
        _merge(made, account)
    context.claimants.filter(sub=sub).delete()
    for place in account.enrolments.filter(course__lms_context__platform=context.platform):
        audit.record(place.course, account, "person_changed", place, lms=context.platform.name)
        outbox.retry(place)


def _is_attached(person: Person) -> bool:
    return bool(person.proof) and not places.has_lapsed(person)


def _merge(made: User, account: User) -> None:
    """All that belongs to the account which the LMS made, but for its API tokens."""
    for place in made.enrolments.filter(course__enrolments__user=account):
        twin = account.enrolments.get(course=place.course_id)
        if not places.has_work(place):
            destroy(place)
        elif not places.has_work(twin):
            Enrolment.objects.filter(id=twin.id).update(user=None, active=False)
            audit.record(place.course, account, "person_removed", twin)
        else:
            message = _("Both accounts have work in %(course)s, so they cannot become one.")
            raise Refused(message % {"course": place.course}, "both_worked")
    for label in ("solver", "bank", "courses"):
        for table in apps.get_app_config(label).get_models():
            for link in (link for link in links(table) if link.related_model is User):
                table._base_manager.filter(**{link.name: made}).update(**{link.name: account})
    made.delete()
    if _taught(account).exists():
        let_teach(account)

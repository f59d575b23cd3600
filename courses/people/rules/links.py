"""Single-use links: one gives a place its account, or that account a new password.

A link is the signed number of the audit entry that records its issue. The signature covers the
account and its password, so using the link spoils it, and the database holds nothing that opens it.
"""

import logging
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import send_mail
from django.core.signing import BadSignature, Signer
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from courses.models import AuditEntry, Course, Enrolment, Role
from solver.errors import Refused

INVITATION_DAYS = 30
RESET_DAYS = 3
_BETWEEN_MAILS = timedelta(minutes=10)

logger = logging.getLogger(__name__)


def public_url(request: HttpRequest, path: str) -> str:
    return settings.TORSOR_URL + path if settings.TORSOR_URL else request.build_absolute_uri(path)


def url_of(request: HttpRequest, token: str) -> str:
    return public_url(request, reverse("link", args=[token]))


def days_for(place: Enrolment) -> int:
    return RESET_DAYS if place.user_id else INVITATION_DAYS


def may_reset(account: User, actor: User) -> bool:
    """Whoever holds the link holds the account, so it must give the instructor nothing new."""
    own = actor.enrolments.filter(role=Role.INSTRUCTOR, active=True).values("course")
    return (
        account.is_active
        and account.has_usable_password()  # one made by an LMS has none, and must get none
        and not (account.is_superuser or account.is_staff or account.get_all_permissions())
        and not account.enrolments.exclude(role=Role.STUDENT, course__in=own).exists()
    )


@transaction.atomic
def issue(places: Sequence[Enrolment], actor: User) -> list[str]:
    """A token for each place. Earlier ones stay good until one is used."""
    for place in places:
        if not place.active or (place.user and not may_reset(place.user, actor)):
            raise Refused(_("You cannot give a link for this person."), "not_yours")
    entries = AuditEntry.objects.bulk_create(
        AuditEntry(course_id=place.course_id, actor=actor, action="link_issued", enrolment=place)
        for place in places
    )
    return [_signer(place).sign(str(e.id)) for place, e in zip(places, entries, strict=True)]


def for_newcomers(course: Course, actor: User) -> list[tuple[Enrolment, str]]:
    """A token for each student who has no account yet."""
    places = list(course.students().filter(user=None))
    return list(zip(places, issue(places, actor), strict=True))


def mail(place: Enrolment, origin: str) -> bool:
    """Send a free place's link to its own address, unless one has just gone. False if it fails.

    Whoever opens it chooses the account, so asking for it in a classmate's name gains nothing.
    """
    trail = place.course.audit_trail
    mailed = trail.filter(action="link_issued", enrolment=place, data__email=place.email)
    if mailed.filter(created__gt=timezone.now() - _BETWEEN_MAILS).exists():
        return True
    entry = trail.create(action="link_issued", enrolment=place, data={"email": place.email})
    words = {
        "course": " ".join(place.course.name.split()),
        "link": origin + reverse("link", args=[_signer(place).sign(str(entry.id))]),
    }
    body = _(
        "To take your place in %(course)s, open this link:\n\n%(link)s\n\n"
        "It is yours alone, so do not pass it on. If you did not ask for it, nobody has been given "
        "your place."
    )
    try:
        send_mail(_("Join %(course)s") % words, body % words, None, [place.email])
    except (OSError, ValueError) as error:
        logger.warning("A link to join could not be mailed: %s", type(error).__name__)
        entry.delete()
        return False
    return True


def place_for(token: str) -> Enrolment:
    """Everything is checked again, since the account or the issuer may have changed since."""
    number = token.partition(".")[0]
    issued = AuditEntry.objects.filter(action="link_issued")
    entry = (
        issued.filter(id=number).first()
        if number.isascii() and number.isdigit() and len(number) < 19
        else None
    )
    if entry and entry.enrolment and _is_signed(token, entry.enrolment) and _stands(entry):
        return entry.enrolment
    message = _(
        "This link has been used, has expired or is incomplete. Ask your instructor for a new one."
    )
    raise Refused(message, "bad_link")


def _signer(place: Enrolment, stamp: str = "") -> Signer:
    stamp = stamp or (place.user.get_session_auth_hash() if place.user else "")
    return Signer(sep=".", salt=f"link/{place.id}/{place.user_id}/{stamp}")


def _is_signed(token: str, place: Enrolment) -> bool:
    former = _signer(place, place.user.password if place.user else "")  # as release 0.1 signed
    for signer in _signer(place), former:
        with suppress(BadSignature):
            return bool(signer.unsign(token))
    return False


def _stands(entry: AuditEntry) -> bool:
    place, actor, course = entry.enrolment, entry.actor, entry.course
    assert place
    if actor:
        allowed = course.enrolments.filter(user=actor, role=Role.INSTRUCTOR, active=True).exists()
        allowed = allowed and (place.user is None or may_reset(place.user, actor))
    else:  # it was mailed, and is good for the student's place at that address
        allowed = entry.data.get("email") == place.email and not (place.user or place.is_staff)
    since = course.audit_trail.filter(enrolment=place, id__gt=entry.id)
    return (
        place.active
        and timezone.now() < entry.created + timedelta(days_for(place))
        and not since.filter(action__in=["joined", "person_removed"]).exists()
        and allowed
    )

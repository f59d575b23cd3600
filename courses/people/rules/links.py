"""Single-use links: one gives a place its account, or that account a new password.

A link is the signed number of the audit entry that records its issue. The signature covers the
account and its password, so using the link spoils it, and the database holds nothing that opens it.
"""

from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.signing import BadSignature, Signer
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from courses.models import AuditEntry, Enrolment, Role
from solver.errors import Refused

INVITATION_DAYS = 30
RESET_DAYS = 3


def public_url(request: HttpRequest, path: str) -> str:
    return settings.TORSOR_URL + path if settings.TORSOR_URL else request.build_absolute_uri(path)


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


def _signer(place: Enrolment) -> Signer:
    password = place.user.password if place.user else ""
    return Signer(sep=".", salt=f"link/{place.id}/{place.user_id}/{password}")


def _is_signed(token: str, place: Enrolment) -> bool:
    try:
        return bool(_signer(place).unsign(token))
    except BadSignature:
        return False


def _stands(entry: AuditEntry) -> bool:
    place, actor, course = entry.enrolment, entry.actor, entry.course
    assert place and actor
    days = RESET_DAYS if place.user else INVITATION_DAYS
    since = course.audit_trail.filter(enrolment=place, id__gt=entry.id)
    return (
        place.active
        and timezone.now() < entry.created + timedelta(days=days)
        and not since.filter(action__in=["joined", "person_removed"]).exists()
        and course.enrolments.filter(user=actor, role=Role.INSTRUCTOR, active=True).exists()
        and (place.user is None or may_reset(place.user, actor))
    )

"""Making an appeal on a part, answering it, and what its student may know of the answer."""

from dataclasses import dataclass
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.language import get_language
from courses import audit
from courses.coursework.rules import secrecy, sittings, timing
from courses.coursework.rules.answering import locked
from courses.models import Appeal, Attempt, Enrolment, Item
from grading.marking.marks import check_parts
from solver.errors import Refused, TorsorError

LONGEST_REASON = 2000
LONGEST_REPLY = 1000  # it may become the comment of an override


@dataclass(frozen=True)
class Told:
    """An appeal as somebody may see it."""

    appeal: Appeal
    status: str
    """`waiting`, `changed`, `upheld` (the mark stays) or, for its student, `withheld`."""
    reply: str

    @property
    def problem(self) -> str:
        return self.appeal.attempt.variant.instance().template.spec.title(get_language())

    @property
    def number(self) -> int:
        """Of its part, as the student's page counts them."""
        return [*self.appeal.attempt.instance().template.spec.parts].index(self.appeal.part) + 1


def stored() -> QuerySet[Appeal]:
    """One written about a paper that proved to be another student's is left out."""
    related = ("variant__solution", "item", "sitting__enrolment", "sitting__assignment")
    found = Appeal.objects.select_related("enrolment", *(f"attempt__{each}" for each in related))
    return found.filter(enrolment=F("attempt__sitting__enrolment"))


def visible_to(member: Enrolment, answered: bool | None = None) -> QuerySet[Appeal]:
    """Those waiting come first, and the oldest first among them."""
    found = stored().filter(enrolment__course=member.course_id, enrolment__active=True)
    if not member.is_staff:
        found = found.filter(enrolment=member, attempt__sitting__assignment__hidden=False)
    found = found if answered is None else found.filter(answered__isnull=not answered)
    return found.order_by(F("answered").desc(nulls_first=True), "created")


def waiting_in(courses: list[UUID]) -> dict[UUID, int]:
    """How many appeals each of them has to answer, if any."""
    found = stored().filter(enrolment__course__in=courses, enrolment__active=True, answered=None)
    return dict(found.order_by().values_list("enrolment__course").annotate(Count("id")))


def told(appeal: Appeal, member: Enrolment) -> Told:
    """A reply tells a mark, so it is hidden whenever the marks are."""
    if not appeal.answered:
        return Told(appeal, "waiting", "")
    if not (member.is_staff or secrecy.released_of(appeal.attempt).marks):
        return Told(appeal, "withheld", "")
    return Told(appeal, "changed" if appeal.changed else "upheld", appeal.reply)


def require_appealable(attempt: Attempt) -> Enrolment:
    """Returns its student."""
    sitting, item = attempt.sitting, attempt.item
    if not (sitting and item and sitting.enrolment) or sitting.enrolment.is_staff:
        raise Refused(_("Only a student's work in a course can be appealed."), "not_set_work")
    if not secrecy.released_of(attempt).marks:
        raise Refused(_("You can appeal once you can see your marks."), "withheld")
    if item.counting != Item.Counting.MARKS:
        raise Refused(_("This problem's marks no longer change your grade."), "not_counted")
    return sitting.enrolment


def is_appealed(attempt: Attempt, part: str, student: Enrolment) -> bool:
    """A part may be appealed again only if its mark has changed since the reply."""
    last = attempt.appeals.filter(part=part, enrolment=student).last()
    return bool(last and (not last.answered or last.credit == attempt.credits.get(part)))


def make(attempt: Attempt, part: str, reason: str, actor: User) -> Appeal:
    check_parts(attempt.instance(), [part])
    reason = _text(reason, LONGEST_REASON)
    with locked(attempt):
        student = require_appealable(attempt)
        assert attempt.sitting
        if part not in attempt.credits and not timing.is_over(attempt.sitting):
            raise Refused(_("This part has no mark yet."), "unanswered")
        if is_appealed(attempt, part, student):
            raise Refused(_("You have already appealed this mark."), "appealed")
        appeal = attempt.appeals.create(enrolment=student, part=part, reason=reason)
        _audit(appeal, actor, "appeal_made")
    return appeal


@transaction.atomic
def answer(appeal: Appeal, reply: str, credit: float | None, actor: User) -> None:
    """With `credit`, the part gets that share of its points by hand; without, its mark stays."""
    attempt, reply = appeal.attempt, _text(reply, LONGEST_REPLY)
    with locked(attempt):
        if not Appeal.objects.filter(id=appeal.id, answered=None).exists():
            raise Refused(_("This appeal has been answered already."), "answered")
        before = attempt.credits.get(appeal.part) or 0
        if credit is not None:
            sittings.override(attempt, appeal.part, credit, reply, actor)
        appeal.credit = attempt.credits.get(appeal.part)
        appeal.changed = (appeal.credit or 0) != before
        appeal.answered, appeal.reply = timezone.now(), reply
        appeal.save()
        _audit(appeal, actor, "appeal_answered", comment=reply)


def _text(text: str, longest: int) -> str:
    text = text.replace("\0", "").strip()
    if not 0 < len(text) <= longest:
        raise TorsorError(_("Write from 1 to %(most)d characters.") % {"most": longest})
    return text


def _audit(appeal: Appeal, actor: User, action: str, **data: str) -> None:
    attempt = appeal.attempt
    assert attempt.sitting
    assignment, problem = attempt.sitting.assignment, attempt.instance().template.spec.id
    about = {"assignment": assignment.title, "problem": problem, "part": appeal.part}
    audit.record(assignment.course, actor, action, appeal.enrolment, **about, **data)

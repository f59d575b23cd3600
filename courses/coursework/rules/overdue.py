"""Text that arrives after the end, as when a connection was lost. An instructor decides on it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import audit
from courses.coursework.rules.answering import locked, record_as_of, storable
from courses.coursework.rules.sittings import close_if_over
from courses.models import Assignment, Attempt
from grading.marking.marks import Typed, judge
from grading.repeats import repeats
from solver.errors import Refused


@dataclass(frozen=True)
class Overdue:
    text: str
    locale: str
    arrived: datetime
    typed: datetime | None
    """By the word of the student's browser."""
    after_keys: bool
    """The student had been shown keys when it arrived."""
    declined: bool


def overdue_of(attempt: Attempt) -> dict[str, Overdue]:
    found = {}
    for part, kept in attempt.overdue.items():
        times = {n: kept[n] and datetime.fromisoformat(kept[n]) for n in ("arrived", "typed")}
        found[part] = Overdue(**kept | times)
    return found


@contextmanager
def keeping(
    attempt: Attempt, texts: Mapping[str, Typed], typed: Mapping[str, datetime] | None = None
) -> Iterator[None]:
    """Around saving or submitting `texts`. If the work is over they are refused, but kept."""
    try:
        yield
    except Refused as refusal:
        if refusal.code == "over":
            _keep(attempt, storable(attempt, texts), typed or {})
        raise


def _keep(attempt: Attempt, texts: Mapping[str, Typed], typed: Mapping[str, datetime]) -> None:
    sitting = attempt.sitting
    if not sitting or sitting.assignment.kind == Assignment.Kind.PAPER:
        return
    close_if_over(sitting)
    with locked(attempt):
        new = {
            part: {
                **answer._asdict(),
                "arrived": timezone.now().isoformat(),
                "typed": typed[part].isoformat() if part in typed else None,
                "after_keys": bool(sitting.keys_shown),
                "declined": False,
            }
            for part, answer in texts.items()
            if answer.text.strip() and not _known(attempt, part, answer)
        }
        if new:
            attempt.overdue |= new
            attempt.save(update_fields=["overdue"])
            sitting.flagged = True
            sitting.save(update_fields=["flagged"])


def _known(attempt: Attempt, part: str, answer: Typed) -> bool:
    held = [Typed(*each[part][:2]) for each in (attempt.answers, attempt.drafts) if part in each]
    if kept := attempt.overdue.get(part):
        held.append(Typed(kept["text"], kept["locale"]))
    return any(repeats(attempt.instance(), part, old, answer) for old in held)


def decide(attempt: Attempt, part: str, accept: bool, arrived: datetime, actor: User) -> None:
    """Accepted, it counts as sent at the end and uses no try. `arrived` names the text seen."""
    sitting = attempt.sitting
    assert sitting
    with locked(attempt):
        instance, kept = attempt.instance(), overdue_of(attempt).get(part)
        if kept is None or kept.arrived.timestamp() != arrived.timestamp():
            raise Refused(_("That text is no longer waiting. Look at the part again."), "outdated")
        answer = Typed(kept.text, kept.locale)
        if not accept:
            attempt.overdue[part]["declined"] = True
        elif judge(instance, part, answer).verdict == "invalid":
            message = _("It cannot be read. Give it points by hand if it deserves them.")
            raise Refused(message, "unreadable")
        else:
            del attempt.overdue[part]
            sent = min(kept.arrived, sitting.finished or kept.arrived)
            record_as_of(attempt, {part: answer}, sent, uses_try=False)
        attempt.save(update_fields=["overdue"])
        audit.record(
            sitting.assignment.course,
            actor,
            "overdue_accepted" if accept else "overdue_declined",
            sitting.enrolment,
            assignment=sitting.assignment.title,
            problem=instance.template.spec.id,
            part=part,
            answer=kept.text,
        )

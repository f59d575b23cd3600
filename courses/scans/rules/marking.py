"""Marking one part across the class. An answer is entered as one typed from the paper is."""

from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.format.markup import Passage
from bank.kinds.base import Latex
from bank.language import get_language
from bank.presentation.solution import key_passages
from courses.coursework.rules.answering import locked_sitting
from courses.coursework.rules.sittings import override
from courses.models import Assignment, Attempt, Crop, Scan, Sitting
from courses.paper.rules.marking import Box, boxes_of, enter_paper
from courses.review.rules import credit_for
from grading.marking.marks import Typed
from solver.errors import Refused
from solver.notation import number_text

HOLD = timedelta(minutes=2)
_COMMENTS = 9


def crops_of(assignment: Assignment) -> QuerySet[Crop]:
    """Those that can be marked: on a placed page, of a paper with a student."""
    return Crop.objects.filter(
        scan__assignment=assignment,
        scan__state=Scan.State.PLACED,
        scan__sitting__enrolment__isnull=False,
    )


def progress(assignment: Assignment) -> list[dict[str, Any]]:
    """Each part's `label`, with how many answers it has in `total`, and how many are `done`."""
    rows = crops_of(assignment).values("label").annotate(total=Count("id"), done=Count("marked"))

    def printed_order(row: dict[str, Any]) -> tuple[int, int, str]:
        letters = row["label"].lstrip("0123456789")
        return int(row["label"].removesuffix(letters)), len(letters), letters

    return sorted(map(dict, rows), key=printed_order)


def take_next(
    assignment: Assignment, label: str, marker: User, after: Crop | None = None
) -> Crop | None:
    """An unmarked answer that nobody else has in view, which is then held for this marker.

    The order is that of their ids, and so says nothing of whose they are.
    """
    now, own = timezone.now(), crops_of(assignment).filter(label=label)
    free = Q(marked=None) & (Q(held_until=None) | Q(held_until__lt=now) | Q(marker=marker))
    waiting = list(own.filter(free).order_by("id").values_list("id", "marker"))
    waiting.sort(key=lambda row: row[0] <= after.id if after else row[1] != marker.id)
    for id, _holder in waiting:
        if Crop.objects.filter(free, id=id).update(marker=marker, held_until=now + HOLD):
            passed = own.filter(marker=marker, marked=None).exclude(id=id)
            passed.update(marker=None, held_until=None)
            return own.get(id=id)
    return None


def following(assignment: Assignment, label: str, after: Crop | None = None) -> Crop | None:
    """For going through a part again, marked or not."""
    own = crops_of(assignment).filter(label=label).order_by("id")
    return (own.filter(id__gt=after.id) if after else own).first()


def marked_before(crop: Crop, marker: User) -> Crop | None:
    """The one that this marker marked last, or just before this one."""
    own = crops_of(crop.scan.assignment).filter(marker=marker, marked__isnull=False)
    return own.filter(marked__lt=crop.marked or timezone.now()).order_by("marked").last()


@dataclass(frozen=True)
class Task:
    """A crop, with what its own paper asks there."""

    crop: Crop
    sitting: Sitting
    box: Box | None
    """None if a regrade has since removed the part."""

    @property
    def key(self) -> Passage | None:
        keys = key_passages(self.box.instance, get_language()) if self.box else {}
        return keys.get(self.crop.part)

    @property
    def key_typed(self) -> str:
        """What to enter for a right answer. For a drawing, that is its points."""
        if self.box and self.box.prompt.axes:
            return number_text(self.box.points, get_language())
        return self._ask("key_typed") or ""

    @property
    def accepted(self) -> str:
        """As LaTeX, if the part has a range."""
        found = self._ask("printed_range")
        return found if isinstance(found, Latex) else ""

    @property
    def standing(self) -> str:
        return self.box.entered if self.box else ""

    @property
    def earned(self) -> float | None:
        credit = self.box.attempt.credits.get(self.crop.part) if self.box else None
        return None if credit is None or not self.box else round(credit * self.box.points, 6)

    @property
    def comment(self) -> str:
        """The one beside points given by hand."""
        given = self.box.attempt.overrides.get(self.crop.part, {}) if self.box else {}
        return str(given.get("comment", ""))

    @property
    def why(self) -> str:
        found = self.box and self.box.attempt.standing_marks().get(self.crop.part)
        return found.message(self.box.instance, get_language()) if self.box and found else ""

    @property
    def usual(self) -> list[dict[str, Any]]:
        """The points and comments most often given by hand for this part, by any marker."""
        if not (box := self.box):
            return []
        alike = Attempt.objects.filter(item=box.attempt.item, overrides__has_key=self.crop.part)
        given = (each[self.crop.part] for each in alike.values_list("overrides", flat=True))
        counts = Counter((round(g["credit"] * box.points, 6), g["comment"]) for g in given)
        best = sorted(dict(counts.most_common(_COMMENTS)), reverse=True)
        return [{"points": points, "comment": comment} for points, comment in best]

    def _ask(self, method: str) -> Any:
        if not self.box:
            return None
        instance, name = self.box.instance, self.crop.part
        return getattr(instance.template.spec.parts[name], method)(instance, name, get_language())


def task_of(crop: Crop) -> Task:
    sitting = crop.scan.sitting
    assert sitting
    own = (b for b in boxes_of(sitting).values() if b.attempt.id == crop.attempt_id)
    return Task(crop, sitting, next((box for box in own if box.prompt.id == crop.part), None))


def mark(
    crop: Crop,
    marker: User,
    *,
    right: bool = False,
    text: str | None = None,
    points: float | None = None,
    comment: str = "",
    unreadable: bool = False,
    revision: int | None = None,
) -> None:
    """`right` enters the key, and `text` what is written; an empty one says that nothing is.

    `points` are given by hand, whatever the answer. With `revision`, it is refused if somebody
    has marked the crop since that was read.
    """
    if not (sitting := crop.scan.sitting):
        raise Refused(_("This page is no longer on a paper."), "not_placed")
    with locked_sitting(sitting):
        now = Crop.objects.filter(id=crop.id, scan__state=Scan.State.PLACED).first()
        if not now:
            raise Refused(_("This page is no longer on a paper."), "not_placed")
        if revision not in (None, now.revision):
            raise Refused(_("This answer has just been marked. Look at it again."), "changed")
        if not sitting.enrolment:
            raise Refused(_("This paper was printed with no name. Say who sat it."), "unnamed")
        task = task_of(crop)
        if box := task.box:
            answers = _answers(task, box, task.key_typed if right else text, unreadable)
            enter_paper(sitting, sitting.enrolment, answers, marker)
            if points is not None:
                override(box.attempt, crop.part, credit_for(points, box.points), comment, marker)
            elif task.comment and not box.prompt.axes and (right or text == "" or answers):
                override(box.attempt, crop.part, None, "", marker)
        done = {"marker": marker, "marked": timezone.now(), "held_until": None}
        Crop.objects.filter(id=crop.id).update(**done, revision=F("revision") + 1)
    crop.refresh_from_db()


def _answers(task: Task, box: Box, text: str | None, unreadable: bool) -> dict[str, Typed]:
    """The same text again is left as it stands, in the convention that it was typed in."""
    if text is None or text.strip() == task.standing:
        return {}
    typed = Typed(text.strip(), get_language())
    if typed.text and not unreadable and (fault := box.fault(box.meant(typed))):
        raise Refused(fault, "unreadable")
    return {box.label: typed}

"""Enters the final answers of a paper, and marks them as those typed online are marked."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.language import get_language
from bank.presentation.question import Prompt, question
from bank.printing.codes import read_code
from bank.printing.papers import part_letter
from bank.variants.instance import Instance
from courses import audit
from courses.coursework.rules.answering import locked, locked_sitting, record
from courses.coursework.rules.scores import scores_changed, update_total
from courses.coursework.rules.sittings import override
from courses.models import Assignment, Attempt, Enrolment, Sitting
from courses.paper.rules.printing import printed_attempts, problem_of
from grading.marking.marks import Mark, Typed, judge
from solver.errors import Refused, TorsorError
from solver.notation import number_text


@dataclass(frozen=True)
class Box:
    """Where one part is answered on a paper."""

    label: str
    """As it is printed: 2c."""
    attempt: Attempt
    instance: Instance
    prompt: Prompt
    points: float

    @property
    def entered(self) -> str:
        """What stands in it: an answer, or the points of a diagram."""
        if self.prompt.axes and (given := self.attempt.overrides.get(self.prompt.id)):
            return number_text(given["credit"] * self.points, get_language())
        standing = self.attempt.standing_answers().get(self.prompt.id)
        return standing.text if standing else ""

    def credit(self, typed: Typed) -> float | None:
        """A diagram cannot be copied, so its marker enters points. Printed ones are rounded."""
        if not re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)(e0)?", text := typed.text.strip()):
            return None
        points = float(text.replace(",", "."))
        if abs(points - self.points) < min(0.0051, self.points / 100):
            return 1.0
        return points / self.points if points < self.points else None

    def meant(self, typed: Typed) -> Typed:
        """An option may be given by its place on the paper, unless that names another."""
        places = {str(place): option for place, option in enumerate(self.prompt.options, 1)}
        if typed.text in places and self.fault(typed):
            return Typed(places[typed.text], typed.locale)
        return typed

    def fault(self, typed: Typed) -> str:
        """Why an answer cannot be read, if it cannot."""
        if self.prompt.axes and not typed.text.startswith("["):  # or else it is a drawing
            wanted = _("Enter the points that this diagram earns, from 0 to %s.")
            sound = self.credit(typed) is not None
            return "" if sound else wanted % number_text(self.points, get_language())
        judged = judge(self.instance, self.prompt.id, typed)
        if judged.verdict != "invalid":
            return ""
        found = Mark(judged.verdict, judged.reason, details=judged.details)
        return found.message(self.instance, get_language())


def boxes_of(sitting: Sitting) -> dict[str, Box]:
    boxes = {}
    for number, attempt in enumerate(printed_attempts(sitting), 1):
        problem = problem_of(attempt)
        points = problem.part_points()
        for index, prompt in enumerate(question(problem.instance, get_language()).prompts):
            label = f"{number}{part_letter(index)}"
            boxes[label] = Box(label, attempt, problem.instance, prompt, points[prompt.id])
    return boxes


def require_paper(assignment: Assignment) -> None:
    if assignment.kind != Assignment.Kind.PAPER:
        raise Refused("This assignment is not an exam on paper.", "not_paper")


def find_paper(assignment: Assignment, typed: str) -> Sitting:
    code = read_code(typed, get_language())
    sitting = assignment.sittings.filter(code=code).select_related("enrolment").first()
    if sitting is None:
        raise TorsorError(_("No paper of this exam has the code %(code)s.") % {"code": code})
    return sitting


def enter_paper(
    sitting: Sitting,
    student: Enrolment,
    answers: Mapping[str, Typed],
    actor: User | None,
    move: bool = False,
    flag: bool = False,
) -> None:
    """`answers` go by label. An empty one clears its part, and a part left out stays as it was.

    With `move`, a paper that was marked as another student's becomes this one's.
    """
    if sitting.assignment.kind != Assignment.Kind.PAPER:
        raise Refused(_("Only an exam on paper is marked by hand."), "not_on_paper")
    with locked_sitting(sitting):
        boxes, before, now = boxes_of(sitting), sitting.score, timezone.now()
        for label in sorted(answers.keys() - boxes.keys()):
            raise TorsorError(_("This paper has no part %(label)s.") % {"label": label})
        former = sitting.enrolment if sitting.started else None
        _give(sitting, student, move)
        sitting.started = sitting.started or now
        sitting.finished, sitting.flagged = sitting.finished or now, sitting.flagged or flag
        sitting.save(update_fields=["started", "finished", "flagged"])
        changed = former != student
        for attempt in dict.fromkeys(box.attempt for box in boxes.values()):
            own = [boxes[label] for label in answers if boxes[label].attempt is attempt]
            for box in (box for box in own if box.prompt.axes):
                credit = box.credit(answers[box.label])
                by_hand = credit is not None or box.prompt.id in attempt.overrides
                if by_hand and answers[box.label].text.strip() != box.entered:
                    override(attempt, box.prompt.id, credit, _("Marked on paper."), actor)
                    changed = True
            own = [b for b in own if not b.prompt.axes or b.credit(answers[b.label]) is None]
            with locked(attempt):
                standing = attempt.standing_answers()
                given = standing | {box.prompt.id: box.meant(answers[box.label]) for box in own}
                whole = {part: typed for part, typed in given.items() if typed.text.strip()}
                if whole != standing:
                    record(attempt, whole, now)
                    changed = True
        update_total(sitting)
        moved = {"taken_from": str(former)} if former and former != student else {}
        if moved and sitting.score == before:
            scores_changed.send(Sitting, sittings=[sitting])
        if changed:
            paper = {"assignment": sitting.assignment.title, "code": sitting.code, **moved}
            course = sitting.assignment.course
            audit.record(
                course, actor, "paper_marked", student, **paper, before=before, after=sitting.score
            )


def name_paper(sitting: Sitting, student: Enrolment, actor: User, move: bool = False) -> None:
    """Says who sat it. One that is not yet marked gets no grade by that."""
    require_paper(sitting.assignment)
    with locked_sitting(sitting):
        if sitting.started:
            enter_paper(sitting, student, {}, actor, move)
        elif sitting.enrolment_id != student.id:
            _give(sitting, student, move)
            paper = {"assignment": sitting.assignment.title, "code": sitting.code}
            audit.record(sitting.assignment.course, actor, "paper_named", student, **paper)


def _give(sitting: Sitting, student: Enrolment, move: bool) -> None:
    """A paper printed for one student may have been sat by another."""
    if sitting.enrolment_id == student.id:
        return
    if sitting.started and not move:
        message = _("This paper is already marked as that of %(student)s.")
        raise Refused(message % {"student": sitting.enrolment}, "paper_taken")
    others = sitting.assignment.sittings.filter(enrolment=student)
    others.filter(started=None).update(enrolment=None)
    try:
        with transaction.atomic():
            Sitting.objects.filter(id=sitting.id).update(enrolment=student)
    except IntegrityError:
        message = _("%(student)s already has a marked paper, %(code)s.")
        raise Refused(
            message % {"student": student, "code": others.get().code}, "has_paper"
        ) from None
    sitting.enrolment = student

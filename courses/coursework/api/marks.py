"""An attempt's marks as JSON. Every submission ends here, so the serializers only describe it."""

from collections.abc import Mapping

from rest_framework import serializers

from bank.api.base import Json, Shape
from bank.variants.instance import Instance
from courses.coursework.rules.feedback import feedback
from courses.coursework.rules.overdue import overdue_of
from courses.coursework.rules.timing import Released
from courses.models import Attempt
from grading.marking.marks import Mark

VERDICTS = ["correct", "incorrect", "invalid", "submitted", "unanswered"]


class FeedbackSerializer(Shape):
    reason = serializers.CharField(help_text="A stable code")
    message = serializers.CharField(help_text="Plain text")
    mistake = serializers.CharField(allow_null=True)
    slip = serializers.CharField(allow_null=True, help_text="One that Torsor found by itself")
    read_as = serializers.CharField()


class OverdueSerializer(Shape):
    text = serializers.CharField()
    arrived = serializers.DateTimeField()
    typed = serializers.DateTimeField(allow_null=True, help_text="By the student's own browser")
    after_keys = serializers.BooleanField(help_text="The student had been shown keys by then")
    declined = serializers.BooleanField()


class StandingSerializer(Shape):
    answer = serializers.CharField(allow_null=True, help_text="The last readable one submitted")
    draft = serializers.CharField(allow_null=True)
    verdict = serializers.ChoiceField(
        VERDICTS,
        help_text="`invalid`: what was just sent, or the draft, was not taken and cost no try. "
        "`submitted`: the mark is withheld.",
    )
    points = serializers.FloatField()
    earned = serializers.FloatField(allow_null=True)
    tries_left = serializers.IntegerField(allow_null=True, help_text="Null means no limit")
    feedback = FeedbackSerializer(allow_null=True)
    comment = serializers.CharField(help_text="The instructor's, beside an override")
    by_hand = serializers.BooleanField(help_text="`earned` was set by hand, whatever the verdict")
    kept = serializers.BooleanField(help_text="A regrade left `earned` above the verdict's")
    overdue = OverdueSerializer(allow_null=True, help_text="Text that came after the end")


class MarksSerializer(Shape):
    points = serializers.FloatField()
    earned = serializers.FloatField(allow_null=True, help_text="Null if unanswered or withheld")
    sealed = serializers.BooleanField(
        help_text="Nothing is told, as the student is sitting the same problem elsewhere"
    )
    marks = serializers.DictField(child=StandingSerializer(), help_text="By part")


def marks_json(
    attempt: Attempt,
    instance: Instance,
    released: Released,
    locale: str,
    told: Mapping[str, Mark] | None = None,
) -> Json:
    found, overdue = feedback(attempt, instance, released, told), overdue_of(attempt)
    points, score = sum(each.points for each in found.values()), attempt.score
    return {
        "points": round(points, 6),
        "earned": round(score * points, 6) if released.marks and score is not None else None,
        "sealed": released.sealed,
        "marks": {
            part: {
                "answer": attempt.answers.get(part, [None])[0],
                "draft": attempt.drafts.get(part, [None])[0],
                "verdict": each.verdict or "unanswered",
                "points": round(each.points, 6),
                "earned": each.earned and round(each.earned, 6),
                "tries_left": each.tries_left,
                "feedback": each.mark and _why(each.mark, instance, locale),
                "comment": each.comment,
                "by_hand": each.by_hand,
                "kept": each.kept,
                "overdue": OverdueSerializer(overdue[part]).data if part in overdue else None,
            }
            for part, each in found.items()
        },
    }


def _why(mark: Mark, instance: Instance, locale: str) -> Json:
    return {
        "reason": mark.reason,
        "message": mark.message(instance, locale),
        "mistake": mark.mistake,
        "slip": mark.slip,
        "read_as": mark.read_as,
    }

"""The hints that a student has been given, as a page shows them."""

from django import template

from bank import memos
from bank.language import get_language
from bank.presentation.hints import Hint
from bank.presentation.solution import WorkedStep
from courses.models import Attempt

register = template.Library()


@register.filter
def illustrated(
    hints: list[Hint], attempt: Attempt
) -> list[list[tuple[WorkedStep, list[memos.Shown]]]]:
    return memos.illustrated(attempt.instance(), hints, get_language())

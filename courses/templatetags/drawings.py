"""A student's drawn diagram, as staff see it."""

from django import template

from bank.figures import Drawing
from bank.language import get_language
from bank.presentation.boards import Board
from courses.models import Attempt
from grading.drawings.reading import pieces_in

register = template.Library()


@register.simple_tag
def drawn(attempt: Attempt, part: str, text: str | None) -> Drawing:
    """Under the key, or the key alone if the text is no drawing."""
    board = Board(attempt.instance(), part, get_language())
    return board.with_key(pieces_in(text or "", board.axes.length))

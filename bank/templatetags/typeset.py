"""Filters that typeset text, maths, figures and numbers. Each source escapes its own text."""

from datetime import datetime

from django import template
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.safestring import SafeString, mark_safe

from bank.figures import Drawing
from bank.format.markup import Passage, mathml
from bank.language import get_language
from solver.notation import number_text

register = template.Library()


@register.filter
def prose(passage: Passage) -> SafeString:
    return mark_safe(passage.html())


@register.filter
def inline(passage: Passage) -> SafeString:
    return mark_safe(passage.inline_html())


@register.filter
def maths(latex: str) -> SafeString:
    return mark_safe(mathml(rf"\displaystyle {latex}"))


@register.filter
def svg(drawing: Drawing) -> SafeString:
    return mark_safe(drawing.svg)


@register.filter
def number(value: float) -> str:
    return number_text(round(value, 2) if abs(value) >= 0.1 else round(value, 3), get_language(), 8)


@register.filter
def moment(value: datetime) -> str:
    """With its zone, which tells the two sides of a clock change apart."""
    return date_format(timezone.localtime(value), "D j M Y, H:i T")

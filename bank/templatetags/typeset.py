"""Filters that typeset text, maths, figures, numbers and times. Each source escapes its text."""

import re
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

_PUNCTUATED = re.compile(r"[(¿]?<math>(?:(?!</math>).)*</math>[,.;:?)]*", re.DOTALL)


def _unbroken(html: str) -> SafeString:
    """A browser would break the line between maths and the comma after it."""
    return mark_safe(_PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', html))


@register.filter
def prose(passage: Passage) -> SafeString:
    return _unbroken(passage.html())


@register.filter
def inline(passage: Passage) -> SafeString:
    return _unbroken(passage.inline_html())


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

"""The only places where a page takes markup from us unescaped. Each source escapes its own text."""

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from bank.figures import Drawing
from bank.format.markup import Passage, mathml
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
    return number_text(value, get_language(), figures=3)

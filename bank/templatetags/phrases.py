from django import template

from bank import phrases
from bank.language import get_language

register = template.Library()


@register.filter
def localised(message: str) -> str:
    """An error or warning about a template, in the reader's language."""
    return phrases.localised(message, get_language())

"""A stored version always loads, even one that would no longer be published."""

from functools import lru_cache

from django import template

from bank.format.source import Source
from bank.models import Problem
from bank.presentation.drawings import example
from bank.template import Template
from bank.variants.solving import cross_check
from solver.errors import TorsorError

register = template.Library()


@register.filter
def objection(slug: str) -> str:
    """What today's checks find in a problem's current version, if anything."""
    return _objection(Problem.objects.select_related("current").get(slug=slug).version.template)


@lru_cache(maxsize=256)
def _objection(stored: Template) -> str:
    """Only its example is solved, with the stored formulas, so that a request can afford it."""
    try:
        today = Template(Source(stored.source.text, stored.source.name), stored.plain.derivation)
        with today.source.errors():
            cross_check(today, example(today).batch())
    except TorsorError as error:
        return str(error)
    return ""

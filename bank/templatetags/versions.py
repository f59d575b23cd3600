"""A stored version always loads, even one that would no longer be published."""

from django import template

from bank import memos
from bank.models import Problem

register = template.Library()


@register.filter
def objection(slug: str) -> str:
    """What today's checks find in a problem's current version, if anything."""
    problem = Problem.objects.select_related("current").get(slug=slug)
    return memos.objection(problem.version.template)

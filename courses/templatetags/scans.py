"""A paper's scanned pages, on the pages of other features."""

from typing import Any

from django import template

from bank.language import get_language
from courses.models import Assignment, Attempt, Enrolment, Sitting
from courses.scans.pile.faults import explain
from courses.scans.rules.images import visible_pages

register = template.Library()


@register.inclusion_tag("courses/scans/_own.html")
def scanned_pages(
    sitting: Sitting | None, viewer: Enrolment | None, attempt: Attempt | None = None
) -> dict[str, Any]:
    """All of them as thumbnails, or at full width those that hold one problem."""
    if not (sitting and viewer and sitting.assignment.kind == Assignment.Kind.PAPER):
        return {}
    pages = visible_pages(sitting, viewer)
    scans = pages.filter(id__in=attempt.crops.values("scan")) if attempt else pages
    return {"sitting": sitting, "scans": scans, "attempt": attempt}


@register.filter
def explained(reason: str) -> str:
    return explain(reason, get_language()) if reason else ""

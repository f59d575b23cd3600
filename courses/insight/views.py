"""The page of insight. Its SVG is laid out in per cent of the width, so no text shrinks."""

import statistics
from itertools import groupby
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from bank.language import get_language
from bank.memos import example
from bank.presentation.question import question
from courses.access import STAFF, assignment_for
from courses.insight.drawings import overlays
from courses.insight.rules import BANDS, MistakeCount, PartFigures, distribution, insight
from grading.marking.marks import Mark

_BASELINE, _TALLEST = 170, 145  # of the histogram, in pixels
_MISTAKES_SHOWN = 12
_WEAK = 0.2


def insight_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    found = insight(assignment)
    context: dict[str, Any] = {"assignment": assignment, "member": member}
    if scores := found.scores:
        context |= {
            "graded": len(scores),
            "overlays": list(overlays(assignment, get_language())),
            "mean": statistics.fmean(scores),
            "median": statistics.median(scores),
            "deviation": statistics.pstdev(scores),
            "bands": _bands(distribution(scores, assignment.points or 1)),
            "problems": [_problem(list(g)) for _q, g in groupby(found.parts, lambda p: p.question)],
            "mistakes": [_mistake(each) for each in found.mistakes[:_MISTAKES_SHOWN]],
        }
    return render(request, "courses/insight/insight.html", context)


def _bands(counts: list[int]) -> list[dict[str, int]]:
    width, bands = 100 // BANDS, []
    for index, count in enumerate(counts):
        height = max(round(_TALLEST * count / max(counts)), 2) if count else 0
        edges = {"low": index * width, "high": (index + 1) * width}
        bands.append(edges | {"count": count, "height": height, "top": _BASELINE - height})
    return bands


def _problem(parts: list[PartFigures]) -> dict[str, Any]:
    number, version, recipe = parts[0].question
    shown = question(example(version.template), get_language())
    asks = {prompt.id: prompt.ask for prompt in shown.prompts}
    rows = []
    for each in parts:
        correlation = each.discrimination or 0
        rows.append(
            {
                "figures": each,
                "ask": asks[each.part],
                "percent": round(100 * each.facility),
                # The bar runs from the middle of an axis from -1 to 1.
                "start": round(50 + 50 * min(correlation, 0)),
                "length": round(50 * abs(correlation)),
                "weak": correlation < _WEAK,
            }
        )
    title = recipe.title(get_language()) if recipe else shown.title
    return {"number": number, "title": title, "generated": bool(recipe), "rows": rows}


def _mistake(counted: MistakeCount) -> dict[str, Any]:
    template, locale = counted.version.template, get_language()
    mark = Mark(
        "incorrect", counted.reason, mistake=counted.mistake or None, slip=counted.slip or None
    )
    # These two are worded with a detail that differs from student to student.
    general = {
        "too_few_figures": _("Too few significant figures."),
        "missing_symbol": _("A symbol is missing from the formula."),
    }
    hint = None if mark.slip else general.get(mark.reason)
    hint = hint or mark_safe(mark.message(example(template), locale, True))
    title = counted.recipe.title(locale) if counted.recipe else template.spec.title(locale)
    percent = round(100 * counted.share)
    return {"counted": counted, "hint": hint, "title": title, "percent": percent}

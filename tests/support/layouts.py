"""Assignments with a generated problem, whose layouts the tests share."""

from bank.recipes import Recipe
from courses.assignments import rules as assignments
from courses.models import Attempt
from grading.layouts import new_layout
from solver import jobs

BEAM = Recipe("beam", 1)
_MADE = {}


def shared_layout(recipe, _seed, given, practice=False):
    """The real thing, but made once for all tests that have given the same ones before."""
    key = recipe, frozenset(given), practice
    if key not in _MADE:
        _MADE[key] = new_layout(recipe, len(given), given, practice)
    return _MADE[key]


def draft(cast, *problems, **rules):
    assignment = cast.draft(*problems, **rules)
    assignments.add_family(assignment, BEAM)
    return assignment


def published(cast, *problems, **rules):
    return cast.publish(draft(cast, *problems, **rules))


def given(assignment):
    attempts = Attempt.objects.filter(sitting__assignment=assignment, item__family="beam")
    return list(attempts.values_list("variant__version__layout", flat=True))


def run(job):
    jobs.run(job.id, worker="test")
    job.refresh_from_db()
    return job.status, job.done, job.total

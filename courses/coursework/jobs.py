"""What workers and the sweeper call."""

import logging
import time

from django.db import connection, transaction
from django.utils import timezone

from bank.batches import practice_stock, request_practice
from bank.layouts import fingerprints, layout_stock, request_layouts, store_layout
from bank.recipes import Recipe
from bank.variants.stream import new_seed
from courses.assignments.rules.figures import draw_figures, request_coming_exams
from courses.coursework.rules.preparation import add_sittings, add_slice, give_out, lacking_sittings
from courses.coursework.rules.sittings import finish
from courses.models import Assignment, Sitting
from grading.layouts import new_layout
from solver import jobs
from solver.models import Job

_FINISHED_AT_A_TIME = 300


logger = logging.getLogger(__name__)


def prepare(job: Job) -> None:
    assignment = Assignment.objects.filter(id=job.arguments["assignment"]).first()
    if assignment is None or not assignment.published:
        return
    on_paper = assignment.kind == Assignment.Kind.PAPER
    if on_paper and not assignment.has_generated_items:  # printing draws the others soon enough
        return
    add_sittings(assignment, lacking_sittings(assignment), job)
    if on_paper:
        return
    draw_figures(assignment)
    give_out(assignment)
    if assignment.kind == Assignment.Kind.PRACTICE:
        for item in assignment.items.prefetch_related("versions"):
            if item.recipe and not layout_stock(item.recipe).exists():
                request_layouts(item.recipe)
            for version in item.versions.all():
                if not practice_stock(version, item.regime).exists():
                    request_practice(version, item.regime)


def add_copies(job: Job) -> None:
    """A slice of the work of another job, which prepares or prints an assignment."""
    about = job.arguments
    assignment = Assignment.objects.filter(id=about["assignment"], seed=about["seed"]).first()
    leader = Job.objects.filter(id=about["leader"]).first()
    if assignment and leader and not leader.finished:
        add_slice(assignment, about["target"], job, leader)


def draw_assignment(job: Job) -> None:
    for assignment in Assignment.objects.filter(id=job.arguments["assignment"]):
        draw_figures(assignment)


def draw_coming_exams() -> None:
    request_coming_exams()


def stock_layouts(job: Job) -> None:
    """Each is stored as it is made, since a student may be waiting."""
    recipe = Recipe.read(job.arguments["recipe"])
    for done in range(job.done, job.total):
        layout = new_layout(recipe, new_seed(), fingerprints(layout_stock(recipe)), practice=True)
        with transaction.atomic():
            jobs.advance(job, done + 1)
            store_layout(job, recipe, *layout, practice=True)


def finish_expired() -> None:
    """For students whose browser is gone. It needs no broker.

    One that fails holds up no other, and takes no place among those done at a time.
    """
    expired = Sitting.objects.filter(finished=None, ends__lt=timezone.now()).order_by("ends")
    done = 0
    for id in list(expired.values_list("id", flat=True)):
        start = time.monotonic()
        try:
            finish(Sitting.objects.get(id=id), expired_only=True)
        except Exception:
            logger.exception("Sitting %s could not be finished", id)
            if connection.connection is None or not connection.is_usable():  # all would fail
                raise
        else:
            if (done := done + 1) == _FINISHED_AT_A_TIME:
                return
            jobs.let_others_write(time.monotonic() - start)

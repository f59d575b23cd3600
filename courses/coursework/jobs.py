"""What workers and the sweeper call."""

import logging

from django.db import transaction
from django.utils import timezone

from bank.batches import request_practice
from bank.models import Version
from courses.coursework.rules.preparation import SPARES, add_sittings
from courses.coursework.rules.sittings import finish
from courses.models import Assignment, Sitting
from solver.errors import TorsorError
from solver.models import Job

_FINISHED_AT_A_TIME = 300


logger = logging.getLogger(__name__)


def prepare(job: Job) -> None:
    assignment = Assignment.objects.filter(id=job.arguments["assignment"]).first()
    if assignment is None or not assignment.published or assignment.kind == Assignment.Kind.PAPER:
        return
    spares = assignment.sittings.filter(enrolment=None, code="")
    waiting = assignment.course.students().exclude(sittings__assignment=assignment)
    add_sittings(assignment, waiting.count() + SPARES - spares.count(), job)
    with transaction.atomic():
        # With the spares locked, no student can take one between our looking and our giving.
        free = list(spares.select_for_update().order_by("number").values_list("id", flat=True))
        for spare, student in zip(free, waiting.values_list("id", flat=True), strict=False):
            Sitting.objects.filter(id=spare).update(enrolment=student)
    if assignment.kind == Assignment.Kind.PRACTICE:
        for version in Version.objects.filter(id__in=assignment.items.values("versions")):
            if not version.variants.filter(practice=True).exists():
                request_practice(version)


def finish_expired() -> None:
    """For students whose browser is gone. It needs no broker."""
    expired = Sitting.objects.filter(finished=None, ends__lt=timezone.now()).order_by("ends")
    for sitting in expired.select_related("assignment", "enrolment")[:_FINISHED_AT_A_TIME]:
        try:
            finish(sitting, expired_only=True)
        except TorsorError:
            logger.exception("%s could not be finished", sitting)

"""Reads grades back. An LMS may take a score and go on showing one that was typed over it."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from lms.faults import Fault
from lms.models import Column, Result
from lms.protocol.services import Connector, Gradebook

AFTER_SENDING = timedelta(minutes=1)  # so that one reading serves a whole class's scores
FRESH_FOR = timedelta(minutes=10)


def request(column: Column, wait: timedelta = timedelta()) -> None:
    when = timezone.now() + wait
    own = Column.objects.filter(id=column.id).exclude(url="")
    own.exclude(read_due__lte=when).update(read_due=when)


def due() -> QuerySet[Column]:
    return Column.objects.filter(read_due__lte=timezone.now(), context__platform__active=True)


def read(column: Column, connector: Connector) -> None:
    row, asked = Column.objects.filter(id=column.id), timezone.now()
    row.update(read_due=None)
    try:
        grades = Gradebook(connector, column.context).results(column.url)
    except Fault as error:
        row.update(read_at=asked, read_fault=[error.code, error.detail])
        return
    own = column.context.course.enrolments.filter(user__lms_person__platform=connector.platform)
    with transaction.atomic():
        if row.update(read_at=asked, read_fault=[]):
            column.results.all().delete()
            Result.objects.bulk_create(
                Result(column=column, enrolment_id=place, **grades[sub]._asdict())
                for place, sub in own.values_list("id", "user__lms_person__sub")
                if sub in grades
            )

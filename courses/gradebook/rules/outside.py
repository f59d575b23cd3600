"""Columns of marks from elsewhere."""

import re
import unicodedata
from collections.abc import Mapping
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from bank.templatetags.typeset import number
from courses import audit
from courses.gradebook.rules.rows import groups_of
from courses.models import AuditEntry, OutsideColumn, OutsideMark
from courses.tables import Number, plain
from solver.errors import Refused, TorsorError

MAX_COLUMNS = 100

_NUMBER = re.compile(r"[-+]?(\d{1,9}([.,]\d{0,20})?|[.,]\d{1,20})([eE][-+]?\d{1,2})?")
_THOUSANDS = re.compile(r"([1-9]\d?)[.,](\d{3})")
_NO_MARK = {"", "np", "n p", "no presentado", "no presentada", "ausente", "absent", "n a", "na"}


@transaction.atomic
def save_column(column: OutsideColumn, actor: User) -> None:
    _lock(column)
    column.clean_fields()
    if column.category and column.category.course_id != column.course_id:
        raise ValidationError({"category": _("This course has no such category.")})
    if column.course.outside_columns.exclude(id=column.id).count() >= MAX_COLUMNS:
        raise ValidationError({"title": _("A course may have 100 columns of marks.")})
    if OutsideMark.objects.filter(column=column.id, points__gt=column.points).exists():
        raise ValidationError({"points": _("Some of its marks are higher than that.")})
    column.save()
    data = {"title": column.title, "points": column.points, "shown": column.shown}
    category = column.category and column.category.name
    audit.record(column.course, actor, "column_saved", None, **data, category=category)


@transaction.atomic
def delete_column(column: OutsideColumn, actor: User, with_marks: bool = False) -> None:
    _lock(column)
    if (count := column.marks.count()) and not with_marks:
        message = _("Its marks would be lost (%(count)d). Confirm that they are to go.")
        raise Refused(message % {"count": count}, "has_marks")
    audit.record(column.course, actor, "column_deleted", None, title=column.title, lost=count)
    column.delete()


def _lock(column: OutsideColumn) -> OutsideColumn:
    return OutsideColumn.objects.select_for_update().filter(id=column.id).first() or column


def read_mark(text: str, points: float) -> float | None:
    """With a decimal comma or point. A blank, a dash or NP is no mark."""
    clean = unicodedata.normalize("NFKC", text).strip().lstrip("'")
    if plain(clean) in _NO_MARK and "#" not in clean:  # #N/A is a formula that failed
        return None
    values = {"text": clean[:20], "points": number(points)}
    if not _NUMBER.fullmatch(clean):
        raise TorsorError(_("“%(text)s” is not a number.") % values)
    thousands = None if isinstance(text, Number) else _THOUSANDS.fullmatch(clean)
    if thousands and int(thousands[1] + thousands[2]) <= points:
        raise TorsorError(_("“%(text)s” may be thousands or decimals.") % values)
    if not 0 <= (mark := round(float(clean.replace(",", ".")), 6)) <= points:
        raise TorsorError(_("%(text)s is not between 0 and %(points)s.") % values)
    return abs(mark)


@transaction.atomic
def enter_marks(column: OutsideColumn, marks: Mapping[UUID, float | None], actor: User) -> int:
    """By enrolment; None takes a mark away. All are stored or none. Returns how many changed."""
    points = _lock(column).points
    if marks.keys() - set(column.course.students().order_by().values_list("id", flat=True)):
        raise TorsorError(_("Only this course's students can have a mark."))
    for mark in marks.values():
        if mark is not None and not 0 <= mark <= points:
            values = {"text": f"{mark:g}", "points": number(points)}
            raise TorsorError(_("%(text)s is not between 0 and %(points)s.") % values)
    before = dict(column.marks.values_list("enrolment", "points"))
    changed = {who: mark for who, mark in marks.items() if mark != before.get(who)}
    for group in groups_of(changed.keys() & before.keys()):
        column.marks.filter(enrolment__in=group).delete()
    OutsideMark.objects.bulk_create(
        OutsideMark(column=column, enrolment_id=who, points=mark)
        for who, mark in changed.items()
        if mark is not None
    )
    AuditEntry.objects.bulk_create(
        AuditEntry(
            course=column.course,
            actor=actor,
            action="outside_mark",
            enrolment_id=who,
            data={"title": column.title, "before": before.get(who), "after": mark},
        )
        for who, mark in changed.items()
    )
    return len(changed)

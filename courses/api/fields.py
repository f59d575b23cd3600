"""Fields that several resources share."""

from datetime import UTC, datetime
from typing import Any

from django.forms.utils import from_current_timezone
from rest_framework import serializers

from bank.api.base import Shape
from grading.marking.marks import as_typed, is_answer


class AnswerField(serializers.CharField):
    """Any text at all: it is for marking to say what is wrong with it."""

    def run_validation(self, data: Any = "") -> str:
        if not is_answer(data):
            self.fail("invalid")
        return "" if data is None else as_typed(data)


class MomentField(serializers.DateTimeField):
    """With no offset, it is in the course's time zone."""

    def enforce_timezone(self, value: datetime) -> datetime:
        if not 2000 <= value.year < 3000:
            raise serializers.ValidationError("Check the year.")
        # As on the pages, a local time that a clock change skips or repeats is refused.
        return super().enforce_timezone(from_current_timezone(value))

    def to_internal_value(self, value: Any) -> datetime:
        # In UTC, the two sides of a clock change compare as they should.
        return super().to_internal_value(value).astimezone(UTC)

    def to_representation(self, value: datetime) -> Any:
        return serializers.DateTimeField().to_representation(value)


class Reopening(Shape):
    reopen = serializers.BooleanField(
        default=True,
        help_text="If false, a change that reopens work whose keys or marks have been released is "
        "refused with `would_reopen`",
    )

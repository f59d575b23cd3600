"""What the page of a problem posts, as its student types and answers."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta

from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone

from bank.language import get_language
from bank.variants.instance import Instance
from grading.marking.marks import Typed

_FIELD = "answer-"
_OLDEST = 365 * 24 * 3600 * 1000


class Posted:
    def __init__(self, request: HttpRequest, instance: Instance) -> None:
        self.fields, self.parts = request.POST, instance.template.spec.parts
        # That of the page on which they typed, even if another tab has changed it since.
        locale = self.fields.get("locale", "")
        self.locale = locale if locale in dict(settings.LANGUAGES) else get_language()
        self.texts = {
            part: Typed(text, self.locale)
            for part in self.parts
            if (text := self.fields.get(_FIELD + part)) is not None
        }
        self.times = {
            part: when for part in self.texts if (when := self._moment(f"typed-{_FIELD}{part}"))
        }
        """When each text was typed that the page has yet to see saved."""

    def answers(self) -> dict[str, Typed]:
        """That of the part whose button was pressed, or else all that are not blank."""
        if only := self.fields.get("part"):
            return {only: self.texts.get(only, Typed("", "en"))} if only in self.parts else {}
        return {part: answer for part, answer in self.texts.items() if answer.text.strip()}

    def repetition(self) -> tuple[datetime, datetime] | None:
        """For answers sent again: when the page last had marks, and when they were first sent."""
        with suppress(KeyError, ValueError, OverflowError, OSError):
            since = datetime.fromtimestamp(float(self.fields["since"]), UTC)
            return since, self._moment("pressed") or timezone.now()
        return None

    def _moment(self, name: str) -> datetime | None:
        """From how long ago the browser says that it was: its clock may be set wrong."""
        with suppress(KeyError, ValueError):
            age = int(self.fields["now"]) - int(self.fields[name])
            return timezone.now() - timedelta(milliseconds=min(max(age, 0), _OLDEST))
        return None

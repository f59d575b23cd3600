from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from courses.coursework.rules import presence


class Clock:
    now = datetime(2027, 3, 1, 9, tzinfo=UTC)

    def after(self, **delta):
        return self.now + timedelta(**delta)

    def advance(self, **delta):
        self.now = self.after(**delta)


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(timezone, "now", lambda: clock.now)
    return clock


@pytest.fixture(autouse=True)
def _no_polls_yet(monkeypatch):
    monkeypatch.setattr(presence, "_batch", presence._Batch())

import pytest

from courses.coursework.rules import preparation
from tests.support.layouts import shared_layout


@pytest.fixture(autouse=True)
def small(monkeypatch):
    monkeypatch.setattr("courses.coursework.rules.preparation.SPARES", 1)
    monkeypatch.setattr("bank.layouts.STOCK_BATCH", 4)
    monkeypatch.setattr(preparation, "LAYOUTS_IN_A_SLICE", 1)
    monkeypatch.setattr(preparation, "new_layout", shared_layout)
    monkeypatch.setattr("courses.coursework.jobs.new_layout", shared_layout)

import pytest

from tests.support.courses import answer
from tests.support.templates import template


@pytest.fixture
def homework(cast):
    """Two parts of a point each. The student has 1, the classmate 0, and the absentee no grade."""
    cast.enrol("absentee")
    assignment = cast.set(template())
    answer(cast.start(assignment)[0], sigma=1)
    answer(cast.start(assignment, "classmate")[0], sigma=-1, delta=7)
    return assignment


@pytest.fixture
def staff(cast, as_user):
    return as_user(cast.teacher)

"""What a dropped problem does to the LMS's column."""

import pytest

from courses.gradebook.rules.counting import set_counting
from tests.support.courses import answer
from tests.support.templates import template


@pytest.fixture
def work(campus):
    """Ana has the first of two problems right, for 2 points of 4."""
    cast = campus.open_course()
    assignment, column = campus.set(template(), template())
    answer(cast.start(assignment, "ana")[0], sigma=1, delta=1)
    return assignment, column


def count(campus, item, counting):
    set_counting(item, counting, campus.cast.teacher)
    campus.work()


@pytest.mark.parametrize("kind", ["moodle", "canvas"])
def test_the_maximum_follows_and_unchanged_points_are_sent_again(campus, work):
    assignment, column = work
    column.maximum = 4
    campus.work()
    count(campus, assignment.items.last(), "dropped")
    assert (column.maximum, column.grades) == (2, {"ana": 2})
    count(campus, assignment.items.last(), "full_points")
    assert (column.maximum, column.grades) == (4, {"ana": 4})
    count(campus, assignment.items.last(), "marks")
    assert (column.maximum, column.grades) == (4, {"ana": 2})


def test_a_scale_chosen_in_the_lms_stays(campus, work):
    assignment, column = work
    campus.work()
    assert column.grades == {"ana": 50}
    count(campus, assignment.items.last(), "dropped")
    assert (column.maximum, column.grades) == (100, {"ana": 100})


def test_with_nothing_left_to_count_the_old_grade_is_reported(campus, work):
    assignment, column = work
    campus.work()
    set_counting(assignment.items.first(), "dropped", campus.cast.teacher)
    count(campus, assignment.items.last(), "dropped")
    assert assignment.lms_columns.get().deliveries.get().fault == "withdrawn"
    count(campus, assignment.items.first(), "marks")
    assert column.grades == {"ana": 100}

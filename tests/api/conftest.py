import pytest

from tests.support.api import Api
from tests.support.templates import template


@pytest.fixture
def instructor(cast):
    return Api(cast.teacher)


@pytest.fixture
def learner(cast):
    """The student, whom an integration knows as s1."""
    cast.course.enrolments.filter(id=cast.members["student"].id).update(external_id="s1")
    return Api(cast.members["student"].user)


@pytest.fixture
def attempt(cast):
    """The student's, at homework with the parts sigma and delta, and three tries at each."""
    return cast.start(cast.set(template(), tries=3))[0]

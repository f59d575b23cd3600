from functools import cache
from itertools import count

import pytest
from pylti1p3.dynamic_registration import generate_key_pair

from tests.lms.campus import Campus
from tests.lms.platform import Platform


@cache
def _pair(number):
    return generate_key_pair(2048)


@pytest.fixture(autouse=True)
def _keys_made_once(monkeypatch):
    numbers = count()
    monkeypatch.setattr("lms.protocol.keys.generate_key_pair", lambda bits: _pair(next(numbers)))


@pytest.fixture
def kind():
    return "moodle"


@pytest.fixture
def lms(kind):
    with Platform(kind) as platform:
        yield platform


@pytest.fixture
def campus(db, lms):
    return Campus(lms)

"""What a student is told before and after handing in."""

import pytest

from courses.coursework.rules import sittings
from courses.coursework.rules.answering import save_drafts
from grading.marking.marks import Typed
from tests.support.courses import answer

UNSENT = "Part 2: your change was not submitted"


@pytest.fixture
def review(cast, as_user):
    client = as_user(cast.members["student"].user)
    return lambda attempt: client.get(f"/assignments/{attempt.sitting.assignment_id}/sit/").text


def test_an_unreadable_draft_is_pointed_out_and_not_counted(cast, review):
    (attempt,) = cast.start(cast.set())
    save_drafts(attempt, {"phi_B": Typed("3 +* 4", "en"), "y_A": Typed("3", "en")})
    page = review(attempt)
    assert "1 of 7 parts answered" in page
    assert "Part 2: what you typed cannot be read" in page


@pytest.mark.parametrize(
    ("rules", "warned"),
    [
        ({}, True),
        ({"kind": "exam", "minutes": 30, "tries": 1}, True),
        ({"kind": "exam", "minutes": 30}, False),
    ],
)
def test_a_change_that_handing_in_would_drop_is_pointed_out(cast, review, rules, warned):
    (attempt,) = cast.start(cast.set(**rules))
    answer(attempt, phi_B=2)
    save_drafts(attempt, {"phi_B": Typed("0.5", "en")})
    assert (UNSENT in review(attempt)) == warned
    sittings.finish(attempt.sitting)
    attempt.refresh_from_db()
    assert (attempt.answers["phi_B"][0] != "0.5") == warned
    assert UNSENT not in review(attempt)


def test_time_up_is_told_apart_from_handing_in(cast, clock, review):
    handed, timed_out = (cast.start(cast.set(kind="exam", minutes=30))[0] for _ in range(2))
    sittings.finish(handed.sitting)
    clock.advance(hours=1)
    assert "Time is up" in review(timed_out)
    assert "Time is up" not in review(handed)


def test_after_handing_in_only_an_unreadable_draft_with_no_answer_is_explained(cast, as_user):
    (attempt,) = cast.start(cast.set(kind="exam", minutes=30))
    answer(attempt, phi_B=1)
    save_drafts(attempt, dict.fromkeys(("phi_B", "y_A"), Typed("3 +* 4", "en")))
    sittings.finish(attempt.sitting)
    page = as_user(cast.members["student"].user).get(f"/attempts/{attempt.id}/").text
    assert page.count("mark invalid") == page.count("mark correct") == 1

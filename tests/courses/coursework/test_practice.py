import pytest

from bank.batches import PRACTICE_BATCH, request_variants
from courses.coursework.rules.answering import submit
from courses.coursework.rules.practice import start_practice
from courses.models import Attempt
from grading.marking.marks import Typed
from solver import jobs
from solver.errors import Refused
from solver.models import Job


@pytest.fixture
def attempt(student, version):
    return start_practice(student, version)


def key(attempt, part):
    return attempt.variant.instance().answers()[part]


def test_an_answer_is_stored_as_typed_with_its_locale_and_mark(attempt):
    text = " " + key(attempt, "y_A").replace(".", ",")
    submit(attempt, {"y_A": Typed(text, "es")})
    row = attempt.submissions.get()
    assert (row.part, row.text, row.locale, row.verdict) == ("y_A", text, "es", "correct")
    assert Attempt.objects.get().score == 0.2


@pytest.mark.parametrize("text", ["12 furlongs", "a\0b", "\ud800", "9" * 5000])
def test_an_unreadable_answer_costs_nothing(attempt, text):
    submit(attempt, {"y_A": Typed(key(attempt, "y_A"), "en")})
    assert submit(attempt, {"y_A": Typed(text, "en")})["y_A"].verdict == "invalid"
    stored = Attempt.objects.get()
    assert (stored.score, stored.standing_marks()["y_A"].verdict) == (0.2, "correct")


def test_no_answer_is_not_a_zero(attempt):
    submit(attempt, {"y_A": Typed("?", "en")})
    assert Attempt.objects.get().score is None


def test_two_tabs_lose_no_answer_and_a_repeat_adds_none(attempt):
    other_tab = Attempt.objects.get()
    submit(attempt, {"y_A": Typed(key(attempt, "y_A"), "en")})
    submit(other_tab, {part: Typed(key(attempt, part), "en") for part in ("y_A", "y_AB")})
    assert Attempt.objects.get().score == 0.3
    assert attempt.submissions.count() == 2


def test_follow_through_works_in_whatever_order_the_parts_are_sent(attempt):
    instance = attempt.variant.instance()
    submit(attempt, {"y_tor": Typed(f"{3 * instance.key('y_tor'):.6e} m", "en")})
    submit(attempt, {"phi_B": Typed(f"{3 * instance.key('phi_B'):.6e}", "en")})
    assert Attempt.objects.get().standing_marks()["y_tor"].follow_through


def test_practice_never_repeats_a_variant_nor_takes_an_instructors(student, teacher, version):
    jobs.run(request_variants(version, 50, owner=teacher).id, worker="test")
    met = set()
    for _ in range(PRACTICE_BATCH):
        attempt = start_practice(student, version)
        assert start_practice(student, version) == attempt  # still untouched
        submit(attempt, {"y_A": Typed("1", "en")})
        met.add(attempt.variant)
    assert len(met) == PRACTICE_BATCH
    with pytest.raises(Refused, match="being prepared"):
        start_practice(student, version)
    assert all(variant.practice for variant in met)
    jobs.run(Job.objects.get(status="queued").id, worker="test")
    assert start_practice(student, version).variant not in met

"""Practice is one loop: try, hint, solution, another variant. Work that counts has none of it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from bank.batches import request_practice
from bank.format.markup import mathml
from bank.presentation.drawings import example
from bank.presentation.hints import hints
from bank.template import builtin_files
from bank.variants.chosen import instance_with
from bank.versions import add_version
from courses.models import Attempt
from tests.support.courses import run_jobs
from tests.support.desk import ROD, Desk, words
from tests.support.templates import builtin, template

SAID = [
    ("  - let: sigma", "  - say: Spread {{N}} evenly.\n    let: sigma"),
    ("  - let: delta", "  - say: Apply Hooke's law to {{sigma}}.\n    let: delta"),
]


def rod():
    return template(ROD, *SAID)


def practice(cast, **rules):
    return Desk(
        cast, cast.set(rod(), kind="practice", **{"solutions": "handed_in"} | rules)
    ).start()


def refusal(desk, path):
    return desk.api.send("post", path).json()["code"]


def text(found):
    return [[([say.plain() for say in p.says], p.lines) for p in hint] for hint in found]


def test_a_hint_has_the_data_and_the_law_but_no_result():
    first, second = text(hints(example(rod()), "en"))
    assert "20" in first[0][0][0] and r"\frac{N}{A}" in "".join(first[0][1][0])
    assert "100" not in str(second)


def test_hints_do_not_tell_which_case_holds():
    frame = builtin("l-frame-gap-prop")
    closed, open_ = (instance_with(frame, {"h": gap}) for gap in ("1 cm", "4 cm"))
    assert closed.key("contact") != open_.key("contact")
    assert text(hints(closed, "es")) == text(hints(open_, "es"))


@pytest.mark.parametrize("problem", builtin_files())
def test_the_built_in_hints_can_be_typeset(problem):
    pieces = [piece for hint in hints(example(builtin(problem)), "es") for piece in hint]
    assert all(say.html() for piece in pieces for say in piece.says)
    assert all(mathml(each, True) for piece in pieces for line in piece.lines for each in line)


def test_hints_come_one_at_a_time_and_cost_nothing(cast):
    desk = practice(cast)
    assert "Spread" not in words(desk.seen()) and "Show hint 1 of 2" in words(desk.seen())
    for _ in range(2):  # a double click
        assert desk.post("hints/", fields={"number": 1}).url.endswith("#hint-1")
    assert "Spread" in words(desk.seen()) and "Hooke" not in words(desk.seen())
    given = desk.api("post", f"{desk.path}hints/")
    assert "Hooke" in given["hints"][1] and not given["may_hint"]
    assert refusal(desk, f"{desk.path}hints/") == "no_hint"
    assert desk.api("get", desk.path)["key"] is None
    desk.send(sigma=desk.value("sigma"))
    assert desk.sitting.score == 1


def test_the_solution_closes_the_variant_and_keeps_what_was_earned(cast):
    desk = practice(cast)
    desk.send(sigma=desk.value("sigma"))
    desk.post("solution/")
    assert "Worked solution" in words(desk.seen())
    key = desk.api("get", desk.path)["key"]
    for route in ("submissions", "drafts"):
        assert desk.send(route, delta=key["delta"]).json()["code"] == "given_up"
    desk.post(delta=key["delta"])
    run_jobs()
    fresh = desk.api("post", f"{desk.path}fresh/")
    assert fresh["id"] != str(desk.attempt.id) and fresh["key"] is None
    desk.finish()
    assert desk.sitting.score == 1


def test_the_bank_gives_the_solution_and_then_never_that_variant_again(cast):
    desk = practice(cast)
    request_practice(add_version(rod()))
    run_jobs()
    seen = set()
    for _ in range(3):
        attempt = desk.api("post", "problems/bar/attempts/")["id"]
        assert "Hooke" in desk.api("post", f"attempts/{attempt}/solution/")["solution"]
        seen.add(Attempt.objects.get(id=attempt).variant)
    assert len(seen) == 3


@pytest.mark.parametrize(
    ("rules", "hinted"),
    [({"solutions": "withheld"}, 1), ({"solutions": "closed"}, 1), ({"feedback": "withheld"}, 0)],
)
def test_the_instructors_rules_hold(cast, rules, hinted):
    desk = practice(cast, **rules)
    desk.post("hints/")
    assert refusal(desk, f"{desk.path}solution/") == "withheld"
    assert (desk.attempt.hints, desk.attempt.given_up) == (hinted, None)


@pytest.mark.parametrize("rules", [{}, {"kind": "exam", "minutes": 30}])
def test_work_that_counts_has_none_and_holds_back_those_of_practice(cast, rules):
    desk = practice(cast)
    desk.post("hints/")
    counting = Desk(cast, cast.set(rod(), solutions="handed_in", **rules)).start()
    assert "Stuck?" not in words(counting.seen())
    for route in ("hints/", "solution/"):
        assert refusal(counting, counting.path + route) == "not_practice"
        assert refusal(desk, desk.path + route) == "sealed"
    assert "Spread" not in words(desk.seen())
    assert desk.api("get", f"{desk.path}hints/")["hints"] == []
    counting.finish()
    assert "Spread" in words(desk.seen())


def test_a_solution_that_was_seen_is_hidden_while_an_exam_is_open(cast):
    desk = practice(cast)
    desk.post("solution/")
    Desk(cast, cast.set(rod(), kind="exam", minutes=30)).start()
    assert desk.api("get", desk.path)["solution"] is None
    assert refusal(desk, f"{desk.path}solution/") == "sealed"


@pytest.mark.parametrize(
    ("kind", "opens_in", "hinted"),
    [
        ("homework", -1, False),
        ("homework", 1, True),
        ("paper", -1, False),
        ("paper", 1, True),
        ("exam", -1, True),
    ],
)
def test_hints_stop_only_once_the_student_could_know_what_is_set(cast, kind, opens_in, hinted):
    desk = practice(cast)
    cast.set(rod(), kind=kind, minutes=30, opens=timezone.now() + timedelta(hours=opens_in))
    assert desk.api("get", f"{desk.path}hints/")["may_hint"] == hinted


def test_hints_wait_for_the_solutions_of_work_that_is_handed_in(cast):
    desk = practice(cast)
    Desk(cast, cast.set(rod(), solutions="withheld")).start().finish()
    assert refusal(desk, f"{desk.path}hints/") == "sealed"

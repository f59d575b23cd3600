"""Where two rules meet, nothing innocent lowers a mark or loses what was typed."""

import re

import pytest

from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework import jobs
from courses.coursework.rules import sittings
from courses.models import Attempt, Sitting
from tests.support.courses import run_jobs
from tests.support.desk import ROD, Desk, words
from tests.support.templates import template

DOUBLED = ("sigma*L/E", "2*sigma*L/E")
REGIME = ("  - let: delta", '  - let: size = "big" if N > 30[kN] else "small"\n  - let: delta')


@pytest.fixture
def desk(cast):
    return lambda *edits, **rules: Desk(cast, cast.set(template(ROD, *edits), **rules))


@pytest.fixture
def late(clock):
    """Rules under which work is late after an hour."""
    return {"due": clock.after(hours=1), "late_until": clock.after(hours=9), "late_penalty": 20}


# Answers


@pytest.mark.parametrize("on_page", [False, True])
def test_the_same_reading_costs_nothing(desk, clock, late, on_page):
    work = desk(tries=2, **late).start()
    right, wrong = work.value("sigma"), work.value("delta", 3)
    work.send(sigma=right, delta=wrong, law="N*L/(E*A)")
    clock.advance(hours=2)
    send = work.post if on_page else work.send
    send(locale="es", sigma=right, delta=wrong, law="N*L/(E*A)")
    send(locale="es", sigma=f" {right.replace('.', ',')} N/mm2", law="N L / (E A)")
    send(sigma=f"{right}e6 Pa", delta=f"{wrong}0 mm")
    assert (work.sitting.score, set(work.attempt.tries.values())) == (2, {1})


def test_more_figures_are_a_new_answer_where_figures_count(desk):
    work = desk(("{unit: MPa}\n  delta", "{unit: MPa, sigfigs: 3}\n  delta")).start()
    work.send(sigma="1.5")
    work.send(sigma="1.50")
    work.send(sigma="1.50 MPa")
    assert work.attempt.tries == {"sigma": 2}


def test_lateness_takes_only_from_what_was_not_earned_in_time(desk, clock, late):
    work = desk(**late).start()
    work.send(sigma=work.value("sigma"), delta=work.value("delta", 7))
    clock.advance(hours=2)
    work.send(sigma=work.value("sigma", 1.002), delta=work.value("delta"))
    assert work.attempt.credits == {"sigma": 1, "delta": 0.8}
    work.send(sigma=work.value("sigma", 7))
    assert work.attempt.credits["sigma"] == 0


def test_a_draft_saved_in_time_is_not_made_late_by_checking_it(desk, clock, late):
    work = desk(**late).start()
    work.send("drafts", sigma=work.value("sigma"))
    clock.advance(hours=2)
    work.send("drafts", sigma=work.value("sigma") + " ")
    work.send(sigma=work.value("sigma") + " MPa")
    assert work.sitting.score == 1


def test_an_answer_sent_again_outranks_a_draft_in_between(desk):
    work = desk(kind="exam", minutes=30).start()
    work.send(sigma=work.value("sigma"))
    work.send("drafts", sigma="1")
    work.send(sigma=work.value("sigma"))
    assert work.finish()["score"] == 1


def test_text_that_waited_on_another_device_replaces_nothing_newer(desk, clock):
    work = desk(kind="exam", minutes=30).start()
    work.send(sigma=work.value("sigma"))
    clock.advance(minutes=5)
    times = {"now": 600_000, "typed-answer-sigma": 0, "typed-answer-delta": 0}
    assert work.post("drafts/", fields=times, sigma="1", delta="2").status_code == 409
    assert work.attempt.drafts.keys() == {"delta"}


def test_a_right_part_is_locked_until_the_student_chooses_to_change_it(desk):
    work, lock = desk().start(), '<fieldset class="entry" disabled>'
    assert work.post(sigma=work.value("sigma"), delta="1e9").text.count(lock) == 1
    from_an_older_tab = work.post(sigma="1")
    assert work.sitting.score == 1
    assert lock not in from_an_older_tab.text and 'value="1"' in from_an_older_tab.text
    assert lock not in work.page.get(f"/{work.path}?change=sigma").text
    work.post(sigma="1", fields={"right": "sigma"})
    assert work.sitting.score == 0


# Points by hand


def test_points_by_hand_outlive_an_attempt_to_withdraw(desk):
    work = desk()
    work.staff_api("put", f"{work.path}overrides/sigma/", {"credit": 1, "comment": "On paper"})
    assert work.staff_api.refusal("post", f"{work.rules_path}withdraw/") == (409, "has_work")
    work.staff_api.done(work.staff_api("post", f"{work.rules_path}publish/")["id"])
    assert work.sitting.score == 1


@pytest.mark.parametrize(("factor", "credit"), [(7, 1), (1, 0)])
def test_points_by_hand_stand_beside_no_verdict(desk, factor, credit):
    work = desk().start()
    work.send(sigma=work.value("sigma", factor))
    work.staff_api("put", f"{work.path}overrides/sigma/", {"credit": credit, "comment": "Seen"})
    for page in (work.seen(), work.reviewed()):
        assert "Set by hand" in page.text
        assert not re.search(r'class="mark (in)?correct', page.text)
    assert work.api("get", work.path)["marks"]["sigma"]["by_hand"]


# Text after the end


@pytest.mark.parametrize("route", ["page", "drafts", "submissions"])
def test_text_after_the_end_goes_to_the_instructor(desk, clock, route):
    work = desk(kind="exam", minutes=30, tries=1).start()
    work.send(delta="1e9")
    clock.advance(minutes=31)
    texts = {"sigma": work.value("sigma"), "delta": work.value("delta")}
    reply = work.post("drafts/", **texts) if route == "page" else work.send(route, **texts)
    assert (reply.status_code, work.sitting.flagged, work.sitting.score) == (409, True, 0)
    assert "will decide whether it counts" in words(work.seen())
    assert f"Arrived after the end: {texts['sigma']}" in words(work.reviewed())

    for part, action in (("sigma", "decline"), ("delta", "accept")):
        arrived = work.attempt.overdue[part]["arrived"]
        fields = {"action": action, "attempt": work.attempt.id, "part": part, "arrived": arrived}
        work.staff_page.post(f"/{work.sitting_path}", fields)
    assert work.attempt.credits == {"delta": 1}
    assert "did not accept it" in words(work.seen())
    assert work.cast.course.audit_trail.first().data["answer"] == texts["delta"]


def test_text_sent_after_the_keys_is_known_as_such_and_not_accepted_unseen(desk, clock):
    work = desk(kind="exam", minutes=30, solutions="handed_in").start()
    clock.advance(minutes=31)
    work.send("drafts", sigma="1")
    first = work.staff_api("get", work.path)["marks"]["sigma"]["overdue"]
    assert not first["after_keys"]
    clock.advance(seconds=5)
    work.send("drafts", sigma=work.api("get", work.path)["key"]["sigma"])
    decision = {"accept": True, "arrived": first["arrived"]}
    assert work.staff_api.refusal("put", f"{work.path}overdue/sigma/", decision) == (
        409,
        "outdated",
    )
    assert "had been shown the keys" in words(work.reviewed())


def test_a_draft_that_did_not_count_is_still_shown(desk):
    work = desk().start()
    work.send(sigma="1")
    work.send("drafts", sigma="<b>22")
    work.finish()
    assert "You also typed <b>22" in words(work.seen())


# Regrades


def test_a_floor_is_not_lowered_by_the_newly_right_answer_sent_late(desk, clock, late):
    work = desk(DOUBLED, **late).start()
    work.send(delta=work.value("delta"))
    add_version(template(ROD))
    work.regrade({"never_lower": True}, current=True)
    assert 'class="mark incorrect' not in work.seen().text
    clock.advance(hours=2)
    work.send(delta=work.value("delta"))
    assert work.sitting.score == 1
    work.regrade()
    assert work.sitting.score == 1


@pytest.mark.parametrize("marks", ["at_once", "withheld"])
def test_a_regrade_offers_to_count_a_right_answer_that_was_called_wrong(desk, clock, late, marks):
    work, misled = desk(DOUBLED, marks=marks, **late).start(), marks == "at_once"
    work.send(delta=work.value("delta", 0.5))
    clock.advance(hours=2)
    work.send(delta=work.value("delta", 7))
    add_version(template(ROD))
    regrade, job = work.preview_regrade(current=True)
    assert [(r["after"], r["counted"]) for r in job["result"]["students"]] == [(0, 1)] * misled
    path = f"/{work.rules_path}regrades/{regrade}/"
    assert ('name="count_earlier"' in work.staff_page.get(path).text) == misled
    work.staff_page.post(path, {"count_earlier": "on"})
    run_jobs()
    assert work.sitting.score == misled
    work.regrade()
    assert work.sitting.score == misled


@pytest.fixture
def held(cast):
    """Practice in the regime of the greater loads."""
    draft = cast.draft(template(ROD, REGIME), kind="practice")
    assignments.change_item(draft.items.get(), regime={"size": "big"})
    return Desk(cast, cast.publish(draft)).start()


@pytest.mark.parametrize("edit", [("let: size", "let: load"), ('"big"', '"large"')])
def test_a_regrade_is_refused_a_version_without_the_held_regime(held, edit):
    add_version(template(ROD, REGIME, edit))
    body = {"items": [{"id": held.attempt.item_id, "current": True}]}
    reply = held.staff_api.send("post", f"{held.rules_path}regrades/", body)
    assert reply.status_code == 400 and "size = big" in reply.json()["error"]


def test_a_preview_fails_if_the_held_regime_can_no_longer_be_drawn(held):
    add_version(template(ROD, REGIME, ("N > 30[kN]", "N > 90[kN]")))
    assert "regime" in held.preview_regrade(current=True)[1]["error"]


def test_fresh_practice_keeps_the_held_regime(held):
    path = held.path
    for _ in range(12):
        held.api("post", f"{path}submissions/", {"answers": {"sigma": "1"}})
        path = f"attempts/{held.api('post', f'{path}fresh/')['id']}/"
    attempts = Attempt.objects.filter(sitting=held.sitting)
    assert [attempt.instance().value("size") for attempt in attempts] == ["big"] * 13


# The sweep


def test_a_sitting_that_raises_fails_alone(cast, desk, clock, monkeypatch, caplog):
    work = desk(kind="exam", minutes=30).start()
    clock.advance(minutes=1)
    cast.start(work.assignment, "classmate")
    Attempt.objects.filter(id=work.attempt.id).update(drafts={"sigma": ["1", "en", "damaged"]})
    monkeypatch.setattr(jobs, "_FINISHED_AT_A_TIME", 1)
    clock.advance(hours=1)
    jobs.finish_expired()
    assert Sitting.objects.exclude(finished=None).get().enrolment == cast.members["classmate"]
    assert str(work.sitting.id) in caplog.text


def test_a_draft_that_the_clock_handed_in_leaves_its_try(cast, desk, clock):
    work = desk(tries=1, due=clock.after(hours=1)).start()
    work.send("drafts", sigma="1")
    clock.advance(hours=2)
    jobs.finish_expired()
    sittings.extend(work.sitting, clock.after(hours=1), 0, cast.teacher)
    work.send(sigma=work.value("sigma"))
    assert work.sitting.score == 1

"""The time shown is the time given, and more of it shuts nobody out."""

import re
from datetime import datetime

import pytest
from django.utils import timezone

from courses.coursework.jobs import finish_expired
from courses.coursework.rules import presence, pulse, sittings, timing
from courses.models import Assignment
from tests.support.api import Api
from tests.support.courses import Class
from tests.support.desk import ROD, Desk, typed_in, words
from tests.support.templates import template

EXAM = {"kind": "exam", "minutes": 90, "marks": "closed", "feedback": "closed"}


@pytest.fixture
def desk(cast):
    return lambda **rules: Desk(cast, cast.set(template(ROD), **rules))


def extend(work, **given):
    return work.staff_api("put", f"{work.sitting_path}extension/", given)


@pytest.mark.parametrize("hours", [5, None])
def test_an_extension_never_leaves_less_time_than_the_class_has(desk, clock, hours):
    work = desk(due=clock.after(hours=1)).start()
    extend(work, due=clock.after(hours=2))
    work.change_rules(due=hours and clock.after(hours=hours))
    extend(work, due=work.sitting.due)  # the form, saved as it stands
    clock.advance(hours=3)
    finish_expired()
    assert work.send(sigma="1").status_code == 201


def test_an_extension_outlives_withdrawing(cast, desk, clock):
    work, own = desk(due=clock.after(hours=1)), clock.after(hours=5)
    extend(work, due=own)
    for _ in range(2):
        work.staff_api("post", f"{work.rules_path}withdraw/")
        cast.publish(Assignment.objects.get())
    assert work.sitting.due == own


@pytest.mark.parametrize("released", [False, True])
def test_extra_time_just_after_the_end_reopens_or_does_not_and_says_which(desk, clock, released):
    work = desk(**EXAM, due=clock.after(minutes=90 if released else 900)).start()
    ends = work.sitting.ends
    clock.advance(minutes=91)
    finish_expired()
    said = work.set_extra_time(50)
    assert ("stays closed" if released else "is open again") in said
    shown = work.api("get", work.sitting_path)
    assert (datetime.fromisoformat(shown["ends"]) == ends) == released
    assert work.send(sigma="1").status_code == (409 if released else 201)


def test_reopening_after_keys_names_who_is_affected_and_asks(desk, clock):
    work = desk(**EXAM, due=clock.after(hours=2)).start()
    assert work.post_rules(minutes=100).status_code == 302
    clock.advance(minutes=121)
    assert work.api("get", work.path)["key"]
    change = {"minutes": 200, "due": clock.after(hours=2)}
    asked = words(work.post_rules(**change))
    assert "reopens the work of 2 students" in asked and "classmate; student" in asked
    assert work.sitting.finished and Assignment.objects.get().minutes == 100
    assert work.post_rules(**change, reopen="").status_code == 302
    assert not work.sitting.finished


def test_keys_that_were_hidden_again_are_still_asked_about(desk, clock):
    work = desk(solutions="handed_in", due=clock.after(hours=1)).start()
    work.finish()
    work.seen()
    work.change_rules(solutions="withheld")
    fields = typed_in({"action": "extend", "due": clock.after(hours=2)})
    assert "reopens the work of 1 " in words(work.staff_page.post(f"/{work.sitting_path}", fields))
    assert work.sitting.finished


def test_the_api_reopens_as_before_and_says_for_whom_or_refuses_if_asked_to(desk, clock):
    work = desk(**EXAM, solutions="handed_in").start()
    clock.advance(minutes=91)
    refusal = work.staff_api.refusal("patch", f"{work.rules_path}?reopen=false", {"minutes": 120})
    assert refusal == (409, "would_reopen")
    assert work.change_rules(minutes=120)["reopened"] == [str(work.member.id)]


def test_a_late_start_is_promised_only_the_time_that_is_left(desk, clock):
    work = desk(**EXAM, due=clock.after(minutes=3))
    assert "Duration in minutes 3 " in words(work.summary())
    assert work.api("get", work.sitting_path)["minutes"] == 3
    work.start()
    clock.advance(minutes=1)
    assert "Duration in minutes 3 " in words(work.summary())


def test_the_page_can_ask_for_its_time_with_no_session(
    desk, clock, client, django_assert_num_queries
):
    work = desk(**EXAM).start()
    (path,) = re.findall(r'data-pulse="(.*?)"', work.seen().text)
    extend(work, extra_minutes=10)
    client.get(path)  # which may write who is present
    with django_assert_num_queries(0):  # but for the sitting's own, which goes past the ORM
        assert client.get(path).json() == {
            "over": False,
            "remaining": 6_000_000,
            "again": 4,
            "notices": [],
        }
    assert client.get(path.replace(":", ":x").replace("%3A", "%3Ax")).status_code == 404
    clock.advance(hours=3)
    assert client.get(path).json() == {
        "over": True,
        "remaining": None,
        "again": None,
        "notices": [],
    }


@pytest.mark.parametrize("time", ["2027-03-28T02:30", "2027-10-31T02:30"])
def test_the_api_refuses_a_time_that_a_clock_change_skips_or_repeats(db, time):
    cast = Class.create(time_zone="Europe/Madrid")
    api, path = Api(cast.teacher), f"courses/{cast.course.id}/assignments/"
    for field in ("opens", "due"):
        assert api.refusal("post", path, {"title": "T", field: time}) == (400, "invalid")
    assert api("post", path, {"title": "T", "due": f"{time}+01:00"})["due"]


@pytest.mark.parametrize("reason", ["late window", "own deadline", "own minutes"])
def test_keys_wait_for_whoever_may_still_work(cast, desk, clock, reason):
    rules = {"late window": {"late_until": clock.after(hours=3)}, "own minutes": EXAM}
    work = desk(due=clock.after(hours=1), **rules.get(reason, {})).start()
    other = cast.start(work.assignment, "classmate")[0].sitting
    if reason != "late window":
        given = (clock.after(hours=3), 0) if reason == "own deadline" else (None, 120)
        sittings.extend(other, *given, cast.teacher)
    work.finish()
    clock.advance(hours=2)
    assert not timing.released(work.sitting).solutions
    clock.advance(hours=2)
    assert timing.released(work.sitting).solutions


def test_pages_ask_less_often_in_a_crowd(cast):
    (attempt,) = cast.start(cast.set(kind="exam", minutes=30))
    waits = []
    for others in (0, 20, 300):
        for number in range(others):
            presence.note(f"{number:032x}", timezone.now())
        waits.append(pulse.poll(pulse.ticket_for(attempt.sitting))["again"])
    assert waits == [4, 10, 15]

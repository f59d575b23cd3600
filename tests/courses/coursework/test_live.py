"""An exam while it is sat: presence, added minutes and notices."""

import json
import re
from urllib.parse import unquote

import pytest
from django.db import OperationalError

from courses.coursework.jobs import finish_expired
from courses.coursework.rules import presence
from courses.lifecycle.rules.personal import erase
from courses.live import shortcut
from courses.models.attempts import Presence
from tests.support.api import Api
from tests.support.desk import ROD, Desk, words
from tests.support.templates import template


@pytest.fixture
def desks(cast, clock, monkeypatch):
    """The student's and the classmate's, both started. An absentee has not."""
    monkeypatch.setattr(presence, "_batch", presence._Batch())
    cast.enrol("absentee", section="B")
    rules = {"kind": "exam", "minutes": 60, "due": clock.after(hours=1), "marks": "closed"}
    exam = cast.set(template(ROD), **rules)
    return [Desk(cast, exam, name).start() for name in ("student", "classmate")]


def ask(path):
    """As the server does. The site behind answers "site"."""
    application = shortcut.with_polls(lambda *_: [b'"site"'])
    (body,) = application({"PATH_INFO": path, "REQUEST_METHOD": "GET"}, lambda *_: None)
    return json.loads(body)


def poller(desk):
    path = unquote(re.search(r'data-pulse="(.*?)"', desk.summary().text)[1])
    return lambda: ask(path)


def states(desk):
    """Of the absentee, the classmate and the student. The page and the API must agree."""
    found = [s["state"] for s in desk.staff_api("get", f"{desk.rules_path}live/")["results"]]
    page = desk.staff_page.get(f"/{desk.rules_path}live/").text
    counts = desk.staff_page.get(f"/{desk.rules_path}live/states/").json()["counts"]
    assert re.findall(r'data-state="(\w+)"', page) == found
    assert counts == {state: found.count(state) for state in counts}
    return found


def test_staff_see_who_is_there(desks, clock):
    student, classmate = desks
    poll, other = map(poller, desks)
    assert states(student) == ["not_started", "working", "working"]
    for _ in range(6):
        clock.advance(seconds=10)
        poll()
    assert states(student) == ["not_started", "offline", "working"]
    other()
    assert Presence.objects.count() == 1  # it waits for the next batch
    clock.advance(seconds=10)
    poll()
    assert states(student) == ["not_started", "working", "working"]
    classmate.finish()
    clock.advance(hours=1)
    assert states(student) == ["not_started", "handed_in", "timed_out"]
    finish_expired()
    assert states(student) == ["not_started", "handed_in", "timed_out"]


def test_the_site_takes_over_a_poll_that_fails(desks, monkeypatch):
    def lost(_ticket):
        raise OperationalError

    poll = poller(desks[0])
    assert poll()["remaining"] == 3_600_000
    assert ask("/pulse/abc:forged/") == ask("/courses/") == "site"
    monkeypatch.setattr(shortcut, "poll", lost)
    assert poll() == "site"


def test_minutes_add_up_and_leave_alone_whoever_handed_in(desks, cast, clock):
    student, classmate = desks
    classmate.finish()
    cast.enrol("newcomer")
    student.post_as_staff("live/", {"minutes": 10, "all": ""})
    student.post_as_staff("live/", {"minutes": 5, "students": [student.member.id]})
    student.post_as_staff("live/?group=B", {"minutes": 1, "all": ""})
    assert poller(student)()["remaining"] == 75 * 60_000
    assert classmate.sitting.finished and classmate.sitting.extra_minutes == 0
    for name, minutes in (("absentee", 71), ("newcomer", 70)):
        assert cast.start(student.assignment, name)[0].sitting.ends == clock.after(minutes=minutes)
    actions = cast.course.audit_trail.values_list("action", flat=True)[:3]
    assert list(actions) == ["minutes_added", "minutes_added", "minutes_for_all"]


def test_minutes_after_the_end_ask_first_if_keys_are_out(desks, clock):
    student, _ = desks
    poll, fields = poller(student), {"minutes": 10, "all": ""}
    clock.advance(minutes=61)
    finish_expired()
    asked = student.staff_page.post(f"/{student.rules_path}live/", fields)
    assert "reopens the work of 3 students" in words(asked) and poll()["over"]
    assert 'name="all"' in asked.text and 'name="minutes" value="10"' in asked.text
    student.post_as_staff("live/", fields | {"reopen": ""})
    assert poll()["remaining"] == 9 * 60_000
    assert student.api("get", student.path)["key"] is None


def test_a_notice_reaches_those_who_have_started(desks, cast, as_user):
    student, _ = desks
    poll, path = poller(student), f"{student.rules_path}notices/"
    assistant = as_user(cast.members["assistant"].user)
    assistant.post(f"/{student.rules_path}live/", {"text": "Take <b>g</b> = 9,81"})
    (notice,) = poll()["notices"]
    assert student.api("get", path)["results"] == [notice]
    assert "09:00</time> Take &lt;b&gt;g" in student.seen().text
    absentee = cast.members["absentee"].user
    assert Api(absentee)("get", path)["results"] == []
    assert "9,81" not in as_user(absentee).get(f"/{student.rules_path}sit/").text

    assert student.api.refusal("post", path, {"text": "Go home"})[0] == 403
    assert student.staff_api.refusal("post", path, {"text": "x" * 501})[0] == 400
    assert (
        assistant.post(f"/{student.rules_path}live/", {"minutes": 5, "all": ""}).status_code == 403
    )
    student.staff_api("delete", f"{path}{notice['id']}/")
    assert poll()["notices"] == []


def test_erasing_takes_their_presence_and_their_name_from_notices(desks, cast):
    student, classmate = desks
    poller(student)()
    cast.course.enrolments.filter(id=student.member.id).update(first_name="Sample")
    student.staff_api("post", f"{student.rules_path}notices/", {"text": "Sample student: sign"})
    erase(student.member, cast.teacher)
    assert not Presence.objects.exists()
    assert poller(classmate)()["notices"][0]["text"] == "—: sign"

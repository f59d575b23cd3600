"""One request saves, previews and tells the time; one that is repeated counts once."""

import pytest

from courses.models.attempts import Presence
from tests.support.desk import ROD, Desk
from tests.support.templates import template


@pytest.fixture
def work(cast, clock):
    return Desk(cast, cast.set(template(ROD), kind="exam", minutes=60, tries=5)).start()


def test_a_draft_is_answered_with_its_preview_and_the_time(work):
    news = work.post("drafts/", fields={"previews": "sigma"}, sigma="5 MPa", delta="1").json()
    assert list(news["previews"]) == ["sigma"]
    assert "Read as" in news["previews"]["sigma"]
    assert news["pulse"]["remaining"] == 3_600_000
    assert Presence.objects.filter(sitting=work.sitting).exists()


def test_a_server_that_is_behind_keeps_the_draft_and_skips_the_preview(work):
    fields = {"answer-sigma": "5 MPa", "previews": "sigma"}
    reply = work.page.post(f"/{work.path}drafts/", fields, **{"torsor.busy": True})
    assert reply.json()["previews"] == {"sigma": None}
    assert work.attempt.drafts["sigma"][0] == "5 MPa"


def test_a_repeat_does_not_displace_what_came_after_its_first_arrival(work, clock):
    again = {"since": work.seen().context["since"], "pressed": 0, "now": 3000}
    for text in ("1", "2"):
        clock.advance(seconds=1)
        work.post(sigma=text)
    work.post(fields=again, sigma="1")
    assert (work.attempt.answers["sigma"][0], work.attempt.tries) == ("2", {"sigma": 2})
    work.post(fields=again, sigma="3")
    assert work.attempt.answers["sigma"][0] == "3"


def test_an_answer_that_waited_does_not_displace_one_from_another_device(work, clock):
    again = {"since": work.seen().context["since"], "pressed": 0, "now": 300_000}
    clock.advance(minutes=5)
    work.post(sigma="2")
    fields = {"answer-sigma": "1", **again}
    reply = work.page.post(f"/{work.path}", fields, headers={"X-Marks-Only": "1"})
    assert (reply.status_code, work.attempt.answers["sigma"][0]) == (409, "2")


def test_a_repeat_does_not_clear_a_later_draft_from_another_device(work, clock):
    again = {"since": work.seen().context["since"], "pressed": 0, "now": 300_000}
    clock.advance(seconds=1)
    work.post(sigma="1")
    clock.advance(minutes=5)
    work.post("drafts/", sigma="2")
    work.post(fields=again, sigma="1")
    assert (work.attempt.drafts["sigma"][0], work.attempt.tries) == ("2", {"sigma": 1})


def test_text_that_waited_is_not_superseded_by_its_own_draft(work, clock):
    again = {"since": work.seen().context["since"], "pressed": 0, "now": 300_000}
    clock.advance(minutes=5)
    times = {"typed-answer-sigma": 0, "now": 300_000}
    for _arrival in range(2):
        assert work.post("drafts/", fields=times, sigma="1").status_code == 204
    work.post(fields=again, sigma="1")
    assert (work.attempt.answers["sigma"][0], work.attempt.tries) == ("1", {"sigma": 1})


def test_drafts_that_come_with_an_answer_after_the_end_are_kept_too(work, clock):
    clock.advance(minutes=61)
    typed = {"part": "sigma", "now": 1, "typed-answer-sigma": 0, "typed-answer-delta": 0}
    work.post(fields=typed, sigma="1", delta="2")
    kept = {part: each["text"] for part, each in work.attempt.overdue.items()}
    assert kept == {"sigma": "1", "delta": "2"}

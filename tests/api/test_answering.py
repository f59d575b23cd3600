"""A student's work, by their own token and by an integration's."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses.coursework.rules import sittings
from courses.coursework.rules.preparation import SPARES
from courses.models import Assignment, Submission
from tests.support.api import Api
from tests.support.courses import run_jobs
from tests.support.templates import template
from torsor.api import idempotency
from torsor.api.models import StoredReply

WRONG = {"answers": {"sigma": "1 Pa"}}


def keyed(key):
    return {"headers": {"Idempotency-Key": key}}


@pytest.mark.parametrize("acting", [False, True])
def test_an_exam_tells_nothing_until_it_is_released(cast, instructor, learner, acting):
    api, who = (instructor, "?student=s1") if acting else (learner, "")
    hidden = dict.fromkeys(["marks", "feedback", "solutions"], "withheld")
    exam = cast.set("bent-cantilever", kind="exam", minutes=30, **hidden)
    (waiting,) = api("get", f"assignments/{exam.id}/sittings/{who}")["results"]
    (unseen,) = instructor("get", f"sittings/{waiting['id']}/")["attempts"]
    assert waiting["attempts"] == []
    assert api.refusal("get", f"attempts/{unseen}/{who}")[0] == 404

    sitting = api("post", f"assignments/{exam.id}/sittings/{who}")
    path = f"attempts/{sitting['attempts'][0]}/"
    key = instructor("get", path)["key"]
    told = api("post", f"{path}submissions/{who}", {"answers": {"y_A": key["y_A"]}})
    api("post", f"{path}drafts/{who}", {"answers": {"y_AB": key["y_AB"]}})
    assert api("post", f"sittings/{sitting['id']}/finish/{who}")["score"] is None
    shown = api("get", path + who)
    assert "<svg" in shown["html"] and "<math" in shown["html"]
    assert (shown["key"], shown["solution"]) == (None, None)
    for reply in (told, shown):
        mark = reply["marks"]["y_A"]
        assert mark["verdict"] == "submitted"
        assert {reply["earned"], mark["earned"], mark["feedback"]} == {None}
    assert api.refusal("post", f"{path}submissions/{who}", {"answers": key}) == (409, "over")
    assert api.refusal("get", f"{path}submissions/{who}")[0] == 403

    instructor("patch", f"assignments/{exam.id}/", dict.fromkeys(hidden, "handed_in"))
    shown = api("get", path + who)
    assert shown["marks"]["y_A"]["verdict"] == shown["marks"]["y_AB"]["verdict"] == "correct"
    assert shown["earned"] == api("get", f"sittings/{sitting['id']}/{who}")["score"] > 0
    assert shown["key"] == key and "Worked solution" in shown["solution"]


def test_a_student_is_enrolled_on_first_sight_only_if_asked(cast, instructor):
    path = f"assignments/{cast.set(template()).id}/sittings/?student=new%2F1"
    assert instructor.refusal("post", path) == (404, "unknown_student")
    first = instructor("post", path, {"enrol": {"last_name": "Ruiz"}})
    assert instructor("post", path, {"enrol": {}}) == first
    person = instructor("get", f"enrolments/{first['enrolment']}/")
    assert (person["external_id"], person["last_name"]) == ("new/1", "Ruiz")
    instructor("delete", f"enrolments/{person['id']}/")
    assert instructor.refusal("post", path, {"enrol": {}}) == (404, "unknown_student")
    assert instructor.refusal("get", f"attempts/{first['attempts'][0]}/?student=new%2F1")[0] == 404


def test_a_newcomer_waits_when_the_spares_run_out(cast, instructor):
    path = f"assignments/{cast.set(template()).id}/sittings/?student="
    for number in range(SPARES):
        instructor("post", f"{path}{number}", {"enrol": {}})
    late = instructor.send("post", f"{path}late", {"enrol": {}})
    assert (late.json()["code"], late["Retry-After"]) == ("preparing", "2")
    run_jobs()
    assert instructor("post", f"{path}late")["started"]


def test_only_an_instructor_acts_and_only_for_the_attempts_owner(
    cast, instructor, learner, attempt
):
    cast.enrol("other", external_id="s2")
    path, start = (
        f"attempts/{attempt.id}/",
        f"assignments/{attempt.sitting.assignment_id}/sittings/",
    )
    for name in ("assistant", "classmate"):
        api = Api(cast.members[name].user)
        assert api.refusal("get", f"{path}?student=s1")[0] == 403
        assert api.refusal("post", f"{path}submissions/?student=s1", WRONG)[0] == 403
        assert api.refusal("post", f"{start}?student=s3", {"enrol": {}})[0] == 403
        assert api.refusal("post", f"{start}?student=s1")[0] == 403
    assert instructor.refusal("post", f"{path}submissions/", WRONG)[0] == 404
    assert instructor.refusal("post", f"{path}submissions/?student=s2", WRONG)[0] == 404
    assert instructor.refusal("get", f"{path}?student=s2")[0] == 404
    assert instructor.refusal("get", f"sittings/{attempt.sitting_id}/?student=s2")[0] == 404
    assert instructor.refusal("get", f"{path}?student=") == (400, "invalid")
    assert instructor.refusal("get", f"courses/{cast.course.id}/grades/?student=s1")[0] == 403
    assert instructor.refusal("get", f"variants/{attempt.variant_id}/key/?student=s1")[0] == 403
    assert not Submission.objects.exists()


def test_numbers_are_read_as_the_course_writes_them(cast, learner, attempt):
    cast.course.locale = "es"
    cast.course.save()
    path = f"attempts/{attempt.id}/submissions/"
    key = attempt.instance().key("sigma") / 1e6
    for body in (
        {"answers": {"sigma": f"{key:.3f}".replace(".", ",")}},
        {"answers": {"sigma": f"{key:.3f}"}, "locale": "en"},
        {"answers": {"sigma": round(key, 2) + 0.001}},
    ):
        assert learner("post", path, body)["marks"]["sigma"]["verdict"] == "correct"


def test_what_cannot_be_read_says_why_and_costs_nothing(learner, attempt):
    for route in ("drafts", "submissions"):
        reply = learner("post", f"attempts/{attempt.id}/{route}/", {"answers": {"sigma": "3 +"}})
        mark = reply["marks"]["sigma"]
        assert (mark["verdict"], mark["tries_left"], mark["answer"]) == ("invalid", 3, None)
        assert mark["feedback"]["message"]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ({"answers": {}}, "answers: This dictionary may not be empty."),
        ({"answers": {"sigma": True}}, "answers.sigma: Not a valid string."),
        ({"answers": {"sigmo": "1"}}, "Did you mean 'sigma'?"),
        ({**WRONG, "local": "es"}, "Did you mean 'locale'?"),
        ({**WRONG, "locale": "fr"}, "Unknown locale"),
    ],
)
def test_a_bad_submission_names_the_cause(learner, attempt, body, message):
    response = learner.send("post", f"attempts/{attempt.id}/submissions/", body)
    assert response.status_code == 400 and message in response.json()["error"]


def test_reading_an_expired_attempt_marks_its_drafts(learner, attempt):
    learner("post", f"attempts/{attempt.id}/drafts/", WRONG)
    Assignment.objects.update(due=timezone.now())
    assert learner("get", f"attempts/{attempt.id}/")["marks"]["sigma"]["verdict"] == "incorrect"


def test_a_repeat_gets_the_first_reply_and_changes_nothing(learner, attempt):
    path, later = f"attempts/{attempt.id}/submissions/", {"answers": {"sigma": "2 Pa"}}
    first = learner.send("post", path, WRONG, **keyed("a"))
    learner("post", path, later, **keyed("b"))
    for _ in ("while it is open", "and once it is over"):
        again = learner.send("post", path, WRONG, **keyed("a"))
        assert (again.status_code, again.content) == (201, first.content)
        assert again["Idempotent-Replayed"] == "true"
        assert learner.refusal("post", path, later, **keyed("a")) == (422, "key_reused")
        sittings.finish(attempt.sitting)
    attempt.refresh_from_db()
    assert [each.text for each in attempt.submissions.all()] == ["1 Pa", "2 Pa"]
    assert (attempt.tries, attempt.answers["sigma"][0]) == ({"sigma": 2}, "2 Pa")


def test_a_key_belongs_to_its_attempt_and_a_refusal_does_not_spend_it(cast, learner, attempt):
    path, classmate = f"attempts/{attempt.id}/submissions/", Api(cast.members["classmate"].user)
    assert learner.refusal("post", path, {"answers": {"x": "1"}}, **keyed("a"))[0] == 400
    learner("post", path, WRONG, **keyed("a"))
    assert classmate.refusal("post", path, WRONG, **keyed("a"))[0] == 404
    (other,) = cast.start(attempt.sitting.assignment, "classmate")
    classmate("post", f"attempts/{other.id}/submissions/", WRONG, **keyed("a"))
    assert Submission.objects.count() == 2


def test_stored_replies_are_dropped_after_a_day(learner, attempt):
    learner("post", f"attempts/{attempt.id}/submissions/", WRONG, **keyed("a"))
    for hours, left in ((23, 1), (25, 0)):
        StoredReply.objects.update(created=timezone.now() - timedelta(hours=hours))
        idempotency.sweep()
        assert StoredReply.objects.count() == left


def test_a_submission_takes_few_queries(learner, attempt, django_assert_max_num_queries):
    path = f"attempts/{attempt.id}/submissions/"
    learner("post", path, WRONG)
    # The token, the attempt, two locks and two writes, in a transaction.
    with django_assert_max_num_queries(8):
        learner("post", path, {"answers": {"sigma": "2 Pa"}})

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from courses.appeals import rules
from courses.coursework.rules import sittings
from courses.gradebook.rules.counting import set_counting
from courses.lifecycle.rules import personal
from courses.models import Appeal, Sitting
from solver.errors import Refused
from tests.support.api import Api
from tests.support.templates import template


@pytest.fixture
def attempt(cast, homework):
    """The classmate's, with both parts wrong."""
    return cast.start(homework, "classmate")[0]


@pytest.fixture
def user(cast):
    return cast.members["classmate"].user


def test_from_the_part_to_the_queue_and_back(cast, attempt, user, as_user, staff):
    student, queue = as_user(user), reverse("appeals", args=[cast.course.id])
    for part in ("sigma", "delta"):
        page = reverse("appeal-new", args=[attempt.id, part])
        assert page in student.get(reverse("attempt", args=[attempt.id])).text
        student.post(page, {"reason": f"<b>My {part}</b>"})
    first, second = (reverse("appeal", args=[each.id]) for each in Appeal.objects.all())
    assert "2 appeals to answer" in staff.get(reverse("home")).text
    assert "&lt;b&gt;My sigma" in staff.get(queue).text
    assert "My sigma" not in as_user(cast.members["student"].user).get(queue).text
    assert attempt.answers["sigma"][0] in staff.get(first).text
    assert "more than the part" in staff.post(first, {"points": 3, "comment": "Yes"}).text
    assert staff.post(first, {"points": 0.5, "comment": "Half"})["Location"] == second
    assert staff.post(second, {"comment": "It stands"})["Location"] == queue
    assert "answered already" in staff.post(second, {"points": 1, "comment": "Again"}).text
    assert Sitting.objects.get(id=attempt.sitting_id).score == 0.5
    told = [(row.status, row.reply) for row in student.get(queue).context["rows"]]
    assert told == [("upheld", "It stands"), ("changed", "Half")]
    actions = cast.course.audit_trail.values_list("action", flat=True)[:4]
    assert list(actions) == ["appeal_answered", "appeal_answered", "override", "appeal_made"]


def test_a_mark_is_appealed_once(cast, attempt, user):
    api, path = Api(user), f"attempts/{attempt.id}/appeals/"
    asked = {"part": "sigma", "reason": "Why?"}
    made = api("post", path, asked)
    assert api.refusal("post", path, asked)[1] == "appealed"
    assert api.refusal("post", path, asked | {"part": "none"})[0] == 400
    done = Api(cast.teacher)("post", f"appeals/{made['id']}/reply/", {"reply": "So", "credit": 0.5})
    assert done["status"] == "changed"
    assert api.refusal("post", path, asked)[1] == "appealed"
    sittings.override(attempt, "sigma", 0.1, "On second thoughts", cast.teacher)
    assert api("post", path, asked)["status"] == "waiting"
    set_counting(attempt.item, "dropped", cast.teacher)
    assert api.refusal("post", path, asked | {"part": "delta"})[1] == "not_counted"


@pytest.mark.parametrize("how", ["withheld", "sealed"])
def test_no_reply_tells_a_mark_that_is_held_back(cast, attempt, user, as_user, how):
    appeal = rules.make(attempt, "sigma", "Why?", user)
    rules.answer(appeal, "You were right", 1, cast.teacher)
    if how == "withheld":
        cast.course.assignments.update(marks="withheld")
    else:
        cast.start(cast.set(template(), kind="exam", minutes=30), "classmate")
    told = Api(user)("get", f"appeals/{appeal.id}/")
    assert (told["status"], told["reply"]) == ("withheld", "")
    page = as_user(user).get(reverse("appeals", args=[cast.course.id])).text
    assert "You were right" not in page and "Mark changed" not in page
    assert as_user(user).get(reverse("appeal-new", args=[attempt.id, "delta"])).status_code == 302
    with pytest.raises(Refused, match="once you can see"):
        rules.make(attempt, "delta", "Why?", user)


def test_it_is_its_writers_alone(cast, homework, attempt, user):
    rules.make(attempt, "sigma", "A private matter", user)
    homework.sittings.filter(enrolment=cast.members["absentee"]).delete()
    assert b"A private matter" in personal.export(cast.members["classmate"], cast.teacher)
    Sitting.objects.filter(id=attempt.sitting_id).update(enrolment=cast.members["absentee"])
    assert not rules.visible_to(cast.members["absentee"])
    personal.erase(cast.members["classmate"], cast.teacher)
    assert not Appeal.objects.exists()


def test_the_queue_takes_the_same_queries_however_long(cast, attempt, user, staff):
    def queries():
        with CaptureQueriesContext(connection) as made:
            staff.get(reverse("appeals", args=[cast.course.id]))
        return len(made)

    appeal = rules.make(attempt, "sigma", "Why?", user)
    few = queries()
    Appeal.objects.bulk_create(
        Appeal(attempt=attempt, enrolment=appeal.enrolment, part="delta") for _ in range(200)
    )
    assert queries() == few

from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest
import yaml

from bank.builtin import shipped_algebra
from bank.models import Problem
from bank.template import FIXTURES
from bank.versions import add_solved, add_version, unpublished_builtins
from courses.lifecycle.rules.copying import copy_course
from courses.models import Course, Item
from courses.starter.rules import fill
from tests.support.api import Api
from tests.support.courses import answer
from tests.support.templates import BAR, template

MADRID = ZoneInfo("Europe/Madrid")
MONDAY = date(2027, 2, 1)


@pytest.fixture
def bank(db):
    def load():
        for problem, source in unpublished_builtins().items():
            if not Problem.objects.filter(slug=problem).exists():
                add_solved(problem, source, shipped_algebra(problem, source.digest))

    return load


def test_one_click_gives_a_term_in_the_readers_language_and_zone(bank, teacher, as_user):
    bank()
    client = as_user(teacher)
    assert 'action="/courses/starter/"' in client.get("/").text
    form = {"time_zone": "Europe/Madrid", "first_day": "2027-02-01"}
    page = client.post("/courses/starter/", form, headers={"Accept-Language": "es"}, follow=True)
    course = Course.objects.get()
    assert (course.name, course.locale) == ("Resistencia de materiales", "es")
    assert "Tarea 12: Pandeo y flexión plástica" in page.text
    drafts = list(course.assignments.filter(published=False))
    assert [each.kind for each in drafts] == (["practice", "homework"] * 6 + ["exam"]) * 2
    assert drafts[1].opens == datetime(2027, 2, 1, tzinfo=MADRID)
    assert drafts[-2].due == datetime(2027, 5, 2, 23, 59, tzinfo=MADRID)  # in summer time
    assert sum(category.weight for category in course.categories.all()) == 100
    assert [each for each in drafts if (each.category is None) != (each.kind == "practice")] == []


def test_it_sets_what_it_plans_and_no_problem_twice(bank, cast):
    bank()
    fill(cast.course, cast.teacher, MONDAY)
    plan = yaml.safe_load((FIXTURES / "starter.yaml").read_text())["weeks"]
    planned = [
        p for week in plan for k in ("practice", "homework", "exam") for p in week.get(k, ())
    ]
    assert Item.objects.count() == len(planned)
    assert len({p for p in planned if ":" not in p}) == len([p for p in planned if ":" not in p])
    assert copy_course(cast.course, cast.teacher, "Next year", 364).assignments.count() == 26


def test_a_student_can_do_its_first_homework(bank, cast):
    bank()
    homework = cast.publish(fill(cast.course, cast.teacher, date.today())[1])
    attempt = cast.start(homework)[0]
    answer(attempt, **dict.fromkeys(attempt.instance().template.step_parts, 1))
    assert homework.sittings.get(enrolment=cast.members["student"]).score == attempt.item.points


def test_it_keeps_the_courses_own_category_and_sets_nobodys_private_problem(bank, cast):
    theirs = add_version(template(BAR, ("id: bar", "id: jib-pin-sizing")), cast.teacher)
    bank()
    own = cast.course.categories.create(name="homework", weight=10)
    homework = fill(cast.course, cast.teacher)[1]
    assert homework.category == own
    assert not Item.objects.filter(versions=theirs).exists()


def test_the_api_fills_an_empty_course_once(bank, cast):
    bank()
    api, path = Api(cast.teacher), f"courses/{cast.course.id}/starter/"
    assert api.refusal("post", path, {"first_day": "9999-12-31"})[0] == 400
    assert len(api("post", path, {"first_day": "2027-02-01"})["assignments"]) == 26
    assert api.refusal("post", path) == (409, "not_empty")


def test_a_bad_day_makes_no_course_and_an_unknown_zone_does_no_harm(teacher, as_user):
    client = as_user(teacher)
    for day, reason in [("soon", "valid date"), ("0001-01-01", "within 10 years")]:
        assert reason in client.post("/courses/starter/", {"first_day": day}, follow=True).text
    assert not Course.objects.exists()
    client.post("/courses/starter/", {"time_zone": "Mars/Olympus"})
    assert Course.objects.get().time_zone == "UTC"

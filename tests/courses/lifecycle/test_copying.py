from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from django.forms.models import model_to_dict
from django.utils import translation

from courses.lifecycle.rules.copying import copy_assignment, copy_course, counterpart
from courses.lifecycle.rules.ending import delete_course
from courses.models import Assignment, Course, Sitting
from tests.support.api import Api
from tests.support.templates import template

MADRID = ZoneInfo("Europe/Madrid")


@pytest.fixture(autouse=True)
def _in_english():
    """A request leaves its course's language on."""
    with translation.override("en"):
        yield


def local(text):
    return datetime.fromisoformat(text).replace(tzinfo=MADRID)


def differences(old, new):
    before, after = model_to_dict(old), model_to_dict(new)
    return {name for name in before if before[name] != after[name]}


def test_a_copy_has_the_setup_and_nobody_else(cast, homework):
    Course.objects.update(locale="es", approve_joins=True, archived=True)
    Assignment.objects.update(tries=7, instructions="Show your working.")
    homework.items.update(points=3, parts=["delta"], rtol=0.02)
    cast.draft(title="Second")
    made = Api(cast.teacher)("post", f"courses/{cast.course.id}/copy/", {"name": "Next"})

    old, new = Course.objects.get(id=cast.course.id), Course.objects.get(id=made["id"])
    assert (made["role"], made["copied_from"]) == ("instructor", str(old.id))
    assert differences(old, new) == {"name", "join_code", "archived", "copied_from", "created"}
    assert [member.user for member in new.enrolments.all()] == [cast.teacher]
    assert not Sitting.objects.filter(assignment__course=new).exists()
    first, second = new.assignments.all()
    homework.refresh_from_db()
    fresh = {"course", "published", "preparation", "drawn", "seed", "created"}
    assert differences(homework, first) == fresh and second.title == "Second"
    assert differences(homework.items.get(), first.items.get()) == {"id", "assignment"}
    assert homework.sittings.exclude(score=None).count() == 2


def test_a_copy_is_published_with_new_values(cast):
    def values(assignment):
        sittings = assignment.sittings.order_by("number")
        return list(sittings.values_list("attempts__variant__parameters", flat=True))

    old = cast.set(template())
    new = cast.publish(copy_assignment(old, cast.teacher))
    assert new.title == "Torsion (copy)" and len(values(new)) == len(values(old))
    assert values(new) != values(old)


@pytest.mark.parametrize(
    ("due", "days", "expected"),
    [
        ("2026-03-20 23:59", 14, "2026-04-03 23:59+02:00"),
        ("2026-10-24 09:00", 371, "2027-10-30 09:00+02:00"),
        ("2026-10-24 09:00", 7, "2026-10-31 09:00+01:00"),
        ("2026-03-22 02:30", 7, "2026-03-29 03:30+02:00"),  # there is no 02:30 that day
        ("2026-04-03 00:10", -14, "2026-03-20 00:10+01:00"),
    ],
)
def test_dates_move_by_the_local_clock(cast, due, days, expected):
    cast.course.time_zone = MADRID.key
    cast.course.save()
    cast.draft(due=local(due))
    copied = copy_course(cast.course, cast.teacher, "Next", days).assignments.get()
    assert (copied.opens, copied.due) == (None, datetime.fromisoformat(expected))


def test_an_assignment_finds_its_copy_years_later(cast):
    first = cast.draft(title="First")
    twin = copy_assignment(first, cast.teacher)
    second_year = copy_course(cast.course, cast.teacher, "Second year")
    third_year = copy_course(second_year, cast.teacher, "Third year")
    delete_course(second_year, "second YEAR")
    assert twin.origin.source == first.id
    assert counterpart(third_year, twin.id).title == "First (copy)"
    assert counterpart(third_year, first.id).title == "First"
    counterpart(third_year, first.id).delete()
    assert counterpart(third_year, first.id) is counterpart(cast.course, first.id) is None


def test_a_copy_goes_only_where_its_maker_teaches(cast):
    api, path = Api(cast.teacher), f"assignments/{cast.draft().id}/copy/"
    other = Course.objects.get(name="Another course")
    assert api.refusal("post", path, {"course": other.id})[0] == 404
    other.enrolments.create(user=cast.teacher, role="instructor")
    assert api("post", path, {"course": other.id})["course"] == str(other.id)
    limited = Api(cast.teacher, course=cast.course)
    assert limited.refusal("post", path, {"course": other.id})[0] == 404
    assert limited.refusal("post", f"courses/{cast.course.id}/copy/", {"name": "x"})[0] == 403
    Course.objects.update(archived=True)
    assert api.refusal("post", path, {}) == (409, "archived")


def test_a_date_out_of_reach_copies_nothing(cast):
    cast.draft(due=local("9999-06-01 12:00"))
    for days in (364, 10**12):
        body = {"name": "Next", "shift_days": days}
        assert Api(cast.teacher).refusal("post", f"courses/{cast.course.id}/copy/", body)[0] == 400
    assert not cast.course.copies.exists()


def test_the_pages_copy(cast, staff):
    draft = cast.draft(due=local("2026-05-04 12:00"))
    form = {"course": cast.course.id, "title": "Again", "shift_days": 7}
    page = staff.post(f"/assignments/{draft.id}/copy/", form, follow=True)
    assert page.context["assignment"].due == local("2026-05-11 12:00")
    form = {"name": "Next", "shift_days": 364}
    page = staff.post(f"/courses/{cast.course.id}/copy/", form, follow=True)
    assert page.context["member"].course.name == "Next" and "Again" in page.text

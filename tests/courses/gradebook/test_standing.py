"""What a student is told of their own grades."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.models import Scheme
from tests.support.api import Api
from tests.support.courses import answer
from tests.support.templates import BAR, template

TOPICAL = (BAR, ("id: bar", "id: bar\ntopics: [torsion]"))


@pytest.fixture
def told(cast):
    Scheme.objects.create(course=cast.course, missing="zero")
    api = Api(cast.members["student"].user)
    return lambda: api("get", f"courses/{cast.course.id}/standing/")


def test_what_is_due_and_how_they_stand(cast, told, as_user):
    now = timezone.now()
    late = cast.set(template(*TOPICAL), title="Later", due=now + timedelta(9))
    cast.set(template(*TOPICAL), title="Sooner", due=now + timedelta(2))
    cast.set(template(*TOPICAL), title="Past", due=now - timedelta(2))
    cast.draft(template(*TOPICAL), title="Unpublished")
    answer(cast.start(late)[0], sigma=1)
    found = told()
    assert [each["title"] for each in found["due"]] == ["Sooner", "Later"]
    assert found["topics"] == [{"id": "torsion", "name": "Torsion", "problems": 1, "percent": 50}]
    assert [each["state"] for each in found["grades"]] == ["graded", "missed", "missed"]
    assert found["final"]["grade"] == 1.7
    page = as_user(cast.members["student"].user).get(reverse("home")).text
    assert page.index("Sooner") < page.index("Later") < page.index("50&nbsp;%")
    Scheme.objects.update(shown=False)
    assert told()["final"] is None
    cast.course.assignments.filter(id=late.id).update(hidden=True)
    assert [each["title"] for each in told()["due"]] == ["Sooner"]
    page = as_user(cast.members["student"].user).get(reverse("own-grades", args=[cast.course.id]))
    assert "Later" in page.text and str(late.id) not in page.text


@pytest.mark.parametrize("how", ["withheld", "sealed", "column"])
def test_a_mark_that_is_held_back_changes_nothing_that_they_see(cast, told, as_user, how):
    category = cast.course.categories.create(name="All", weight=1, drop_lowest=1)
    known = cast.course.outside_columns.create(title="Seen", points=10, shown=True)
    known.marks.create(enrolment=cast.members["student"], points=5)
    if how == "column":
        secret = cast.course.outside_columns.create(title="Lab", points=10)
        mark = secret.marks.create(enrolment=cast.members["student"], points=0)
    else:
        marks = "withheld" if how == "withheld" else "at_once"
        (attempt,) = cast.start(cast.set(template(*TOPICAL), marks=marks))
        answer(attempt, sigma=7)
    if how == "sealed":
        cast.start(cast.set(template(*TOPICAL), kind="exam", minutes=30, marks="withheld"))
    cast.course.assignments.update(category=category)
    cast.course.outside_columns.update(category=category)
    client = as_user(cast.members["student"].user)

    def seen():
        pages = (reverse("home"), reverse("own-grades", args=[cast.course.id]))
        texts = [
            client.get(page).text.partition("<main")[2].partition("</main")[0] for page in pages
        ]
        return told(), texts

    before = seen()
    if how == "column":
        secret.marks.filter(id=mark.id).update(points=10)
    else:
        answer(attempt, sigma=1, delta=1)
    assert seen() == before
    assert before[0]["final"]["grade"] == 5

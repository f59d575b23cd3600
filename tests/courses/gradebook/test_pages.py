"""The tables of scores, a sitting's page and the audit trail."""

from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.coursework.rules.answering import save_drafts
from courses.coursework.rules.preparation import request_preparation
from courses.gradebook.rules import rows
from courses.models import Attempt
from grading.marking.marks import Typed
from tests.support.courses import answer, run_jobs
from tests.support.templates import BAR, template


def page_of(assignment, name="student"):
    return reverse("sitting", args=[assignment.sittings.get(enrolment__last_name=name).id])


def results(client, assignment, **query):
    found = client.get(reverse("results", args=[assignment.id]), query).context["rows"]
    return {row.student.last_name: [cell.points for cell in row.cells] for row in found}


def test_no_grade_is_not_a_zero(cast, homework, staff):
    assert results(staff, homework) == {
        "absentee": [None, None],
        "classmate": [0, 0],
        "student": [1, None],
    }
    page = staff.get(reverse("gradebook", args=[cast.course.id]))
    assert [row.total for row in page.context["rows"]] == [None, 0, 1]
    assert page.text.count("No grade") == 2


def test_practice_shows_its_best_attempt_and_is_not_in_the_total(cast, homework, staff):
    practice = cast.set(template(), kind="practice")
    (first,) = cast.start(practice)
    answer(first, sigma=1, delta=1)
    again = Attempt.objects.create(sitting=first.sitting, item=first.item, variant=first.variant)
    answer(again, sigma=3)
    assert results(staff, practice)["student"] == [1, 1]
    (row,) = rows.course_rows([homework, practice], [cast.members["student"]])
    assert ([score.points for score in row.scores], row.total) == ([1, 2], 1)


def test_a_problem_drawn_from_a_topic_is_one_column(cast, staff):
    add_version(template(BAR, ("id: bar", "id: bar\ntopics: [axial]")))
    assignment = cast.draft()
    assignments.add_topic(assignment, "axial", 1, 10, cast.teacher)
    answer(cast.start(cast.publish(assignment))[0], sigma=1)
    assert results(staff, assignment)["student"] == [5]


def test_search_and_filters(cast, homework, staff):
    cast.enrol("Álvarez", first_name="Zoë", student_id="00417")
    for query in ("álvarez, zoë", "0041"):
        assert list(results(staff, homework, q=query)) == ["Álvarez"]
    assert set(results(staff, homework, show="ungraded")) == {"absentee", "Álvarez"}
    assert set(results(staff, homework, show="graded", page="x")) == {"student", "classmate"}


def test_an_unreadable_draft_is_found_shown_as_text_and_cleared(cast, homework, staff):
    (attempt,) = cast.start(homework)
    save_drafts(attempt, {"delta": Typed("<b>2 o 3</b>", "en")})
    assert "&lt;b&gt;2 o 3" in staff.get(page_of(homework)).text
    sittings.finish(attempt.sitting)
    assert list(results(staff, homework, show="flagged")) == ["student"]
    page = staff.get(page_of(homework)).text
    assert "&lt;b&gt;2 o 3" in page and "<b>" not in page and "Could not be read" in page
    staff.post(page_of(homework), {"action": "clear-flag"})
    assert results(staff, homework, show="flagged") == {}
    assert cast.course.audit_trail.first().action == "flag_cleared"


def test_an_assistant_overrides_and_the_trail_tells_of_it(cast, homework, staff, as_user):
    assistant, (attempt,) = as_user(cast.members["assistant"].user), cast.start(homework)

    def post(action="override", **fields):
        data = {"action": action, "attempt": attempt.id, "part": "delta", **fields}
        return assistant.post(page_of(homework), data)

    assert "more than the part is worth" in post(points=1.5, comment="Generous").text
    assert post(points=0.5, comment=" ").status_code == 200
    assert post(points=0.5, comment="x", part="other").status_code == 404
    assert results(staff, homework)["student"] == [1, None]
    post(points=0.5, comment="<i>Right method</i>")
    assert results(staff, homework)["student"] == [1, 0.5]
    trail = staff.get(reverse("audit", args=[cast.course.id]), {"q": "student"})
    assert len(trail.context["rows"]) == 1
    assert "&lt;i&gt;Right method" in trail.text and "50\xa0%" in trail.text
    post("restore")
    assert results(staff, homework)["student"] == [1, None]


def test_an_extension_is_typed_in_the_zone_of_the_course(cast, staff, as_user):
    cast.course.time_zone = "Europe/Madrid"
    cast.course.save()
    exam = cast.set(template(), kind="exam", minutes=60, due=datetime(2040, 3, 1, tzinfo=UTC))

    def extend(due, client=staff):
        return client.post(page_of(exam), {"action": "extend", "due": due, "extra_minutes": 15})

    assert extend("2040-07-01T12:00", as_user(cast.members["assistant"].user)).status_code == 403
    for too_early_or_ambiguous in ("2040-02-01T12:00", "2040-10-28T02:30"):
        assert "due" in extend(too_early_or_ambiguous).context["extension"].errors
    extend("2040-07-01T12:00")
    sitting = cast.members["student"].sittings.get()
    assert (sitting.due, sitting.extra_minutes) == (datetime(2040, 7, 1, 10, tzinfo=UTC), 15)
    assert 'value="2040-07-01T12:00"' in staff.get(page_of(exam)).text
    assert "12:00 CEST" in staff.get(reverse("audit", args=[cast.course.id])).text


@pytest.mark.parametrize(
    "name", ["gradebook", "gradebook-export", "audit", "results", "results-export", "insight"]
)
def test_a_larger_class_takes_no_more_queries(cast, homework, staff, name):
    of_course = name.startswith(("gradebook", "audit"))
    url = reverse(name, args=[cast.course.id if of_course else homework.id])

    def queries():
        with CaptureQueriesContext(connection) as made:
            assert staff.get(url, {"form": "parts.csv"}).status_code == 200
        return len(made)

    few = min(queries(), queries())
    names = [cast.enrol(f"more{n}").last_name for n in range(15)]
    request_preparation(homework)
    run_jobs()
    for each in names:
        sittings.override(cast.start(homework, each)[0], "sigma", 1, "Seen", cast.teacher)
    assert queries() == few

"""Categories, the final grade, and the tables and files that hold them."""

import random
from datetime import timedelta
from itertools import combinations

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from courses.gradebook.rules import weighting
from courses.gradebook.rules.book import Book
from courses.gradebook.rules.exports import FORMS, export
from courses.gradebook.rules.weighting import Entry
from courses.lifecycle.rules import personal
from courses.lifecycle.rules.copying import copy_assignment, copy_course
from courses.models import Category, Enrolment, OutsideMark, Scheme
from courses.people.rules.search import find_students
from courses.tables import read_table
from tests.support.api import Api


@pytest.fixture
def api(cast):
    return Api(cast.teacher)


@pytest.fixture
def term(cast, homework, api):
    """Homework weighs 60, and the better of two labs 40. Returns the course's path in the API."""
    course, labs = f"courses/{cast.course.id}/", []
    for title, marks in (("Lab 1", {"student": 9, "classmate": 4}), ("Lab 2", {"student": 2})):
        labs.append(api("post", course + "columns/", {"title": title, "points": 10})["id"])
        given = [{"enrolment": cast.members[who].id, "points": n} for who, n in marks.items()]
        api("post", f"columns/{labs[-1]}/marks/", {"marks": given})
    api("post", course + "categories/", {"name": "Set", "weight": 60, "work": [homework.id]})
    labs = {"name": "Labs", "weight": 40, "drop_lowest": 1, "work": labs}
    api("post", course + "categories/", labs)
    api("patch", course + "grading/", {"scale": "ten"})
    return course


def finals(api, term, query=""):
    found = api("get", f"{term}grades/{query}")["results"]
    return {row["name"]: row["final"]["grade"] for row in found}


def test_weights_the_lowest_and_the_scales(api, term):
    assert finals(api, term) == {"absentee": 0, "classmate": 1.6, "student": 6.6}
    api("patch", term + "grading/", {"scale": "percent", "missing": "left_out"})
    assert finals(api, term) == {"absentee": None, "classmate": 16, "student": 66}
    letters = [{"letter": "Suspenso", "least": 0}, {"letter": "Aprobado", "least": 66}]
    api("patch", term + "grading/", {"scale": "letters", "letters": letters})
    assert finals(api, term) == {"absentee": None, "classmate": "Suspenso", "student": "Aprobado"}
    assert api.refusal("patch", term + "grading/", {"letters": letters[1:] * 2})[0] == 400


def test_missing_work_is_a_zero_only_once_it_has_closed_for_that_student(cast, api, term, homework):
    absentee = cast.members["absentee"]
    OutsideMark.objects.create(
        column=cast.course.outside_columns.first(), enrolment=absentee, points=10
    )
    assert finals(api, term)["absentee"] == 10
    cast.course.assignments.update(due=timezone.now() - timedelta(1))
    assert finals(api, term)["absentee"] == 4
    homework.sittings.filter(enrolment=absentee).update(due=timezone.now() + timedelta(1))
    assert finals(api, term)["absentee"] == 10
    api("patch", term + "grading/", {"missing": "zero"})
    assert finals(api, term)["absentee"] == 4


def test_the_lowest_are_those_whose_loss_helps_most():
    chance = random.Random(1)
    for _ in range(300):
        worths = [chance.choice([1, 2, 10, 100]) for _ in range(chance.randint(1, 6))]
        entries = {n: Entry(chance.randint(0, p), p, 1) for n, p in enumerate(worths)}
        drop = chance.randint(0, 6)
        final = weighting.weigh(entries, [Category(id=1, weight=3, drop_lowest=drop)])
        kept = combinations(entries.values(), max(len(entries) - drop, 1))
        best = max(sum(e.earned for e in own) / sum(e.points for e in own) for own in kept)
        assert final.share == pytest.approx(best)
        assert len(final.dropped) == min(drop, len(entries) - 1)


def test_a_half_goes_up():
    assert [weighting.grade(Scheme(), s) for s in (0.495, 0.4949, 0.085)] == [5, 4.9, 0.9]
    assert weighting.grade(Scheme(scale="letters"), 0.8995) == "A"


@pytest.mark.parametrize("form", FORMS)
def test_every_export_keeps_its_columns_and_ends_with_the_final_grade(cast, homework, term, form):
    Enrolment.objects.filter(last_name="student").update(username="ana")

    def table(assignments):
        return [row.cells for row in read_table(export(cast.course, assignments, form), form)]

    before, after = table([homework]), table(None)
    assert [row[: len(old)] for row, old in zip(after, before, strict=True)] == before
    assert after[0][-1].startswith("Final grade")
    assert after[-1][len(before[0]) :][:2] == ("9", "2")
    assert after[-1][-1] == "6.6"


def test_the_final_grade_fills_a_blackboard_column(cast, term, staff):
    Enrolment.objects.filter(last_name="student").update(username="ana")
    file = SimpleUploadedFile("gc.csv", b"Username,Nota [Total Pts: 100 Score] |7\nana,\n")
    given = {"file": file, "column": "Nota", "skip_missing": "on"}
    filled = staff.post(reverse("fill-in-final", args=[cast.course.id]), given)
    assert read_table(filled.content, "filled")[1].cells == ("ana", "66")


def test_the_page_sets_it_up(cast, homework, staff):
    page = reverse("grading", args=[cast.course.id])
    rules = {"action": "scheme", "scale": "letters", "missing": "zero"}
    assert "like this" in staff.post(page, rules | {"letters": "A, B"}).text
    assert "starts at 0" in staff.post(page, rules | {"letters": "A 90; B 80"}).text
    staff.post(page, rules | {"letters": "No apto 0, Apto: 49,5; A+ 95 %"})
    assert cast.course.scheme.letters == [["A+", 95], ["Apto", 49.5], ["No apto", 0]]
    category = {"action": "save", "name": "Set", "weight": 1, "drop_lowest": 0}
    staff.post(page, category)
    assert "in no category" in staff.get(reverse("gradebook", args=[cast.course.id])).text
    assert "has that name" in staff.post(page, category).text
    staff.post(page, category | {"category": Category.objects.get().id, "work": [homework.id]})
    assert [row.grade for row in Book(cast.course).lines(cast.course.students())][2] == "Apto"
    staff.post(page, {"action": "delete", "category": Category.objects.get().id})
    staff.post(page, {"action": "remove"})
    assert not (Category.objects.exists() or Scheme.objects.exists())


def test_only_instructors_change_the_rules_and_only_their_own(cast, api, term):
    column, category = cast.course.outside_columns.first(), Category.objects.first()
    assistant = Api(cast.members["assistant"].user)
    for path in (term + "grading/", f"columns/{column.id}/", f"categories/{category.id}/"):
        assert {assistant.refusal(how, path, {})[0] for how in ("patch", "delete")} == {403}
    for path in (term + "columns/", term + "categories/"):
        assert assistant.refusal("post", path, {})[0] == 403
    other = copy_course(cast.course, cast.teacher, "Next year")
    theirs = {"category": other.categories.first().id}
    assert api.refusal("patch", f"columns/{column.id}/", theirs)[0] == 400
    assert api.refusal("patch", f"columns/{column.id}/", {"category": 999})[0] == 400
    theirs = {"work": [other.assignments.get().id]}
    assert api.refusal("patch", f"categories/{category.id}/", theirs)[0] == 400
    assert api.refusal("patch", f"columns/{column.id}/", {"points": 8})[0] == 400
    assert api.refusal("delete", f"columns/{column.id}/")[1] == "has_marks"
    assert finals(api, term)["student"] == 6.6


def test_next_year_has_the_rules_and_no_marks(cast, homework, term):
    new = copy_course(cast.course, cast.teacher, "Next year")
    assert new.scheme.scale == "ten"
    assert new.assignments.get().category == new.categories.get(name="Set")
    assert {column.category for column in new.outside_columns.all()} == {new.categories.last()}
    assert not OutsideMark.objects.filter(column__course=new).exists()
    homework.refresh_from_db()
    assert copy_assignment(homework, cast.teacher, new).category is None
    assert b'"points": 9.0' in personal.export(cast.members["student"], cast.teacher)
    personal.erase(cast.members["student"], cast.teacher)
    assert OutsideMark.objects.get().points == 4


def test_tables_sort_and_filter_by_group(cast, homework, api, term, staff):
    Enrolment.objects.filter(last_name__in=["student", "absentee"]).update(section="B")
    lab = cast.course.outside_columns.first().id
    assert [*finals(api, term, "?sort=-final&group=B")] == ["student", "absentee"]
    assert [*finals(api, term, f"?sort={lab}")] == ["classmate", "student", "absentee"]
    assert [*finals(api, term, "?sort=-name")] == ["student", "classmate", "absentee"]
    assert api.refusal("get", term + "grades/?sort=shoe")[0] == 400
    for sort, names in (("-1. sigma", "sca"), ("total", "csa"), ("gone", "acs")):
        rows = staff.get(reverse("results", args=[homework.id]), {"sort": sort}).context["rows"]
        assert "".join(row.student.last_name[0] for row in rows) == names
    people = staff.get(reverse("people", args=[cast.course.id]), {"sort": "-group"})
    assert [each.section for each in people.context["page"]] == ["B", "B", ""]


def test_names_are_ordered_and_found_without_regard_to_accents(cast):
    names = ["Àlex", "Alonso", "Çelik", "Cruz", "Güell", "Guerra", "Łukasz", "Muñoz", "O’Brien"]
    for name in reversed(names):
        cast.course.enrolments.create(last_name=name, section="new")
    assert [each.last_name for each in find_students(cast.course, group="new")] == names
    for name, typed in zip(
        names,
        ["alex", "ALÓNSO", "celik", "crüz", "guell", "GUERRA", "lukas", "munoz", "o'b"],
        strict=True,
    ):
        assert [each.last_name for each in find_students(cast.course, typed)] == [name]
    assert not find_students(cast.course, ".* [a \\ ß İ")


def test_queries_do_not_grow_with_the_class(cast, homework, term, staff, as_user):
    course, student = [cast.course.id], as_user(cast.members["student"].user)
    pages = [
        (staff, reverse("gradebook", args=course) + "?sort=-final"),
        (staff, reverse("results", args=[homework.id]) + "?sort=-total"),
        (staff, reverse("column", args=[cast.course.outside_columns.first().id])),
        (staff, reverse("grading", args=course)),
        (student, reverse("own-grades", args=course)),
        (student, reverse("home")),
    ]

    def queries(client, page):
        with CaptureQueriesContext(connection) as made:
            assert client.get(page).status_code == 200
        return len(made)

    few = [queries(*each) and queries(*each) for each in pages]
    Enrolment.objects.bulk_create(
        Enrolment(course=cast.course, last_name=f"z{n}") for n in range(5000)
    )
    assert [queries(*each) for each in pages] == few

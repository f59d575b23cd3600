"""A generated problem with each feature that it meets."""

import csv
import gc
import io
import weakref

import pytest
from django.urls import reverse

from bank import models
from bank.generation import FAMILIES, LEVELS
from bank.models import Variant, Version
from bank.recipes import Recipe, sample
from courses.coursework.rules import sittings
from courses.gradebook.rules import sheets
from courses.gradebook.rules.closing import Closing
from courses.gradebook.rules.counting import set_counting
from courses.insight.rules import insight
from courses.lifecycle.rules.copying import copy_assignment, copy_course
from courses.lifecycle.rules.ending import delete_course
from courses.lifecycle.rules.personal import erase
from courses.models import Attempt
from courses.paper.rules.marking import boxes_of, enter_paper
from courses.paper.rules.sheets import blank_sheet
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from courses.scans.rules import marking
from grading import layouts
from grading.marking.marks import Typed
from solver.errors import TorsorError
from solver.models import Job
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.layouts import BEAM, draft, given, published, shared_layout
from tests.support.piles import print_pages, upload
from tests.support.scanner import saved


def test_the_api_adds_a_family_and_refuses_what_makes_no_sense(cast):
    api, assignment = Api(cast.teacher), cast.draft()
    items = f"assignments/{assignment.id}/items/"
    assert "beam" in [family["id"] for family in api("get", "families/")["results"]]
    item = api("post", items, {"family": "beam", "difficulty": 1, "points": 4, "rtol": 0.02})
    assert (item["family"], item["difficulty"], item["public_key"]) == ("beam", 1, False)
    for body in (
        {"family": "arch"},
        {"family": "beam", "difficulty": 4},
        {"family": "beam", "topic": "torsion"},
        {"topic": "torsion", "difficulty": 1},
        {"family": "beam", "parts": ["R_A"]},
    ):
        assert api.refusal("post", items, body)[0] == 400
    (shown,) = api("get", f"assignments/{assignment.id}/preview/")["results"]
    assert "<svg" in shown["html"]


@pytest.mark.parametrize("family", FAMILIES)
def test_each_level_of_a_family_has_a_sample(family, student, as_user):
    client, url = as_user(student), reverse("family-figure", args=[family])
    for level in LEVELS:
        assert sample(Recipe(family, level)).spec.difficulty == level
        assert b"<svg" in client.get(url, {"difficulty": level}).content
    assert client.get(url, {"difficulty": "x"}).status_code == 404


def test_a_regrade_changes_the_tolerance_and_keeps_each_layout(cast):
    assignment = published(cast)
    (attempt,), item = cast.start(assignment), assignment.items.get()
    answer(attempt, R_A=1.04)
    with pytest.raises(TorsorError, match="cannot be replaced"):
        request_regrade(assignment, cast.teacher, {item.id: {"problem": "bent-cantilever"}})
    regrade = request_regrade(assignment, cast.teacher, {item.id: {"rtol": 0.05, "current": True}})
    run_jobs()
    apply_regrade(regrade, cast.teacher)
    run_jobs()
    after = Attempt.objects.get(id=attempt.id)
    assert (attempt.credits, after.credits) == ({"R_A": 0}, {"R_A": 1})
    assert after.variant_id == attempt.variant_id
    set_counting(assignment.items.get(), "full_points", cast.teacher)
    assert assignment.sittings.get(id=attempt.sitting_id).score == 10


def test_insight_adds_up_each_part_over_the_layouts(cast):
    assignment = published(cast)
    answer(cast.start(assignment)[0], R_A=1, R_B=-1)
    answer(cast.start(assignment, "classmate")[0], R_A=1, R_B=-1)
    found = insight(assignment)
    figures = {each.part: (each.students, each.facility) for each in found.parts}
    assert (len(figures), figures["R_A"], figures["R_B"]) == (len(found.parts), (2, 1), (2, 0))
    assert [(each.students, each.share) for each in found.mistakes] == [(2, 1)]


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_page_of_the_class_loads_a_template_for_each_student(cast, as_user, language):
    assignment = published(cast)
    for name in ("student", "classmate"):
        answer(cast.start(assignment, name)[0], R_A=1)
    client = as_user(cast.teacher)
    models.template_of.cache_clear()
    for page in ("assignment", "results", "insight", "regrades", "papers", "assignment-preview"):
        url = reverse(page, args=[assignment.id])
        assert client.get(url, headers={"Accept-Language": language}).status_code == 200
    blank_sheet(assignment)
    assert models.template_of.cache_info().misses == 1


def test_no_cache_keeps_the_template_of_a_student_who_has_left(cast, as_user):
    assignment, templates = published(cast), []
    models.template_of.cache_clear()
    for name in ("student", "classmate"):
        (attempt,) = cast.start(assignment, name)
        as_user(cast.members[name].user).get(reverse("attempt", args=[attempt.id]))
        templates.append(weakref.ref(attempt.instance().template))
    models.template_of.cache_clear()
    gc.collect()
    assert templates[0]() is None


def test_papers_are_printed_with_their_own_layouts_and_marked(cast):
    assignment, api = published(cast, kind="paper"), Api(cast.teacher)
    assert len(given(assignment)) == 3  # made at publishing, so that printing need not wait
    job = api.done(api("post", f"assignments/{assignment.id}/papers/", {"unnamed": 2})["id"])
    assert (job["result"]["notes"], len(set(given(assignment)))) == ([], 4)
    text = Job.objects.get(id=job["id"]).files.get(name="keys.csv").read().decode("utf-8-sig")
    paper = assignment.sittings.get(enrolment=cast.members["student"])
    rows = [row for row in csv.DictReader(io.StringIO(text)) if row["code"] == paper.code]
    assert ",".join(boxes_of(paper)) in blank_sheet(assignment).decode()
    typed = {row["question"]: Typed(row["key"], "en") for row in rows}
    enter_paper(paper, paper.enrolment, typed, cast.teacher)
    assert sittings.attempts_of(paper)[0].score == 1


def test_a_copy_has_the_family_and_none_of_the_layouts(cast):
    assignment = published(cast)
    course = copy_course(cast.course, cast.teacher, "Next year")
    for copy in (copy_assignment(assignment, cast.teacher), course.assignments.get()):
        assert (copy.items.get().recipe, copy.items.get().versions.count()) == (BEAM, 0)


def test_deleting_the_course_deletes_its_layouts_but_not_the_stock(cast):
    answer(cast.start(published(cast, kind="practice"))[0], R_A=1)
    delete_course(cast.course, cast.course.name)
    assert Version.objects.count() == Variant.objects.filter(practice=True).count() == 4


def test_the_export_of_answers_has_each_part(cast):
    answer(cast.start(assignment := published(cast))[0], R_A=1)
    _heading, row = sheets.answers(cast.course, [assignment], Closing(None, False))
    assert {"generated-beam-1", "R_A", "correct"} <= {*map(str, row)}


def test_an_export_for_an_lms_has_a_layout_for_each_variant(cast, monkeypatch):
    monkeypatch.setattr(layouts, "new_layout", shared_layout)
    api, path = Api(cast.teacher), f"assignments/{draft(cast).id}/exports/"
    assert api.refusal("post", path, {"format": "moodle", "count": 101})[1] == "too_many"
    job = api.done(api("post", path, {"format": "moodle", "count": 2})["id"])
    assert Job.objects.get(id=job["id"]).files.get().read().count(b'type="cloze"') == 2


def test_each_scanned_answer_is_marked_against_its_own_layout(cast, as_user):
    exam, client = published(cast, kind="paper"), as_user(cast.teacher)
    pages = [page for paper in print_pages(client, exam).values() for page in paper.pages]
    assert upload(client, exam, pile=saved(pages, "TIFF")).status == "done"
    tasks = [marking.task_of(crop) for crop in marking.crops_of(exam).filter(label="1a")]
    assert len({task.key_typed for task in tasks}) == 2
    for task in tasks:
        marking.mark(task.crop, cast.teacher, text=task.key_typed)
    assert [marking.task_of(task.crop).earned for task in tasks] == [tasks[0].box.points] * 2


def test_an_erased_student_leaves_the_others_their_layouts(cast):
    assignment = published(cast)
    (own,), (other,) = cast.start(assignment), cast.start(assignment, "classmate")
    answer(own, R_A=1)
    erase(cast.members["student"], cast.teacher)
    assert not Attempt.objects.filter(id=own.id).exists()
    assert answer(other, R_A=1)["R_A"].verdict == "correct"

"""An item whose problem is generated for each student, with every feature that it meets."""

import csv
import gc
import io
import weakref
from collections import Counter
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from bank import models
from bank.models import Variant, Version
from bank.recipes import Recipe, is_for_practice
from courses.assignments import rules as assignments
from courses.coursework.rules import preparation, secrecy, sittings
from courses.coursework.rules.practice import fresh_variant, start_practice
from courses.gradebook.rules.counting import set_counting
from courses.hints.rules import give_up, help_of
from courses.insight.rules import insight
from courses.lifecycle.rules.copying import copy_assignment, copy_course
from courses.lifecycle.rules.ending import delete_course
from courses.models import Attempt
from courses.paper.rules.marking import boxes_of, enter_paper
from courses.paper.rules.sheets import blank_sheet
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from grading import layouts
from grading.marking.marks import Typed
from solver import jobs
from solver.errors import Refused, TorsorError
from solver.models import Job
from tests.support.api import Api
from tests.support.courses import answer, run_jobs

BEAM = Recipe("beam", 1)
_MADE = {}


def shared_layout(recipe, _seed, given, practice=False):
    """The real thing, but made once for all tests that have given the same ones before."""
    key = recipe, frozenset(given), practice
    if key not in _MADE:
        _MADE[key] = layouts.new_layout(recipe, len(given), given, practice)
    return _MADE[key]


@pytest.fixture(autouse=True)
def small(monkeypatch):
    monkeypatch.setattr("courses.coursework.jobs.SPARES", 1)
    monkeypatch.setattr("bank.layouts.STOCK_BATCH", 4)
    monkeypatch.setattr(preparation, "LAYOUTS_IN_A_SLICE", 1)
    monkeypatch.setattr(preparation, "new_layout", shared_layout)
    monkeypatch.setattr("courses.coursework.jobs.new_layout", shared_layout)


def draft(cast, *problems, **rules):
    assignment = cast.draft(*problems, **rules)
    assignments.add_family(assignment, BEAM)
    return assignment


def published(cast, *problems, **rules):
    return cast.publish(draft(cast, *problems, **rules))


def given(assignment):
    attempts = Attempt.objects.filter(sitting__assignment=assignment, item__family="beam")
    return list(attempts.values_list("variant__version__layout", flat=True))


def run(job):
    jobs.run(job.id, worker="test")
    job.refresh_from_db()
    return job.status, job.done, job.total


def test_each_student_has_a_layout_of_their_own_which_is_marked(cast, as_user):
    assignment = published(cast, "bent-cantilever")
    cast.enrol("late")
    cast.enrol("later")
    cast.start(assignment, "late")
    run_jobs()
    assert len(set(given(assignment))) == len(given(assignment)) == 5
    assert not any(map(is_for_practice, given(assignment)))
    fixed, own = cast.start(assignment, "later")
    assert fixed.instance().template.spec.id == "bent-cantilever"
    assert own.instance().template.derived
    assert answer(own, R_A=1)["R_A"].verdict == "correct"
    page = as_user(cast.members["later"].user).get(reverse("attempt", args=[own.id]))
    assert b"<svg" in page.content


def test_what_was_generated_needs_no_generator_again(cast, monkeypatch):
    (attempt,) = cast.start(published(cast))
    models._template.cache_clear()
    monkeypatch.setattr("bank.recipes.generated", None)
    assert answer(attempt, R_B=1)["R_B"].verdict == "correct"


def test_layouts_stay_out_of_the_bank(cast):
    (attempt,) = cast.start(published(cast))
    api = Api(cast.teacher)
    assert api("get", "problems/")["results"] == []
    assert api.refusal("get", f"variants/{attempt.variant_id}/")[0] == 404


def test_it_is_prepared_in_slices_that_show_their_progress(cast, as_user):
    assignment = draft(cast, kind="exam", minutes=30)
    assignments.publish(assignment, cast.teacher)
    job, student = assignment.preparation, as_user(cast.members["student"].user)
    assert b"being prepared" in student.get(reverse("sit", args=[assignment.id])).content
    with pytest.raises(Refused, match="being prepared"):
        cast.start(assignment)
    assert run(job) == ("queued", 1, 3)
    page = as_user(cast.teacher).get(reverse("assignment", args=[assignment.id]))
    assert b"1 of 3 copies are ready" in page.content
    assert not assignment.sittings.exclude(started=None).exists()
    run(Job.objects.get(kind="add_copies"))
    assert Api(cast.teacher)("get", f"jobs/{job.id}/")["done"] == 2
    assert cast.start(assignment)  # before the rest are ready
    assert run(job) == ("done", 3, 3)
    assert assignment.sittings.exclude(enrolment=None).count() == 2


def test_a_killed_worker_loses_only_the_copy_in_hand(cast, monkeypatch):
    cast.enrol("third"), cast.enrol("fourth")
    assignment = draft(cast)
    assignments.publish(assignment, cast.teacher)
    job = assignment.preparation
    for _ in range(jobs.MAX_ATTEMPTS):  # pauses are no lost attempts
        run(job)
    before = given(assignment)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(preparation, "store_layout", lambda *_: exit())
        run(job)
    Job.objects.filter(id=job.id).update(touched=timezone.now() - timedelta(hours=1))
    jobs.sweep()
    run_jobs()
    assert run(job) == ("done", 5, 5)
    assert set(before) < set(given(assignment))
    assert assignment.sittings.count() == len(set(given(assignment))) == 5


def test_two_workers_that_hit_on_one_layout_give_it_once(cast, monkeypatch):
    def overtaken(*arguments):
        monkeypatch.setattr(preparation, "new_layout", shared_layout)
        run(Job.objects.get(kind="add_copies"))
        return shared_layout(*arguments)

    monkeypatch.setattr(preparation, "new_layout", overtaken)
    assert sorted(Counter(given(published(cast))).values()) == [1, 1, 1]


def test_withdrawing_stops_the_work(cast):
    assignment = draft(cast)
    assignments.publish(assignment, cast.teacher)
    run(assignment.preparation)
    assignments.withdraw(assignment, cast.teacher)
    run_jobs()
    assert not assignment.sittings.exists()
    assert not Job.objects.filter(status="failed").exists()


def test_a_candidate_that_fails_its_checks_is_passed_over(monkeypatch):
    verify, tried = layouts.verify, []

    def strict(template, *arguments):
        tried.append(template)
        report = verify(template, *arguments)
        report.errors += ["A key is wrong."] * (len(tried) == 1)
        return report

    monkeypatch.setattr(layouts, "verify", strict)
    made = layouts.new_layout(BEAM, 7, Counter())
    assert made.instance.template.plain is tried[-1] is not tried[0]
    assert made.instance.template.spec.id == "generated-beam-1"


def test_practice_never_runs_out_and_shows_no_layout_of_work_that_counts(cast):
    cast.start(published(cast, kind="exam", minutes=30, marks="closed"))
    (attempt,) = cast.start(published(cast, kind="practice", solutions="handed_in"))
    met = []
    for _ in range(5):
        met.append(attempt.variant.version.layout)
        assert fresh_variant(attempt) == attempt  # it is untouched
        assert help_of(attempt, "es").may_hint
        give_up(attempt, "en")
        assert secrecy.released_of(attempt).solutions
        attempt = fresh_variant(attempt)
        run_jobs()
    assert len(set(met)) == 5
    assert all(map(is_for_practice, met))


def test_one_layout_in_two_assignments_is_sealed_during_the_exam(cast):
    homework, exam = published(cast), published(cast, kind="exam", minutes=30, marks="closed")
    exam.sittings.update(enrolment=None)
    (own,), (other,) = cast.start(homework), cast.start(homework, "classmate")
    twin = exam.sittings.get(attempts__variant__version__layout=own.variant.version.layout)
    exam.sittings.filter(id=twin.id).update(enrolment=cast.members["student"])
    exam.sittings.filter(enrolment=None).exclude(
        attempts__variant__version__layout=other.variant.version.layout
    ).update(enrolment=cast.members["classmate"])
    cast.start(exam), cast.start(exam, "classmate")
    assert [secrecy.released_of(each).sealed for each in (own, other)] == [True, False]


def test_anybody_may_practise_on_a_family(student, as_user):
    client, choice = as_user(student), {"family": "beam", "difficulty": 1}
    assert b'name="family" value="beam"' in client.post(reverse("families"), choice).content
    assert Api(student).refusal("post", "families/attempts/", choice)[1] == "preparing"
    run_jobs()
    first = start_practice(student, BEAM)
    assert client.post(reverse("families"), choice).url == reverse("attempt", args=[first.id])
    answer(first, R_A=1)
    second = Api(student)("post", f"attempts/{first.id}/fresh/")
    assert (second["problem"], second["id"] != str(first.id)) == ("generated-beam-1", True)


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
    (sample,) = api("get", f"assignments/{assignment.id}/preview/")["results"]
    assert "<svg" in sample["html"]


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
    models._template.cache_clear()
    for page in ("assignment", "results", "insight", "regrades", "papers", "assignment-preview"):
        url = reverse(page, args=[assignment.id])
        assert client.get(url, headers={"Accept-Language": language}).status_code == 200
    blank_sheet(assignment)
    assert models._template.cache_info().misses == 1


def test_no_cache_keeps_the_template_of_a_student_who_has_left(cast, as_user):
    assignment, templates = published(cast), []
    models._template.cache_clear()
    for name in ("student", "classmate"):
        (attempt,) = cast.start(assignment, name)
        as_user(cast.members[name].user).get(reverse("attempt", args=[attempt.id]))
        templates.append(weakref.ref(attempt.instance().template))
    models._template.cache_clear()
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

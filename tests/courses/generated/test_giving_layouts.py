"""Preparing a generated problem for a class, and practice on it."""

from collections import Counter
from datetime import timedelta
from itertools import cycle

import pytest
from django.urls import reverse
from django.utils import timezone

from bank import models
from bank.recipes import Recipe, is_for_practice
from courses.assignments import rules as assignments
from courses.coursework.rules import preparation, secrecy
from courses.coursework.rules.practice import fresh_variant, start_practice
from courses.hints.rules import give_up, help_of
from grading import layouts
from solver import jobs
from solver.errors import Refused
from solver.models import Job
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.layouts import BEAM, draft, given, published, run, shared_layout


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
    models.template_of.cache_clear()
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


def test_when_no_new_layout_is_left_one_of_the_least_used_comes_again(monkeypatch):
    make, drafts = Recipe.make, ["1", "2", "3"]

    def of_three(recipe, seed, wanted):
        chosen.append(next(draft for draft in cycle(drafts) if wanted(draft)))
        return make(recipe, 1, bool)

    chosen = []
    monkeypatch.setattr(Recipe, "make", of_three)
    for used in ({"1": 1, "2": 1}, {"1": 2, "2": 1, "3": 2}):
        layouts.new_layout(BEAM, 1, Counter(used))
    assert chosen == ["3", "2"]

import threading
from datetime import datetime, timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.models import Assignment, Sitting, Submission
from courses.paper.rules.marking import enter_paper
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from lms import jobs
from lms.grades import outbox, sending
from lms.models import Column, Delivery, Platform
from lms.protocol import http, keys
from solver.models import Job
from tests.lms import platform
from tests.lms.platform import AGS, CANVAS, COLUMNS, RESULTS, SCORE, Reply
from tests.support.courses import answer, run_jobs
from tests.support.papers import print_exam

both = pytest.mark.parametrize("kind", ["moodle", "canvas"])


@pytest.fixture
def work(campus):
    """Ana's attempt at a linked assignment, and the platform's column."""
    cast = campus.open_course()
    assignment, column = campus.set()
    return cast.start(assignment, "ana")[0], column


def percent(attempt):
    sitting = Sitting.objects.get(id=attempt.sitting_id)
    return pytest.approx(100 * sitting.score / sitting.assignment.points, abs=1e-4)


def failing(status, route="scores", body="", **headers):
    def fail(request):
        if request.route.endswith(route):
            raise Reply(status, body, **headers)

    return fail


def mend(lms):
    lms.before = lms.after = lambda request: None


@both
def test_a_zero_a_regrade_and_an_override_all_arrive(campus, lms, work):
    (attempt, column), teacher = work, campus.cast.teacher
    column.allowed_attempts = 1
    answer(attempt, y_A=1.2)
    campus.work()
    assert column.grades == {"ana": 0}
    regrade = request_regrade(attempt.sitting.assignment, teacher, {attempt.item_id: {"rtol": 0.3}})
    run_jobs()
    apply_regrade(regrade, teacher)
    run_jobs()
    campus.work()
    assert column.grades["ana"] == percent(attempt) != 0
    sittings.override(attempt, "y_AB", 1, "Right on paper", teacher)
    campus.work()
    assert column.grades["ana"] == percent(attempt)
    assert [score[CANVAS]["new_submission"] for score in lms.scores] == [True, False, False]
    submitted = datetime.fromisoformat(lms.scores[-1]["submission"]["submittedAt"])
    assert abs(submitted - Submission.objects.get().created) < timedelta(milliseconds=1)
    assert (campus.status(), Job.objects.filter(kind="send_scores").count()) == ("sent", 1)


def test_the_outbox_is_part_of_the_transaction(work):
    with transaction.atomic():
        answer(work[0], y_A=1)
        assert Delivery.objects.count() == 1
        transaction.set_rollback(True)
    assert Delivery.objects.count() == 0


def test_a_course_with_no_lms_pays_one_query(cast):
    (attempt,) = cast.start(cast.set())
    statements = []
    connection.connection.set_trace_callback(statements.append)  # Django's log misses solver.sql
    answer(attempt, y_A=1)
    connection.connection.set_trace_callback(None)
    assert sum("lms_column" in sql or "lms_delivery" in sql for sql in statements) == 1


@both
@pytest.mark.parametrize(
    ("fail", "why"),
    [
        (failing(503), "HTTP 503"),
        (failing(429), "HTTP 429"),
        (failing(403, body="403 Forbidden (Rate Limit Exceeded)"), "slow down"),
        (failing(None), "did not answer"),
        (failing(200, body="<h1>Maintenance</h1>"), "could not be read"),
        (failing(302, Location="/keys"), "HTTP 302"),
        (failing(400, "token"), "did not give Torsor access"),
    ],
)
def test_no_score_is_lost_in_an_outage_and_only_the_newest_is_sent(campus, lms, work, fail, why):
    attempt, column = work
    (other,) = campus.cast.start(attempt.sitting.assignment, "ben")
    lms.before = fail
    answer(other, y_A=1)
    for part in ("y_A", "y_AB"):
        answer(attempt, **{part: 1})
        campus.work(after=10)
    assert why in campus.teacher.get(campus.tab).text
    assert (column.grades, campus.status()) == ({}, "pending")
    mend(lms)
    campus.work(after=1000)
    assert column.grades == {"ana": percent(attempt), "ben": percent(other)}
    assert (len(lms.scores), Column.objects.get().reason) == (2, "")


def test_retries_back_off_and_never_end(campus, lms, work):
    lms.before, waits = failing(500), []
    answer(work[0], y_A=1)
    for _ in range(10):
        campus.work(after=1000)
        waits.append(Column.objects.get().resume - Delivery.objects.get().free + sending.SPACING)
    expected = [5, 10, 20, 40, 80, 160, 320, 640, 900, 900]
    assert [wait.total_seconds() for wait in waits] == pytest.approx(expected, abs=1)
    mend(lms)
    campus.work()
    assert lms.scores == []
    campus.teacher.post(campus.tab, {"resend": Column.objects.get().id})
    campus.work()
    assert work[1].grades["ana"] == percent(work[0])


def test_a_silent_platform_is_given_up_on(campus, lms, work, monkeypatch):
    monkeypatch.setattr(http, "TIMEOUT", 0.05)
    over = threading.Event()

    def hang(request):
        over.wait()
        raise Reply(None)

    lms.before = hang
    answer(work[0], y_A=1)
    campus.work()
    over.set()
    assert "ReadTimeout" in Column.objects.get().reason


def test_a_score_that_always_fails_holds_up_no_other(campus, lms, work):
    def fail(request):
        if '"ana"' in request.body:
            raise Reply(500)

    lms.before = fail
    answer(work[0], y_A=1)
    answer(campus.cast.start(work[0].sitting.assignment, "ben")[0], y_A=1)
    campus.work()
    campus.work(after=10)
    assert list(work[1].grades) == ["ben"]


@both
@pytest.mark.parametrize("then", [None, failing(400)])
def test_a_lost_reply_spends_no_attempt_and_is_not_a_refusal(campus, lms, work, then):
    attempt, column = work
    column.allowed_attempts, lms.after = 1, failing(None)
    answer(attempt, y_A=1)
    campus.work()
    assert campus.status() == "pending"
    mend(lms)
    lms.before = then or lms.before
    campus.work(after=10)
    assert (campus.status(), column.grades["ana"]) == ("sent", percent(attempt))


def test_a_change_during_a_post_is_sent_after_it_and_by_one_worker(campus, lms, work, monkeypatch):
    attempt, column = work
    post = sending.Gradebook.post

    def interrupted(*arguments):
        monkeypatch.undo()
        answer(attempt, y_AB=1)
        sending.send_due(campus.platform)  # a second worker
        assert lms.scores == []
        post(*arguments)

    answer(attempt, y_A=1)
    monkeypatch.setattr(sending.Gradebook, "post", interrupted)
    campus.work()
    campus.work()
    assert lms.scores[0]["scoreGiven"] < lms.scores[1]["scoreGiven"]
    assert column.grades["ana"] == percent(attempt)


def test_the_score_of_a_worker_that_died_is_sent_later(campus, work, monkeypatch):
    def die(*_):
        raise SystemExit

    answer(work[0], y_A=1)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(sending.Gradebook, "post", die)
        sending.send_due(campus.platform)
    campus.work(after=sending.LEASE.total_seconds())
    assert work[1].grades["ana"] == percent(work[0])


@pytest.mark.parametrize("rule", ["withheld", "handed_in", "closed"])
def test_nothing_is_sent_before_marks_are_released(campus, lms, rule):
    cast = campus.open_course()
    assignment, column = campus.set(marks=rule, due=timezone.now() + timedelta(hours=1))
    (attempt,) = cast.start(assignment, "ana")
    answer(attempt, y_A=1)
    campus.work()
    campus.teacher.post(campus.tab, {"resend_all": Column.objects.get().id})
    campus.launch("ana", "link-1")
    campus.work()
    assert (lms.scores, campus.status()) == ([], "held")
    if rule == "withheld":
        assignment.marks = "at_once"
        assignments.save_assignment(assignment, cast.teacher)
    elif rule == "handed_in":
        sittings.finish(attempt.sitting)
    else:  # the deadline passes, and nothing tells of it
        Assignment.objects.update(due=timezone.now())
    campus.work()
    assert column.grades["ana"] == percent(attempt)


def test_a_score_waits_while_its_student_sits_the_same_problem(campus, lms):
    cast = campus.open_course()
    homework, column = campus.set()
    (attempt,) = cast.start(homework, "ana")
    (exam,) = cast.start(cast.set(kind="exam", minutes=30, marks="closed"), "ana")
    answer(attempt, y_A=1)
    campus.work()
    assert (lms.scores, campus.status()) == ([], "held")
    sittings.finish(exam.sitting)
    campus.work()
    assert column.grades["ana"] == percent(attempt)


def test_marks_that_are_hidden_again_are_held_again(campus, lms, work):
    answer(work[0], y_A=1)
    jobs.sweep()
    Assignment.objects.update(marks="withheld")
    run_jobs()
    assert (lms.scores, campus.status()) == ([], "held")


@both
def test_a_refusal_is_shown_and_waits_for_a_resend(campus, lms, work):
    lms.suspended.add("ana")
    answer(work[0], y_A=1)
    campus.work()
    calls = len(lms.calls)
    campus.work(after=100_000)
    assert (campus.status(), len(lms.calls)) == ("refused", calls)
    page = campus.teacher.get(campus.tab).text
    assert "Ruiz, Ana" in page and "not a student" in page
    lms.suspended.clear()
    campus.teacher.post(campus.tab, {"resend": Column.objects.get().id})
    campus.work()
    assert work[1].grades["ana"] == percent(work[0])


@pytest.mark.parametrize("kind", ["canvas"])
def test_a_students_launch_tries_their_refused_score_again(campus, work):
    attempt, column = work
    column.published = False
    answer(attempt, y_A=1)
    campus.work()
    assert "unpublished" in Delivery.objects.get().reason
    column.published = True
    campus.launch("ana", "link-1")
    campus.work()
    assert (column.grades["ana"], column.attempts) == (percent(attempt), {"ana": 1})


def test_a_score_that_is_taken_back_erases_nothing(campus, work):
    (attempt, column), teacher = work, campus.cast.teacher
    sittings.override(attempt, "y_A", 1, "By mistake", teacher)
    sittings.override(attempt, "y_A", None, "", teacher)
    campus.work()
    assert not Delivery.objects.exists()
    sittings.override(attempt, "y_A", 1, "By mistake", teacher)
    campus.work()
    sittings.override(attempt, "y_A", None, "", teacher)
    campus.work()
    assert column.grades["ana"] > 0
    assert "by hand" in campus.teacher.get(campus.tab).text
    column.grades.clear()
    campus.teacher.post(campus.tab, {"resend": Column.objects.get().id})
    campus.work()
    assert not Delivery.objects.exists()


def test_staff_and_students_from_elsewhere_are_not_sent(campus, lms, work):
    campus.cast.enrol("visitor")
    for name in ("teacher", "visitor"):
        answer(campus.cast.start(work[0].sitting.assignment, name)[0], y_A=1)
    campus.work()
    assert lms.scores == []
    assert "did not come from the LMS" in Delivery.objects.get().reason


def test_a_review_finds_scores_that_no_signal_told_of(campus, work):
    for score in (1, 2):
        Sitting.objects.filter(id=work[0].sitting_id).update(score=score)
        campus.work(after=100_000)
        assert work[1].grades["ana"] == percent(work[0])


def test_tokens_are_kept_until_they_expire_or_are_refused(campus, lms, work):
    lms.calls.clear()
    for factor, tokens in [(1, 1), (2, 1), (1, 2), (2, 3)]:
        answer(work[0], y_A=factor)
        campus.work()
        assert (campus.status(), lms.calls.count("/token")) == ("sent", tokens)
        if factor == 2:
            lms.tokens.clear()
            lms.token_life = 1


@pytest.mark.parametrize("kind", ["canvas"])
def test_the_audience_may_be_set_and_a_rotation_needs_no_new_key_set(campus, lms, work):
    lms.audience = "https://canvas.invalid/token"
    Platform.objects.update(audience=lms.audience)
    keys.rotate()
    answer(work[0], y_A=1)
    campus.work()
    assert campus.status() == "sent"


@both
@pytest.mark.parametrize("exists", [True, False])
def test_earlier_scores_go_to_a_column_that_is_found_or_added(campus, lms, exists):
    cast = campus.open_course()
    assignment = cast.set()
    (attempt,) = cast.start(assignment, "ana")
    answer(attempt, y_A=1)
    for resource in ["a", "b", "c", *[str(assignment.id)] * exists]:
        lms.add_column(resource=resource)
    campus.teacher.post(campus.tab, {"connect": assignment.id})
    campus.work()
    assert len(lms.columns) == 4
    assert lms.columns[4].grades["ana"] > 0
    assert Column.objects.get().url == lms.column_url(4)


def test_scores_wait_for_the_scopes_that_they_need(campus, lms):
    lms.scopes.remove(COLUMNS)
    lms.scopes.remove(RESULTS)
    lms.scopes.remove(SCORE)
    assignment = campus.open_course().set()
    answer(campus.cast.start(assignment, "ana")[0], y_A=1)
    outbox.connect(campus.cast.course.lms_context, assignment)
    link = lms.add_link(assignment.id)
    campus.work()
    assert "does not let Torsor send" in Column.objects.get().reason
    lms.scopes.append(SCORE)
    campus.launch("ana")
    campus.work(after=1000)
    assert "has no column" in Column.objects.get().reason
    campus.launch("ana", link)
    campus.work()
    assert (campus.status(), len(lms.scores)) == ("sent", 1)


def test_a_score_goes_to_no_unregistered_address(campus, lms):
    assignment = campus.open_course().set()
    with platform.Platform() as other:
        claim = {"scope": [SCORE], "lineitem": other.column_url(1)}
        campus.launch("ana", lms.add_link(assignment.id), {AGS: claim})
        answer(campus.cast.start(assignment, "ana")[0], y_A=1)
        campus.work()
    assert other.calls == []
    assert other.url in Column.objects.get().reason


def test_a_paper_is_sent_unlaunched_and_a_mix_up_is_shown(campus, lms):
    cast = campus.open_course()
    exam = cast.set(kind="paper")
    print_exam(campus.teacher, exam, unnamed=1)
    paper = exam.sittings.filter(enrolment=None).first()
    campus.teacher.post(campus.tab, {"connect": exam.id})
    for name in ("ana", "ben"):
        enter_paper(paper, cast.members[name], {}, cast.teacher, move=True)
        campus.work()
    assert lms.columns[1].grades == {"ana": 0, "ben": 0}
    assert (campus.status("ana"), campus.status("ben")) == ("refused", "sent")

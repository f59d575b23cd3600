"""Previewing and applying regrades."""

from datetime import timedelta

import pytest
from django.db import OperationalError
from django.urls import reverse
from django.utils import timezone

from bank.models import Variant
from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.coursework.rules.answering import locked, record, submit
from courses.coursework.rules.preparation import add_sittings
from courses.coursework.rules.scores import scores_changed
from courses.models import Attempt, Sitting, Submission
from courses.regrading import jobs as regrading
from courses.regrading.rules import replay as replaying
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from grading.marking.marks import Typed
from solver import jobs
from solver.errors import Refused, TorsorError
from solver.models import Job
from tests.support.courses import account, answer, run_jobs
from tests.support.templates import BAR, template

DOUBLED = ("sigma*L/E", "2*sigma*L/E")


@pytest.fixture
def faulty(cast):
    """Its key for delta is doubled. The student is right, and the classmate matches the key."""
    assignment = cast.set(template(BAR, DOUBLED), follow_through=0)
    answer(cast.start(assignment)[0], sigma=1, delta=0.5)
    answer(cast.start(assignment, "classmate")[0], sigma=1, delta=1)
    add_version(template())
    return assignment


def preview(cast, assignment, credit=None, **change):
    items = dict.fromkeys(assignment.items.values_list("id", flat=True), change)
    regrade = request_regrade(assignment, cast.teacher, items, credit)
    run_jobs()
    regrade.refresh_from_db()
    return regrade


def apply(cast, regrade, never_lower=False):
    job = apply_regrade(regrade, cast.teacher, never_lower)
    run_jobs()
    job.refresh_from_db()
    assert (job.status, job.error) == ("done", "")


def scores(assignment):
    marked = assignment.sittings.exclude(score=None)
    return dict(marked.values_list("enrolment__last_name", "score"))


def everything():
    return [
        list(m.objects.order_by("id").values()) for m in (Sitting, Attempt, Submission, Variant)
    ]


def test_the_preview_names_who_gains_and_loses_and_changes_nothing(cast, faulty):
    before = everything()
    result = preview(cast, faulty, current=True).preview.result
    assert (result["gain"], result["lose"], result["same"]) == (1, 1, 0)
    assert [(r["enrolment"], r["before"], r["after"], r["kept"]) for r in result["students"]] == [
        (str(cast.members["classmate"].id), 2, 1, 2),
        (str(cast.members["student"].id), 1, 2, 2),
    ]
    assert everything() == before


def test_applying_gives_every_copy_new_keys_for_the_same_values(cast, faulty):
    old = {a.id: a.instance() for a in Attempt.objects.all()}
    told = []

    def listen(sittings, **_):
        told.extend((s.enrolment.last_name, s.score) for s in sittings)

    scores_changed.connect(listen)
    apply(cast, preview(cast, faulty, current=True))
    assert scores(faulty) == dict(told) == {"student": 2, "classmate": 1}
    assert len(old) > 2
    for attempt in Attempt.objects.all():
        was, now = old[attempt.id], attempt.instance()
        assert (now.seed, now.parameters) == (was.seed, was.parameters)
        assert now.key("delta") == pytest.approx(was.key("delta") / 2)
    assert faulty.items.get().versions.get().number == 2
    trail = cast.course.audit_trail.filter(action="regrade", actor=cast.teacher)
    assert trail.get(enrolment=None).data["1. bar"] == "v1 → bar v2"
    assert trail.get(enrolment=cast.members["student"]).data["after"] == 2


def test_never_lowering_keeps_marks_through_later_regrades(cast, faulty):
    apply(cast, preview(cast, faulty, current=True), never_lower=True)
    assert scores(faulty) == {"student": 2, "classmate": 2}
    assert cast.start(faulty, "classmate")[0].floors == {"delta": 1}
    apply(cast, preview(cast, faulty, rtol=0.02))
    assert scores(faulty) == {"student": 2, "classmate": 2}


def test_never_lowering_is_refused_when_new_points_would_lower_a_total(cast, faulty):
    add_version(template(BAR, DOUBLED, ("{unit: mm}", "{unit: mm, points: 3}")))
    with pytest.raises(Refused, match="totals would fall"):
        apply(cast, preview(cast, faulty, current=True), never_lower=True)


def test_a_regrade_with_no_change_changes_nothing(cast):
    due = timezone.now() + timedelta(hours=1)
    rules = {"due": due, "late_until": due + timedelta(days=1), "late_penalty": 30}
    assignment = cast.set(
        template(), "bent-cantilever", follow_through=50, unexplained=100, **rules
    )
    bar, cantilever = cast.start(assignment)
    answer(bar, sigma=1.3, delta=1.3)
    answer(bar, sigma=1)  # delta keeps its follow-through only if the order is replayed
    submit(bar, {"delta": Typed("3 +", "en")})
    with locked(cantilever):
        record(cantilever, {"y_A": Typed("1,5", "es")}, due + timedelta(hours=1))
    sittings.override(cantilever, "y_AB", 0.5, "Good sketch", cast.teacher)
    assert bar.credits == {"sigma": 1, "delta": 0.5}
    before, regrade = everything(), preview(cast, assignment, current=True)
    assert regrade.preview.result["students"] == []
    apply(cast, regrade)
    assert everything() == before


def test_a_tolerance_and_credit_rules_are_adopted(cast):
    assignment = cast.set(template())
    answer(cast.start(assignment)[0], sigma=1.04, delta=-1)
    apply(cast, preview(cast, assignment, {"sign_slip": 50}, rtol=0.05))
    assignment.refresh_from_db()
    assert scores(assignment) == {"student": 1.5}
    assert (assignment.sign_slip, assignment.items.get().rtol) == (50, 0.05)


def test_overrides_and_answers_sent_since_the_preview_are_kept(cast, faulty):
    regrade = preview(cast, faulty, current=True)
    sittings.override(cast.start(faulty)[0], "delta", 0.25, "Copied", cast.teacher)
    answer(cast.start(faulty, "classmate")[0], delta=0.5)
    apply(cast, regrade)
    assert scores(faulty) == {"student": 1.25, "classmate": 2}


@pytest.mark.parametrize("after_replays", [1, 2])
def test_an_answer_sent_just_before_the_lock_is_kept(cast, faulty, monkeypatch, after_replays):
    """Only it is marked then, and not the student's whole history, while others wait."""
    regrade, replay, stand = preview(cast, faulty, current=True), regrading.replay, replaying.stand
    (waiting,), calls, entered = cast.start(faulty, "classmate"), [], []

    def overtaken(*arguments):
        calls.append(replay(*arguments))
        if len(calls) == after_replays:
            answer(waiting, delta=0.5)
        return calls[-1]

    monkeypatch.setattr(regrading, "replay", overtaken)
    monkeypatch.setattr(replaying, "stand", lambda *given: entered.append(1) or stand(*given))
    apply(cast, regrade)
    assert (scores(faulty), len(entered)) == ({"student": 2, "classmate": 2}, 3)


def test_an_interrupted_job_goes_on_and_does_nothing_twice(cast, faulty, monkeypatch):
    regrade, advance = preview(cast, faulty, current=True), jobs.advance

    def failing(job, done):
        if job.attempts == 1 and done > 2:
            raise OperationalError
        advance(job, done)

    monkeypatch.setattr(regrading, "_IN_A_TRANSACTION", 1)
    monkeypatch.setattr(jobs, "advance", failing)
    job = apply_regrade(regrade, cast.teacher, never_lower=True)
    jobs.run(job.id, "test")
    assert job.variants.count() == 1
    Job.objects.filter(id=job.id).update(status="queued")
    run_jobs()
    assert apply_regrade(regrade, cast.teacher) == job
    assert scores(faulty) == {"student": 2, "classmate": 2}
    assert job.variants.count() == faulty.sittings.count()
    assert cast.course.audit_trail.filter(action="regrade").count() == 2


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ([("  E: {", "  k: {values: [1]}\n  E: {")], "no value for “k”"),
        ([("L: {unit: m,", "L: {unit: m**2,"), ("*L/E", "*L/E/1[m]")], "no parameter “L”"),
        ([("  delta: {unit: mm}\n", "")], "lacks the part “delta”"),
        ([("{unit: mm}", "{unit: m}")], "answered “delta” in mm"),
        ([("{unit: mm}", "{formula: N*L/(E*A), symbols: [N, L, E, A]}")], "another kind"),
    ],
)
def test_a_version_that_does_not_fit_is_refused(cast, faulty, edits, message):
    add_version(template(BAR, *edits))
    with pytest.raises(TorsorError, match=f"Version 3 of bar .*{message}"):
        preview(cast, faulty, current=True)


def test_stored_values_keep_their_unit_and_a_new_part_is_not_asked(cast, faulty):
    in_cm = ("m, from: 1, to: 3, step: 0.5, example: 2", "cm, from: 100, to: 300, step: 50")
    extra = ("parts:\n", "  - let: strain = sigma/E\nparts:\n  strain: {}\n")
    add_version(template(BAR, in_cm, extra))
    apply(cast, preview(cast, faulty, current=True))
    assert scores(faulty) == {"student": 2, "classmate": 1}
    (attempt,) = cast.start(faulty)
    assert list(attempt.instance().template.spec.parts) == ["sigma", "delta"]
    assert attempt.variant.parameters["L"].endswith(" m")


def test_a_key_that_fails_its_cross_check_stops_the_preview(cast, faulty):
    structure = (
        "structure:\n  nodes: {P: 0, Q: L}\n  members: [PQ]\n  section: {round: sqrt(4*A/pi)}\n"
        "  E: E\n  G: E/2.6\n  supports: {P: clamp}\n  loads: [{at: Q, Fx: N}]\nparts:"
    )
    checked = [("parts:", structure), ("{unit: mm}", "{unit: mm, model: Q.ux}")]
    add_version(template(BAR, DOUBLED, *checked))
    regrade = preview(cast, faulty, current=True)
    assert "fails its cross-check" in regrade.preview.error
    with pytest.raises(Refused, match="preview is ready"):
        apply(cast, regrade)


def test_values_that_the_new_constraints_rule_out_are_counted(cast, faulty):
    add_version(template(BAR, ("400[MPa]", "1[MPa]")))
    assert preview(cast, faulty, current=True).preview.result["outside"] == 2


def test_an_answer_that_becomes_unreadable_is_flagged_and_can_keep_its_mark(cast):
    choice = ("parts:\n", '  - let: sense = "pull"\nparts:\n  sense: {options: [pull, push]}\n')
    assignment = cast.set(template(BAR, choice))
    submit(cast.start(assignment)[0], {"sense": Typed("pull", "en")})
    add_version(template(BAR, choice, ("pull", "tension")))
    regrade = preview(cast, assignment, current=True)
    assert regrade.preview.result["unreadable"] == 1
    apply(cast, regrade, never_lower=True)
    assert assignment.sittings.get(flagged=True).score == 1
    assert preview(cast, assignment).preview.result["unreadable"] == 0


def test_a_corrected_copy_can_stand_in_unless_it_is_somebody_elses(cast, faulty):
    add_version(template(BAR, ("id: bar", "id: private")), account("colleague"))
    with pytest.raises(TorsorError, match="no problem “private”"):
        preview(cast, faulty, problem="private")
    add_version(template(BAR, ("id: bar", "id: mine")), cast.teacher)
    apply(cast, preview(cast, faulty, problem="mine"))
    assert scores(faulty) == {"student": 2, "classmate": 1}


def test_each_problem_of_a_topic_takes_its_own_new_version(cast):
    def bar(name, *edits):
        return add_version(template(BAR, ("id: bar", f"id: {name}\ntopics: [axial]"), *edits))

    bar("one", DOUBLED)
    untouched, assignment = bar("two"), cast.draft(follow_through=0)
    assignments.add_topic(assignment, "axial", 2, 10, cast.teacher)
    for attempt in cast.start(cast.publish(assignment)):
        answer(attempt, delta=1 if attempt.variant.version == untouched else 0.5)
    bar("one")
    apply(cast, preview(cast, assignment, current=True))
    assert scores(assignment) == {"student": 10}


@pytest.mark.parametrize("last", [{"delta": Typed("1e9", "en")}, {}])
def test_on_paper_only_the_last_entry_counts(cast, last):
    assignment = cast.set(template(), kind="paper")
    Job.objects.update(status="running")
    add_sittings(assignment, 1, Job.objects.get())
    sitting = assignment.sittings.get()
    (attempt,) = sittings.attempts_of(sitting)
    for answers in ({"sigma": Typed(attempt.instance().answers()["sigma"], "en")}, last):
        with locked(attempt):
            record(attempt, answers, timezone.now())
    before = everything()
    apply(cast, preview(cast, assignment))
    assert everything() == before


def test_an_overtaken_preview_cannot_be_applied(cast, faulty):
    first, second = preview(cast, faulty, rtol=0.2), preview(cast, faulty, current=True)
    apply_regrade(second, cast.teacher)
    with pytest.raises(Refused, match="being applied"):
        apply_regrade(first, cast.teacher)
    run_jobs()
    with pytest.raises(Refused, match="changed since"):
        apply_regrade(first, cast.teacher)


def test_through_the_pages(cast, faulty, as_user):
    client, item = as_user(cast.teacher), faulty.items.get()
    url = reverse("regrades", args=[faulty.id])
    offered = {field.name: field.value() for field in client.get(url).context["form"]}
    sent = offered | {f"tolerance-{item.id}": "2"}
    regrade = client.post(url, sent).url
    assert "data-reload" in client.get(regrade).text
    run_jobs()
    assert [row["change"] for row in client.get(regrade).context["rows"]] == [-1, 1]
    client.post(regrade, {"never_lower": "on"})
    run_jobs()
    assert "No mark was lowered" in client.get(regrade).text
    assert (scores(faulty), faulty.items.get().rtol) == ({"student": 2, "classmate": 2}, 0.02)
    add_version(template(BAR, ("  delta: {unit: mm}\n", "")))
    assert "lacks the part" in client.post(url, sent).text

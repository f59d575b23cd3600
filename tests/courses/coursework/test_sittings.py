from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError

from courses.assignments import rules as assignments
from courses.coursework.jobs import finish_expired
from courses.coursework.rules import sittings, timing
from courses.coursework.rules.answering import save_drafts, submit, tries_left
from courses.models import Assignment, Sitting
from courses.models.attempts import whole_attempt
from grading.marking.marks import Typed
from solver.errors import Refused
from tests.support.courses import Class, answer


def stored(attempt):
    return Sitting.objects.get(id=attempt.sitting_id)


def draft(attempt, **texts):
    keys = attempt.instance().answers()
    save_drafts(attempt, {part: Typed(text or keys[part], "en") for part, text in texts.items()})


def test_tries_are_counted_for_new_readable_answers_only(cast):
    (attempt,) = cast.start(cast.set(tries=2))
    other_tab = whole_attempt(attempt.id)
    submit(attempt, {"y_A": Typed("two", "en")})
    answer(attempt, y_A=1.7)
    answer(other_tab, y_A=1.7)
    assert tries_left(other_tab, "y_A") == 1
    answer(other_tab, y_A=1.8)
    assert answer(attempt, y_A=1)["y_A"].reason == "no_attempts_left"
    assert stored(attempt).score == 0


def test_mending_an_earlier_part_keeps_the_follow_through(cast):
    (attempt,) = cast.start(cast.set(follow_through=50))
    answer(attempt, phi_B=3, y_tor=3)
    answer(attempt, phi_B=1)
    assert attempt.credits == {"phi_B": 1, "y_tor": 0.5}


def test_late_answers_carry_the_penalty_until_an_extension_lifts_it(cast, clock):
    rules = {"due": clock.after(hours=1), "late_until": clock.after(hours=3), "late_penalty": 25}
    (attempt,) = cast.start(cast.set(**rules))
    answer(attempt, y_A=1)
    clock.advance(hours=2)
    answer(attempt, phi_B=1)
    assert stored(attempt).score == 3.5
    clock.advance(hours=2)
    with pytest.raises(Refused, match="over"):
        answer(attempt, y_AB=1)
    finish_expired()
    sittings.extend(stored(attempt), clock.after(hours=1), 0, cast.teacher)
    answer(attempt, y_AB=1)
    assert stored(attempt).score == 5


def test_at_time_up_drafts_are_marked_and_unreadable_ones_flagged(cast, clock):
    exam = cast.set(kind="exam", minutes=30)
    (attempt,), (tidy,) = cast.start(exam), cast.start(exam, "classmate")
    answer(attempt, y_A=1.7, y_AB=1)
    draft(attempt, y_A=None, phi_B="0.1 or 0.2", y_AB="?")
    draft(tidy, y_BC=" ")
    clock.advance(minutes=30)
    finish_expired()
    assert not stored(attempt).finished
    clock.advance(seconds=1)
    with pytest.raises(Refused):
        draft(attempt, y_BC=None)
    finish_expired()
    assert (stored(attempt).score, stored(attempt).flagged) == (3, True)
    assert (stored(tidy).score, stored(tidy).flagged) == (0, False)


def test_in_homework_a_draft_fills_a_gap_but_displaces_nothing(cast):
    (attempt,) = cast.start(cast.set())
    answer(attempt, y_A=1)
    draft(attempt, y_A="1", y_AB=None)
    sittings.finish(stored(attempt))
    assert stored(attempt).score == 3


def test_starting_twice_does_not_restart_the_clock(cast, clock):
    exam = cast.set(kind="exam", minutes=30)
    ends = cast.start(exam)[0].sitting.ends
    clock.advance(minutes=5)
    assert cast.start(exam)[0].sitting.ends == ends


def test_extra_time_moves_the_end_and_holds_back_everybodys_solutions(cast, clock):
    exam = cast.set(kind="exam", minutes=60, due=clock.after(minutes=60), marks="closed")
    (slow,), (quick,) = cast.start(exam), cast.start(exam, "classmate")
    sittings.set_extra_time(cast.members["student"], 25, cast.teacher)
    assert stored(slow).ends == clock.after(minutes=75)
    clock.advance(minutes=70)
    assert timing.is_over(stored(quick))
    assert timing.released(stored(quick)) == timing.Released(False, False, False)
    clock.advance(minutes=6)
    assert timing.released(stored(quick)) == timing.Released(True, True, True)


def test_a_later_deadline_reopens_what_the_clock_closed_but_not_what_was_handed_in(cast, clock):
    homework = cast.set(due=clock.after(hours=1))
    (timed_out,), (handed_in,) = cast.start(homework), cast.start(homework, "classmate")
    sittings.finish(stored(handed_in))
    clock.advance(hours=2)
    finish_expired()
    homework.due = clock.after(hours=1)
    assignments.save_assignment(homework, cast.teacher)
    assert [timing.is_over(stored(attempt)) for attempt in (timed_out, handed_in)] == [False, True]


def test_an_override_counts_is_audited_and_can_be_lifted(cast):
    (attempt,) = cast.start(cast.set())
    answer(attempt, y_A=1.7)
    sittings.override(attempt, "y_A", 0.5, "Right method", cast.teacher)
    assert stored(attempt).score == 1
    assert cast.course.audit_trail.first().data["comment"] == "Right method"
    sittings.override(attempt, "y_A", None, "", cast.teacher)
    assert stored(attempt).score == 0


def test_credit_rules_change_only_by_a_regrade_once_there_are_marks(cast):
    homework = cast.set()
    answer(cast.start(homework)[0], y_A=1)
    homework.follow_through = 0
    with pytest.raises(ValidationError, match="regrade"):
        assignments.save_assignment(homework, cast.teacher)


def rules(**times):
    chosen = dict.fromkeys(("marks", "feedback", "solutions"), "closed")
    return {"title": "T", "follow_through": 100, "sign_slip": 0, "unit_slip": 0, **chosen, **times}


def test_times_hold_across_a_clock_change(db, clock, as_user):
    """In Madrid on 28 March 2027, 02:00 becomes 03:00."""
    cast = Class.create(time_zone="Europe/Madrid")
    new = f"/courses/{cast.course.id}/assignments/new/?kind=exam"
    client = as_user(cast.teacher)
    for due in ("2027-03-28T02:30", "2027-10-31T02:30"):  # no such time; two such times
        assert "ambiguous" in client.post(new, rules(minutes=90, due=due)).text
    client.post(new, rules(minutes=90, opens="2027-03-28T01:30", due="2027-03-28T05:00"))
    exam = Assignment.objects.get()
    assert (exam.opens.astimezone(UTC).hour, exam.due.astimezone(UTC).hour) == (0, 3)

    assignments.add_problem(exam, cast.draft("bent-cantilever").items.get().versions.get())
    clock.now = datetime(2027, 3, 28, 0, 30, tzinfo=UTC)
    (attempt,) = cast.start(cast.publish(exam))
    assert attempt.sitting.ends == datetime(2027, 3, 28, 2, tzinfo=UTC)
    page = as_user(cast.members["student"].user).get(f"/assignments/{exam.id}/sit/").text
    assert "01:30 CET" in page
    assert "05:00 CEST" in page

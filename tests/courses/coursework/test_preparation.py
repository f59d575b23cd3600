import pytest

from bank.models import Variant
from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.coursework.rules.practice import fresh_variant
from courses.coursework.rules.preparation import SPARES
from courses.models import Attempt
from solver.errors import Refused, TorsorError
from tests.support.courses import answer, run_jobs
from tests.support.templates import BAR, builtin, template


def values(assignment):
    variants = Variant.objects.filter(attempts__sitting__assignment=assignment)
    return [str(variant.parameters) for variant in variants]


def test_every_student_has_their_own_solved_copy_before_it_opens(cast, clock):
    assignment = cast.set(opens=clock.after(days=1))
    assert assignment.sittings.exclude(enrolment=None).count() == 2
    assert len(set(values(assignment))) == 2 + SPARES
    with pytest.raises(Refused, match="not open yet"):
        cast.start(assignment)


def test_late_joiners_take_spares_and_then_more_are_made(cast):
    assignment = cast.set()
    for number in range(SPARES + 1):
        cast.enrol(f"late{number}")
    for number in range(SPARES):
        cast.start(assignment, f"late{number}")
    with pytest.raises(Refused, match="being prepared"):
        cast.start(assignment, f"late{SPARES}")
    run_jobs()
    assert cast.start(assignment, f"late{SPARES}")
    assert len(set(values(assignment))) == len(values(assignment)) == 3 + 2 * SPARES


def test_a_template_with_few_variants_still_serves_the_class(cast):
    few = template(BAR, ("sigma <= 400[MPa]", "N == 10[kN] and L == 1[m] and E > 1e5[MPa]"))
    drawn = values(cast.set(few))
    assert (len(drawn), len(set(drawn))) == (2 + SPARES, 4)


def test_a_class_can_be_held_to_one_regime(cast):
    assignment = cast.draft("crank-point-stresses")
    assignments.change_item(assignment.items.get(), regime={"governing": "K"})
    cast.publish(assignment)
    assert {attempt.instance().key("governing") for attempt in Attempt.objects.all()} == {"K"}


def test_a_topic_gives_each_student_different_problems_of_it(cast):
    for problem in (
        "bent-cantilever",
        "coaxial-shaft-twist",
        "crank-point-stresses",
        "eccentric-bolt-row",
    ):
        add_version(builtin(problem))
    assignment = cast.draft()
    with pytest.raises(TorsorError, match="has 3 problems"):
        assignments.add_topic(assignment, "torsion", 4, 5, cast.teacher)
    assignments.add_topic(assignment, "torsion", 2, 5, cast.teacher)
    cast.publish(assignment)
    drawn = [
        frozenset(attempt.instance().template.spec.id for attempt in sittings.attempts_of(sitting))
        for sitting in assignment.sittings.all()
    ]
    assert {len(problems) for problems in drawn} == {2}
    assert len(set(drawn)) > 1
    assert not any("eccentric-bolt-row" in problems for problems in drawn)


def test_chosen_parts_points_and_tolerance_apply(cast):
    assignment = cast.draft("bent-cantilever")
    assignments.change_item(assignment.items.get(), points=6, parts=["y_A", "y_AB"], rtol=0.05)
    (attempt,) = cast.start(cast.publish(assignment))
    assert answer(attempt, y_A=1.04)["y_A"].verdict == "correct"
    assert attempt.sitting.score == pytest.approx(4)
    with pytest.raises(TorsorError, match="has no part"):
        assignments.change_item(cast.draft("bent-cantilever").items.get(), parts=["y"])


def test_practice_gives_fresh_variants_and_the_best_counts(cast):
    (first,) = cast.start(cast.set(kind="practice"))
    answer(first, y_A=1)
    second = fresh_variant(first)
    answer(second, y_AB=1)
    assert second.variant_id != first.variant_id
    assert second.sitting.score == 2


def test_homework_gives_no_fresh_variant(cast):
    with pytest.raises(Refused):
        fresh_variant(cast.start(cast.set())[0])


def test_it_can_be_withdrawn_until_a_student_starts(cast):
    assignment = cast.set()
    answer(cast.start(assignment, "teacher")[0], y_A=1)
    with pytest.raises(Refused, match="Withdraw"):
        assignments.remove_item(assignment.items.get())
    assignments.withdraw(assignment, cast.teacher)
    assert not assignment.sittings.exists()
    cast.start(cast.publish(assignment))
    with pytest.raises(Refused, match="cannot be withdrawn"):
        assignments.delete(assignment, cast.teacher)
    assignment.refresh_from_db()
    assert assignment.published

"""What the pages tell a student, under each rule of release."""

import pytest

from courses.coursework.rules import sittings
from courses.models import Enrolment
from tests.support.courses import answer

SIGNS = {
    "marks": ("mark incorrect", "Score:", "<strong>1 / 10", "1 / 10</dd>"),
    "feedback": ("polar moment",),
    "solutions": ("Worked solution", 'class="hint key"'),
}


@pytest.fixture
def seen(cast, as_user):
    client = as_user(cast.members["student"].user)

    def look(attempt):
        assignment = attempt.sitting.assignment
        paths = [
            f"/attempts/{attempt.id}/",
            f"/assignments/{assignment.id}/sit/",
            f"/courses/{cast.course.id}/",
        ]
        pages = "".join(client.get(path).text for path in paths)
        found = {name: {sign in pages for sign in signs} for name, signs in SIGNS.items()}
        assert all(len(shown) == 1 for shown in found.values())
        return {name for name, shown in found.items() if True in shown}

    return look


def test_each_thing_appears_when_its_rule_says(cast, clock, seen):
    rules = {"marks": "handed_in", "feedback": "closed", "solutions": "closed"}
    (attempt,) = cast.start(cast.set(due=clock.after(hours=1), **rules))
    answer(attempt, phi_B=2, y_AB=1)
    assert seen(attempt) == set()
    sittings.finish(attempt.sitting)
    assert seen(attempt) == {"marks"}
    clock.advance(hours=2)
    assert seen(attempt) == {"marks", "feedback", "solutions"}


def test_feedback_waits_for_the_marks(cast, seen):
    (attempt,) = cast.start(cast.set(marks="withheld", feedback="at_once"))
    answer(attempt, phi_B=2, y_AB=1)
    assert seen(attempt) == set()


def test_with_marks_withheld_an_unreadable_answer_is_still_explained(cast, as_user):
    (attempt,) = cast.start(cast.set(marks="withheld"))
    answers = {"answer-y_A": "3 furlongs", "answer-y_AB": "3 N"}
    page = as_user(cast.members["student"].user).post(f"/attempts/{attempt.id}/", answers).text
    assert page.count("mark invalid") == page.count("mark submitted") == 1


def test_a_problem_cannot_be_read_before_starting_or_after_leaving_the_course(cast, as_user):
    exam, member = cast.set(kind="exam", minutes=30), cast.members["student"]
    path, client = (
        f"/attempts/{exam.sittings.get(enrolment=member).attempts.get().id}/",
        as_user(member.user),
    )
    assert client.get(path).status_code == 404
    cast.start(exam)
    assert client.get(path).status_code == 200
    Enrolment.objects.filter(id=member.id).update(active=False)
    assert client.get(path).status_code == 404


def test_solutions_wait_for_a_late_joiner_with_extra_time(cast, clock, seen):
    rules = dict.fromkeys(("marks", "feedback", "solutions"), "closed")
    (attempt,) = cast.start(cast.set(kind="exam", minutes=60, due=clock.after(hours=1), **rules))
    answer(attempt, phi_B=2, y_AB=1)
    cast.course.enrolments.create(last_name="Late", extra_time=50)
    clock.advance(minutes=80)
    assert seen(attempt) == set()
    clock.advance(minutes=20)
    assert seen(attempt) == {"marks", "feedback", "solutions"}

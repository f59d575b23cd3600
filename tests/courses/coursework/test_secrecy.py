"""A student who is sitting a problem learns nothing of it from any other copy."""

from itertools import combinations

import pytest

from bank.batches import request_practice
from bank.models import Problem
from bank.template import builtin_files
from bank.versions import add_version
from courses.coursework.rules.secrecy import same_problem
from courses.models import Course
from tests.support.courses import Class
from tests.support.desk import ROD, Desk, words
from tests.support.templates import builtin, template

LAW = {"answers": {"law": "N*L/(E*A)"}}
EXAM = {"kind": "exam", "minutes": 30, "marks": "closed"}
COPY = [("id: bar", "id: tie"), ("A bar of", "A tie of"), ("from: 10, to: 50", "from: 5, to: 45")]


def verdict(api, path):
    return api("post", f"{path}submissions/", LAW)["marks"]["law"]["verdict"]


@pytest.mark.parametrize("rules", [EXAM, EXAM | {"marks": "at_once"}, {"marks": "withheld"}])
@pytest.mark.parametrize("edits", [[], COPY])
def test_practice_from_the_bank_tells_nothing_while_the_problem_is_sat(cast, rules, edits):
    request_practice(add_version(template(ROD)))
    exam = Desk(cast, cast.set(template(ROD, *edits), **rules))
    path = f"attempts/{exam.api('post', 'problems/bar/attempts/')['id']}/"
    assert verdict(exam.api, path) == "correct"  # or it would tell what the exam holds
    exam.start()
    assert verdict(exam.api, path) == "submitted"
    assert "the same problem open in an exam" in words(page := exam.page.get(f"/{path}"))
    assert "mark correct" not in page.text
    assert "33 %" not in words(exam.page.get("/problems/bar/"))
    exam.finish()
    assert verdict(exam.api, path) == "correct"
    assert "33 %" in words(exam.page.get("/problems/bar/"))


def test_another_course_shows_no_verdict_total_lock_or_solution_until_time_is_up(cast, clock):
    elsewhere = Class(Course.objects.create(name="Elsewhere"))
    elsewhere.enrol("teacher", role="instructor")
    elsewhere.enrol("student")
    practice = elsewhere.set(template(ROD), kind="practice", solutions="at_once")
    other = Desk(elsewhere, practice).start()
    other.send(law="N*L/(E*A)")

    def told():
        shown, page = other.api("get", other.path), other.seen().text
        course = other.page.get(f"/courses/{elsewhere.course.id}/")
        return {
            bool(shown["key"]),
            bool(shown["solution"]),
            bool(shown["earned"]),
            bool(other.api("get", other.sitting_path)["score"]),
            "Worked solution" in page,
            '"entry" disabled' in page,
            "1 / 3" in words(other.summary()),
            "1 / 3" in words(course),
        }

    Desk(cast, cast.set(template(ROD, *COPY), **EXAM)).start()
    assert told() == {False}
    assert other.staff_api("get", other.path)["earned"] == 1
    clock.advance(minutes=31)
    assert told() == {True}


def test_a_student_with_no_account_is_sealed_too(cast):
    cast.course.enrolments.create(last_name="Ruiz", external_id="s1")
    api, paths = Desk(cast, homework := cast.set(template(ROD))).staff_api, []
    for assignment in (homework, cast.set(template(ROD), **EXAM)):
        paths += api("post", f"assignments/{assignment.id}/sittings/?student=s1")["attempts"]
    reply = api("post", f"attempts/{paths[0]}/submissions/?student=s1", LAW)
    assert (reply["earned"], reply["sealed"]) == (None, True)


def test_other_problems_and_other_students_are_not_sealed(cast):
    homework = cast.set(template(ROD))
    Desk(cast, cast.set("bent-cantilever", **EXAM)).start()
    Desk(cast, cast.set(template(ROD), **EXAM), "classmate").start()
    work = Desk(cast, homework).start()
    assert verdict(work.api, work.path) == "correct"


def test_no_two_built_in_problems_are_taken_for_one():
    pairs = combinations(builtin_files(), 2)
    assert [pair for pair in pairs if same_problem(*map(builtin, pair))] == []


def test_a_built_in_problem_is_said_to_be_public_and_is_one_click_from_a_copy(cast, as_user):
    draft, client = cast.draft(template(ROD), template(ROD), **EXAM), as_user(cast.teacher)
    draft.items.update(parts=["law"], points=7)
    path = f"/assignments/{draft.id}/"
    assert "built-in problem is public" in words(client.get(path))
    assert "is public" not in words(client.post(f"{path}change/", {"action": "copy"}, follow=True))
    copy = Problem.objects.get(owner=cast.teacher, shared=False)
    assert set(draft.items.values_list("versions__problem", "points")) == {(copy.id, 7)}

    edited = add_version(template(copy.version.source, COPY[1]), cast.teacher)
    assert "Use the new version" in words(client.get(path))
    client.post(f"{path}items/{draft.items.first().id}/", {"action": "update"})
    assert (draft.items.first().versions.get(), draft.items.first().parts) == (edited, ["law"])
    work = Desk(cast, cast.publish(draft)).start()
    assert work.api.refusal("post", f"problems/{copy.slug}/attempts/")[0] == 404

    practice = cast.draft(template(ROD), kind="practice")
    assert "is public" not in words(client.get(f"/assignments/{practice.id}/"))

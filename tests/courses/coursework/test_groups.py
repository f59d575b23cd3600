"""Dates by group, and extensions for many."""

from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.assignments import rules as assignments
from courses.coursework import jobs
from courses.lifecycle.rules.copying import copy_course
from courses.lifecycle.rules.personal import erase
from courses.models import Enrolment, Sitting
from courses.people.rules import enrolments
from courses.people.rules.importing import import_people
from courses.rosters import Person
from courses.schedule.rules.extensions import extend
from courses.schedule.rules.groups import set_group_dates
from tests.support.api import Api
from tests.support.courses import Class, run_jobs
from tests.support.desk import ROD, Desk, typed_in, words
from tests.support.templates import template

PROBLEM = template(ROD)


@pytest.fixture
def work(cast, clock):
    """Due in an hour, with late work at half price. The student is in A, the classmate in B."""
    for name, group in (("student", "A"), ("classmate", "B")):
        enrolments.change(cast.members[name], cast.teacher, section=group, student_id=name)
    late = {"late_until": clock.after(hours=3), "late_penalty": 50}
    return Desk(cast, cast.set(PROBLEM, due=clock.after(hours=1), **late))


def by_group(work, query="", **groups):
    return work.staff_api.send("put", f"{work.rules_path}group-dates/{query}", {"groups": groups})


def test_a_group_is_shown_its_own_dates_and_held_to_them(work, clock):
    by_group(work, A={"opens": clock.after(days=1), "due": clock.after(days=2)})
    assert work.api.refusal("post", f"{work.rules_path}sittings/") == (409, "not_open")
    for page in (work.summary(), work.page.get(f"/courses/{work.cast.course.id}/")):
        assert "Opens Tue 2 Mar 2027" in words(page) and "Deadline Wed 3 Mar 2027" in words(page)
    assert work.api("get", work.rules_path)["due"].startswith("2027-03-03")
    assert work.staff_api("get", work.rules_path)["due"].startswith("2027-03-01")
    Desk(work.cast, work.assignment, "classmate").start()
    clock.advance(days=1.5)
    work.start().send(sigma=work.value("sigma"))
    assert work.sitting.score == 1


def test_keys_wait_for_the_last_group_and_reopening_asks(work, clock):
    by_group(work, B={"due": clock.after(days=1)})
    work.start()
    clock.advance(hours=4)
    assert work.api("get", work.path)["key"] is None
    clock.advance(days=1)
    assert work.api("get", work.path)["key"]

    later = clock.after(days=1)
    assert by_group(work, "?reopen=false", A={"due": later}).json()["code"] == "would_reopen"
    fields = typed_in({"by-group": "", "due:A": later})
    asked = work.staff_page.post(f"/{work.rules_path}dates/", fields)
    assert "reopens the work of 1 student" in words(asked) and work.sitting.finished
    work.post_as_staff("dates/", fields | {"reopen": ""})
    assert not work.sitting.finished and work.api("get", work.path)["key"] is None
    assert "A: 2027-03-03" in work.cast.course.audit_trail.first().data["group_dates"]


def test_dates_that_make_no_sense_are_refused(work, clock):
    for groups, cause in [
        ({"A": {"opens": clock.after(days=1)}}, "group A must follow in order"),
        ({"A": {"late_until": clock.now}}, "group A must follow in order"),
        ({"Z": {"due": clock.now}}, "no group “Z”"),
    ]:
        assert cause in by_group(work, **groups).json()["error"]
    by_group(work, A={"due": clock.after(minutes=30)})
    assert "group A" in words(work.post_rules(opens=clock.after(minutes=45)))


@pytest.mark.parametrize("by_list", [False, True])
def test_a_change_of_group_lowers_no_mark(work, clock, by_list):
    def move(group):
        if by_list:
            listed = Person(last_name="student", student_id="student", section=group)
            import_people(work.cast.course, work.cast.teacher, {1: listed})
        else:
            enrolments.change(work.member, work.cast.teacher, section=group)

    by_group(work, B={"due": clock.after(days=1)})
    clock.advance(hours=2)
    work.start().send(sigma=work.value("sigma"))
    assert work.sitting.score == 0.5
    move("B")
    assert work.sitting.score == 1
    move("A")
    assert work.sitting.score == 1 and work.sitting.due == clock.after(hours=22)


def test_work_whose_keys_were_seen_stays_closed_in_a_new_group(work, clock):
    work.change_rules(solutions="handed_in")
    by_group(work, B={"due": clock.after(days=1)})
    work.start()
    clock.advance(hours=4)
    assert work.api("get", work.path)["key"]
    enrolments.change(work.member, work.cast.teacher, section="B")
    assert work.send(sigma="1").status_code == 409


def test_removing_the_deadline_leaves_the_extensions_of_a_group_that_has_its_own(work, clock):
    by_group(work, A={"due": clock.after(hours=2)})
    both = [work.member.id, work.cast.members["classmate"].id]
    work.staff_api(
        "post", f"{work.rules_path}extensions/", {"enrolments": both, "due": clock.after(days=1)}
    )
    work.change_rules(due=None, late_until=None)
    (kept,) = work.staff_api("get", f"{work.rules_path}extensions/")["results"]
    assert kept["enrolment"] == str(work.member.id)


def test_a_copied_course_shifts_them_by_the_clock_on_the_wall(db):
    cast = Class.create(time_zone="Europe/Madrid")
    cast.enrol("other", section="A")
    due = datetime(2027, 3, 20, 22, 59, tzinfo=UTC)
    set_group_dates(cast.draft(), {"A": {"due": due}}, cast.teacher)
    copy = copy_course(cast.course, cast.teacher, "Next", 14).assignments.get()
    assert copy.dates_of("A").due == datetime(2027, 4, 3, 21, 59, tzinfo=UTC)


def test_many_get_an_extension_and_nobody_loses_by_it(work, clock):
    cast, path = work.cast, f"{work.rules_path}extensions/"
    ids = [m.id for m in (work.member, cast.members["classmate"], cast.enrol("newcomer"))]
    work.staff_api("post", path, {"enrolments": ids[1:2], "due": clock.after(days=9)})
    clock.advance(hours=2)
    work.start().send(sigma=work.value("sigma"))
    work.post_as_staff("dates/", typed_in({"students": ids, "due": clock.after(days=2)}))
    assert [e["due"][:10] for e in work.staff_api("get", path)["results"]] == [
        "2027-03-10",
        "2027-03-03",
        "2027-03-03",
    ]
    assert work.sitting.score == 1
    assert cast.course.audit_trail.filter(action="extension").count() == 4
    clock.advance(days=1)
    work.assignment.refresh_from_db()
    assert cast.start(work.assignment, "newcomer")

    work.post_as_staff("dates/", {"students": ids, "remove": ""})
    assert work.staff_api("get", path)["results"] == [] and work.sitting.score == 0.5


def test_extensions_are_for_all_of_the_chosen_or_for_none(work, clock):
    path, later = f"{work.rules_path}extensions/", clock.after(days=1)
    stranger = Enrolment.objects.get(user__username="colleague").id
    for body in (
        {"enrolments": [work.member.id, stranger], "due": later},
        {"enrolments": [], "due": later},
        {"enrolments": [work.member.id]},
        {"enrolments": [work.member.id], "due": clock.now},
    ):
        assert work.staff_api.refusal("post", path, body)[0] == 400
    body = {"enrolments": [work.member.id], "due": later}
    assistant = Api(work.cast.members["assistant"].user)
    assert assistant.refusal("post", path, body)[0] == 403
    assert assistant.refusal("put", f"{work.rules_path}group-dates/", {"groups": {}})[0] == 403
    work.start()
    clock.advance(hours=4)
    assert work.staff_api.refusal("post", f"{path}?reopen=false", body) == (409, "would_reopen")
    assert work.sitting.due is None


def test_an_extension_given_while_copies_are_solved_is_kept(cast, clock, monkeypatch):
    draft, student = cast.draft(PROBLEM, due=clock.after(hours=1)), cast.members["student"]
    solve = jobs.add_sittings

    def solve_and_extend(*arguments):
        solve(*arguments)
        extend(draft, [student], clock.after(days=1), 0, cast.teacher)

    monkeypatch.setattr(jobs, "add_sittings", solve_and_extend)
    assignments.publish(draft, cast.teacher)
    run_jobs()
    assert student.sittings.get().due == clock.after(days=1)


def test_erasing_takes_an_extension_that_waits_for_a_sitting(cast, clock):
    draft = cast.draft(due=clock.after(hours=1))
    students = [cast.members[name] for name in ("student", "classmate")]
    extend(draft, students, clock.after(days=1), 0, cast.teacher)
    erase(students[0], cast.teacher)
    draft.refresh_from_db()
    assert list(draft.extensions) == [str(students[1].id)]


def test_the_pages_ask_as_much_of_the_database_at_5000_students(cast, clock):
    work = Desk(cast, cast.set(PROBLEM, kind="exam", minutes=60, due=clock.after(hours=2))).start()
    cast.enrol("other", section="0")
    by_group(work, **{"0": {"due": clock.after(days=1)}})

    def queries():
        with CaptureQueriesContext(connection) as made:
            for page in ("dates/", "live/", "live/?state=not_started", "live/states/", "delete/"):
                assert work.staff_page.get(f"/{work.rules_path}{page}").status_code == 200
        return len(made)

    few = queries()
    crowd = Enrolment.objects.bulk_create(
        Enrolment(course=cast.course, last_name=str(n), section=str(n % 7)) for n in range(5000)
    )
    Sitting.objects.bulk_create(
        Sitting(assignment=work.assignment, number=100 + n, enrolment=member, started=clock.now)
        for n, member in enumerate(crowd[::2])
    )
    assert queries() == few

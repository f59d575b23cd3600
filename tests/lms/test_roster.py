import pytest

from lms.protocol import services
from tests.lms import platform
from tests.lms.platform import INSTRUCTOR, LEARNER, LIS, NRPS, Reply
from tests.support.courses import answer, run_jobs


def read_again(campus):
    campus.teacher.post(campus.tab, {"roster": ""})
    run_jobs()
    return campus.teacher.get(campus.tab).text


def students(campus):
    return sorted(member.first_name for member in campus.cast.course.students())


@pytest.mark.parametrize("kind", ["moodle", "canvas"])
def test_the_class_follows_the_list_and_keeps_its_work(campus, lms):
    cast = campus.open_course()
    assignment = cast.set()
    answer(cast.start(assignment, "ana")[0], y_A=1)
    cast.enrol("visitor", first_name="Visitor")
    lms.people |= {name: [LEARNER] for name in ("cai", "dee", "eva")}
    lms.people["parent"] = [LIS + "membership#Mentor"]
    lms.suspended.add("ben")
    del lms.people["ana"]
    read_again(campus)
    assert students(campus) == ["Cai", "Dee", "Eva", "Visitor"]
    assert campus.member("ana").sittings.get().score > 0
    assert campus.member("eva").sittings.exists()
    assert campus.member("teacher").is_instructor
    before = campus.member("cai")
    campus.launch("cai")
    assert campus.member("cai") == before


@pytest.mark.parametrize(("kind", "listed"), [("moodle", False), ("canvas", True)])
def test_staff_are_added_only_by_a_whole_role(campus, lms, listed):
    campus.open_course()
    lms.people["eva"] = [INSTRUCTOR]
    read_again(campus)
    assert campus.cast.course.enrolments.filter(first_name="Eva").exists() == listed


@pytest.mark.parametrize(
    ("reply", "why"),
    [
        (Reply(500), "HTTP 500"),
        (Reply(200, {"members": [{"name": "No id"}]}), "could not be read"),
        (Reply(200, {}), "could not be read"),
    ],
)
def test_half_a_list_removes_nobody(campus, lms, reply, why):
    def fail(request):
        if "Cursor" in request.query:
            raise reply

    campus.open_course()
    lms.before = fail
    assert why in read_again(campus)
    assert students(campus) == ["Ana", "Ben"]


def test_an_empty_list_removes_nobody(campus, lms):
    campus.open_course()
    lms.people.clear()
    read_again(campus)
    assert students(campus) == ["Ana", "Ben"]


def test_paging_ends_and_stays_on_the_platform(campus, lms, monkeypatch):
    def lead(request):
        if request.route == "/members":
            raise reply

    campus.open_course()
    monkeypatch.setattr(services, "MAX_PAGES", 3)
    lms.before, reply = lead, Reply(200, {"members": []}, Link=f"<{lms.url}/members>; rel=next")
    assert "3 pages" in read_again(campus)
    with platform.Platform() as other:
        reply = Reply(200, {"members": []}, Link=f'<{other.url}/members>; rel="next"')
        assert "not registered" in read_again(campus)
        reply = Reply(302, Location=other.url + "/members")
        assert "not registered" in read_again(campus)
    assert other.calls == []


def test_without_the_service_people_come_as_they_launch(campus, lms):
    page = campus.launch("teacher", changes={NRPS: None})
    run_jobs()
    assert "does not share" in page.client.get(page.request["PATH_INFO"] + "lms/").text
    assert "/members" not in lms.calls

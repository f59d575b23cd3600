import pytest

from courses.models import Course
from courses.people.rules.enrolments import create_course, enrol
from solver.errors import TorsorError

SETTINGS = {"name": "Torsión", "time_zone": "Europe/Madrid", "locale": "es", "open_to_join": "on"}


@pytest.fixture
def edit(cast, as_user):
    def post(name, **data):
        place = cast.members[name]
        data = {"last_name": name, "role": place.role, "extra_time": 0, **data}
        url = f"/courses/{cast.course.id}/people/{place.id}/"
        response = as_user(cast.teacher).post(url, data, follow=True)
        place.refresh_from_db()
        return response

    return post


def test_making_and_changing_a_course(teacher, as_user):
    client = as_user(teacher)
    assert (
        "time_zone"
        in client.post("/courses/new/", SETTINGS | {"time_zone": "Mars"}).context["form"].errors
    )
    client.post("/courses/new/", SETTINGS)
    course = Course.objects.get()
    assert course.enrolments.get(user=teacher).is_instructor
    url, old_code = f"/courses/{course.id}/settings/", course.join_code
    client.post(url, SETTINGS | {"time_zone": "America/Lima"})
    assert course.audit_trail.first().data == {"time_zone": "America/Lima"}
    client.post(url, {"new_code": ""})
    course.refresh_from_db()
    assert (course.time_zone, course.join_code != old_code) == ("America/Lima", True)


def test_extra_time_reaches_an_exam_under_way(cast, edit):
    (attempt,) = cast.start(cast.set(kind="exam", minutes=60))
    edit("student", extra_time=25)
    attempt.sitting.refresh_from_db()
    assert (attempt.sitting.ends - attempt.sitting.started).total_seconds() == 75 * 60


def test_somebody_removed_loses_access_and_keeps_their_work(cast, edit, as_user):
    place, url = cast.members["student"], f"/courses/{cast.course.id}/"
    cast.start(cast.set())
    edit("student", action="remove")
    assert as_user(place.user).get(url).status_code == 404
    assert list(as_user(cast.teacher).get(f"{url}people/?removed=1").context["page"]) == [place]
    edit("student", action="restore")
    assert as_user(place.user).get(url).status_code == 200
    assert place.sittings.get().started


def test_a_course_keeps_an_instructor(cast, edit):
    enrol(cast.course, cast.teacher, last_name="Invited", role="instructor")
    for data in ({"action": "remove"}, {"action": "disconnect"}, {"role": "student"}):
        assert "at least one instructor" in edit("teacher", **data).text
    edit("assistant", role="instructor")
    assert cast.members["assistant"].user.has_perm("bank.teach")
    assert edit("teacher", action="remove").status_code == 200
    assert not cast.members["teacher"].active


def test_adding_by_hand(cast, as_user):
    client, url = as_user(cast.teacher), f"/courses/{cast.course.id}/people/new/"
    blank = {"role": "student", "extra_time": 0}
    assert "Give a name" in client.post(url, blank).text
    assert client.post(url, blank | {"email": "a@uni.es"}).status_code == 302
    assert "already in this course" in client.post(url, blank | {"email": "A@uni.es"}).text


def test_another_courses_people_are_out_of_reach(cast, as_user):
    other = Course.objects.get(name="Another course").enrolments.get()
    url = f"/courses/{cast.course.id}/people/{other.id}/"
    assert as_user(cast.teacher).post(url, {"action": "link"}).status_code == 404


def test_the_functions_check_what_forms_would(cast):
    with pytest.raises(TorsorError, match="time zone"):
        create_course(cast.teacher, name="A", time_zone="../etc")
    for details in ({"email": "nope"}, {"role": "dean"}, {"extra_time": 501}):
        with pytest.raises(TorsorError):
            enrol(cast.course, cast.teacher, last_name="Gil", **details)
    with pytest.raises(TorsorError, match="already"):
        enrol(cast.course, cast.teacher, cast.members["student"].user)

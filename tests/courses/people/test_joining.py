from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.db.models import F

from courses.coursework.rules import sittings
from courses.models import Course
from courses.people.rules import links
from courses.people.rules.enrolments import change, enrol, let_teach, remove
from courses.tables import read_table
from solver.errors import Refused
from tests.support.courses import account

PASSWORD = "a twisted shaft"
NEW = {"username": "ana", "password1": PASSWORD, "password2": PASSWORD}
RESET = {"new_password1": PASSWORD, "new_password2": PASSWORD}
ANA = {"first_name": "ana", "last_name": "GIL", "email": "Ana@uni.es", "student_id": "7"}


@pytest.fixture
def place(cast):
    return enrol(cast.course, cast.teacher, first_name="Ana", last_name="Gil Paz", student_id="007")


def door(cast):
    code = cast.course.join_code.lower()
    return f"/join/?code={code[:5]}-{code[5:]}"


def link(cast, place):
    return f"/link/{links.issue([place], cast.teacher)[0]}/"


def test_the_code_gives_a_listed_student_their_place(cast, place, client):
    assert client.post(door(cast), ANA | NEW).url == f"/courses/{cast.course.id}/"
    place.refresh_from_db()
    assert (place.user.username, place.user.email, str(place)) == (
        "ana",
        "Ana@uni.es",
        "Gil Paz, Ana",
    )
    assert (place.student_id, place.email) == ("007", "Ana@uni.es")
    assert client.get(door(cast)).status_code == 302
    assert cast.course.students().count() == 3


def test_the_code_adds_anybody_else_with_the_account_that_they_have(cast, as_user):
    user = account("eva")
    as_user(user).post(door(cast), ANA | {"role": "instructor"})
    assert cast.course.enrolments.get(user=user).role == "student"


@pytest.mark.parametrize("obstacle", ["taken", "staff", "removed", "work", "typo", "impostor"])
def test_the_code_opens_no_doubtful_place(cast, place, client, obstacle):
    changes = {
        "taken": {"user": account("x")},
        "staff": {"role": "assistant"},
        "removed": {"active": False},
    }
    typed = {"typo": {"student_id": "8"}, "impostor": {"first_name": "Eva", "last_name": "Ruiz"}}
    change(place, cast.teacher, **changes.get(obstacle, {}))
    if obstacle == "work":
        sittings.start(cast.set(), place)
    page = client.post(door(cast), ANA | NEW | typed.get(obstacle, {})).text
    assert "ask your instructor for a link" in page and "Gil Paz" not in page
    assert not User.objects.filter(username="ana").exists()


def test_the_code_lets_in_nobody_removed_and_nobody_once_closed(cast, as_user, client):
    remove(cast.members["student"], cast.teacher)
    assert "You were removed" in as_user(cast.members["student"].user).post(door(cast), ANA).text
    Course.objects.update(open_to_join=False)
    assert "No open course" in client.post(door(cast), ANA | NEW).text


@pytest.mark.parametrize(
    "bad", [{"username": "STUDENT"}, {"password1": "password", "password2": "password"}]
)
def test_a_refused_account_takes_no_place(cast, place, client, bad):
    assert client.post(link(cast, place), NEW | bad).context["account"].errors
    place.refresh_from_db()
    assert place.user is None


def test_a_link_works_once(cast, place, client):
    url, other = link(cast, place), link(cast, place)
    assert client.get(url).status_code == client.get(url).status_code == 200
    assert client.post(url, NEW, follow=True).context["member"] == place
    assert client.get(url).status_code == client.get(other).status_code == 404
    change(place, cast.teacher, user=None)
    assert client.get(url).status_code == 404
    assert client.get(link(cast, place)).status_code == 200


def test_a_link_makes_a_colleague_an_instructor(cast, place, as_user):
    change(place, cast.teacher, role="instructor")
    url = link(cast, place)
    assert "already has a place" in as_user(cast.members["student"].user).post(url).text
    assert as_user(account("eva")).post(url).status_code == 302
    assert account("eva").has_perm("bank.teach")


@pytest.mark.parametrize("spoiler", ["age", "removal", "issuer", "forgery", "nonsense"])
def test_what_spoils_a_link(cast, place, client, spoiler):
    url = link(cast, place)
    if spoiler == "age":
        cast.course.audit_trail.update(created=F("created") - timedelta(days=30))
    elif spoiler == "removal":
        remove(place, cast.teacher)
        change(place, cast.teacher, active=True)
    elif spoiler == "issuer":
        cast.course.enrolments.filter(user=cast.teacher).update(role="assistant")
    else:
        url = url[:-3] + "/" if spoiler == "forgery" else f"/link/{'9' * 30}.²/"
    assert client.post(url, NEW).status_code == 404


def test_links_for_the_whole_class(cast, place, as_user, client, settings):
    settings.TORSOR_URL = "https://torsor.example.edu"
    file = as_user(cast.teacher).post(f"/courses/{cast.course.id}/people/links/").content
    _, row = read_table(file, "links")
    assert row.cells[2] == "007" and row.cells[-1].startswith(settings.TORSOR_URL)
    assert "Gil Paz, Ana" in client.get(row.cells[-1].removeprefix(settings.TORSOR_URL)).text


def test_a_new_password_with_no_mail_server(cast, as_user, client):
    place = cast.members["student"]
    elsewhere = as_user(place.user)
    page = f"/courses/{cast.course.id}/people/{place.id}/"
    url = as_user(cast.teacher).post(page, {"action": "link"}).context["link"]
    assert client.post(url, RESET).url == "/"
    assert account("student").check_password(PASSWORD)
    assert client.post(url, RESET).status_code == 404
    assert elsewhere.get("/").status_code == 302


@pytest.mark.parametrize("more", ["course", "teaches", "superuser", "assistant", "lms"])
def test_no_link_opens_an_account_with_other_rights(cast, client, more):
    place = cast.members["student"]
    earlier, user = link(cast, place), account("student")
    if more == "course":
        Course.objects.get(name="Another course").enrolments.create(user=user, active=False)
    elif more == "teaches":
        let_teach(user)
    elif more == "assistant":
        change(place, cast.teacher, role="assistant")
    elif more == "lms":
        user.set_unusable_password()
    user.is_superuser = more == "superuser"
    user.save()
    assert client.post(earlier, RESET).status_code == 404
    with pytest.raises(Refused):
        link(cast, cast.course.enrolments.get(user=user))

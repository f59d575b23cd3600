"""Knowing a classmate's name and number is not enough to take their place."""

import re
from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.utils import translation

from courses.people.rules.enrolments import change, enrol
from tests.support.api import Api
from tests.support.needs import free_port

ANA = {"first_name": "Ana", "last_name": "Gil", "student_id": "7", "email": "ana@uni.es"}
PASSWORDS = dict.fromkeys(["password1", "password2"], "a twisted shaft")


@pytest.fixture
def place(cast):
    return enrol(cast.course, cast.teacher, **ANA)


@pytest.fixture
def mail(settings, mailoutbox):
    settings.TORSOR_EMAIL_URL = "memorymail://"
    return mailoutbox


@pytest.fixture
def approving(cast):
    api = Api(cast.teacher)
    api("patch", f"courses/{cast.course.id}/", {"approve_joins": True})
    return api


def knock(cast, username, client=None, **typed):
    form = ANA | PASSWORDS | {"username": username} | typed
    return (client or Client()).post(f"/join/?code={cast.course.join_code}", form)


def holder(place):
    place.refresh_from_db()
    return place.user and place.user.username


def link_in(message):
    return re.search(r"/link/\S+", message.body)[0]


def test_the_link_goes_to_the_listed_address_and_whoever_opens_it(cast, place, mail, client):
    assert "We have sent a link" in knock(cast, "impostor", email="me@else.es").text
    assert "ana@uni.es" not in knock(cast, "another", email="me@else.es").text
    assert holder(place) is None and [message.to for message in mail] == [["ana@uni.es"]]
    client.post(link_in(mail[0]), PASSWORDS | {"username": "ana"})
    assert holder(place) == "ana"
    assert Client().get(link_in(mail[0])).status_code == 404


@translation.override("en")
def test_in_the_same_browser_it_is_one_click(cast, place, mail, client):
    cast.course.locale = "es"
    cast.course.save()
    knock(cast, "ana", client)
    assert mail[0].subject == "Únete a Strength of materials"
    assert client.post(link_in(mail[0])).url == f"/courses/{cast.course.id}/"
    assert holder(place) == "ana"


@pytest.mark.parametrize("changed", [{"email": "right@uni.es"}, {"role": "instructor"}])
def test_a_mailed_link_dies_when_the_place_changes(cast, place, mail, client, changed):
    knock(cast, "ana")
    change(place, cast.teacher, **changed)
    assert client.get(link_in(mail[0])).status_code == 404


@pytest.mark.parametrize("lack", ["address", "mail server"])
def test_where_no_mail_can_confirm_an_instructor_decides(cast, place, mail, settings, lack):
    if lack == "address":
        change(place, cast.teacher, email="")
    else:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    assert "Your instructor has your request" in knock(cast, "ana").text
    assert holder(place) is None and mail == []
    assert cast.course.join_requests.get().enrolment == place


def test_approving_by_the_api(cast, place, approving, client):
    knock(cast, "impostor")
    knock(cast, "ana", client)
    assert client.get(f"/courses/{cast.course.id}/").status_code == 404
    false, true = approving("get", f"courses/{cast.course.id}/join-requests/")["results"]
    assert (true["account"], true["enrolment"], true["contested"]) == ("ana", str(place.id), True)
    assert approving("post", f"join-requests/{true['id']}/approve/")["id"] == str(place.id)
    assert approving.refusal("post", f"join-requests/{false['id']}/approve/")[0] == 409
    approving("delete", f"join-requests/{false['id']}/")
    assert holder(place) == "ana" and not cast.course.join_requests.exists()
    assert client.get(f"/courses/{cast.course.id}/").status_code == 200


def test_approving_all_skips_the_contested_and_the_unseen(cast, place, approving, staff):
    page = f"/courses/{cast.course.id}/people/"
    knock(cast, "impostor")
    knock(cast, "ana")
    knock(cast, "eva", first_name="Eva", last_name="Paz", student_id="8", email="eva@uni.es")
    shown = [str(each.id) for each in staff.get(page).context["asking"]]
    knock(cast, "late", first_name="Leo", last_name="Sol", student_id="9", email="leo@uni.es")
    staff.post(f"{page}requests/", {"all": "", "shown": shown})
    assert holder(place) is None and cast.course.students().get(student_id="8").user
    staff.post(f"{page}requests/", {"decline": shown[0]})
    staff.post(f"{page}requests/", {"approve": shown[1]})
    assert holder(place) == "ana" and cast.course.join_requests.get().user.username == "late"


def test_the_instructor_is_told_when_nothing_checks_who_joins(cast, place, staff, settings):
    page = f"/courses/{cast.course.id}/people/"
    assert "could take their free place" in staff.get(page).text
    settings.TORSOR_EMAIL_URL = "memorymail://"
    assert "could take their free place" not in staff.get(page).text


def test_links_and_a_new_code_by_the_api(cast, place, client):
    api, course, own = Api(cast.teacher), f"courses/{cast.course.id}/", f"enrolments/{place.id}/"
    (link,) = api("post", f"{course}links/")["links"]
    assert (link["enrolment"], link["resets_password"]) == (str(place.id), False)
    client.post(urlsplit(link["url"]).path, PASSWORDS | {"username": "ana"})
    assert holder(place) == "ana"
    assert Api(cast.teacher, course=cast.course).refusal("post", f"{own}link/")[0] == 403
    reset = api("post", f"{own}link/")
    assert reset["resets_password"] and "new password" in client.get(reset["url"]).text
    assert api("post", f"{course}join-code/")["join_code"] != cast.course.join_code

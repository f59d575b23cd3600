import time
from datetime import timedelta
from urllib.parse import parse_qsl
from uuid import uuid4

import jwt
import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from courses.models import Course, Enrolment
from lms.models import Column, Login, Platform
from tests.lms import platform
from tests.lms.campus import Campus
from tests.lms.platform import AGS, DL, INSTRUCTOR, LEARNER, LIS, LTI, NRPS, Reply, private_key

ASSISTANT = LIS + "membership/Instructor#TeachingAssistant"


def assert_refused(page, why, status=400):
    assert (page.status_code, why in page.text) == (status, True), page.text
    assert "_auth_user_id" not in page.client.session
    assert not Course.objects.exists()


def test_the_first_launch_creates_the_course_and_the_person(campus):
    changes = {
        LTI + "launch_presentation": {"locale": "es-ES"},
        LTI + "custom": {"time_zone": "Europe/Madrid"},
        LTI + "lis": {"person_sourcedid": "00123"},
    }
    page = campus.launch("ana", changes=changes)
    ana = campus.member("ana")
    assert page.request["PATH_INFO"] == f"/courses/{ana.course_id}/"
    assert (str(ana), ana.role, ana.student_id) == ("Ruiz, Ana", "student", "00123")
    course = ana.course
    assert (course.name, course.locale) == ("Mechanics of solids", "es")
    assert (course.time_zone, course.open_to_join) == ("Europe/Madrid", False)
    assert not (ana.user.has_usable_password() or ana.user.has_perm("bank.teach"))
    campus.launch("ana")
    campus.launch("teacher")
    assert (Course.objects.count(), Enrolment.objects.count()) == (1, 2)
    assert campus.member("teacher").user.has_perm("bank.teach")


@pytest.mark.parametrize(
    "changes",
    [
        {"given_name": None, "family_name": None, "email": None, AGS: None, NRPS: None},
        {"given_name": "A\0" * 500, "family_name": 7, "email": "none", "name": ["x"]},
        {LTI + "custom": {"time_zone": "$Person.address.timezone", "assignment": "x"}},
        {LTI + "custom": {"time_zone": "Europe"}, LTI + "context": {"id": 42}},
        {"aud": ["torsor-1"]},
        {"aud": ["other", "torsor-1"], "azp": "torsor-1"},
    ],
)
def test_sparse_or_odd_launches_are_taken(campus, changes):
    assert campus.launch("ana", changes=changes).status_code == 200
    assert campus.member("ana").course.time_zone == "UTC"


@pytest.mark.parametrize("skew", [-100, 40])
def test_the_clocks_may_differ_a_little(campus, skew):
    issued = int(time.time()) + skew
    assert campus.launch("ana", changes={"iat": issued, "exp": issued + 60}).status_code == 200


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"iat": 1_700_000_000, "exp": 1_700_000_060}, "has expired"),
        ({"iat": 4_000_000_000, "exp": 4_000_000_060}, "in the future"),
        ({"exp": None}, "exp"),
        ({"aud": "other"}, "another tool"),
        ({"aud": ["torsor-1", "other"]}, "another tool"),
        ({"aud": ["torsor-1", "other"], "azp": "other"}, "another tool"),
        ({"iss": "https://other.invalid"}, "another issuer"),
        ({"nonce": "made up"}, "already been used"),
        ({LTI + "deployment_id": "7"}, "The deployment “7” is not registered"),
        ({LTI + "deployment_id": None}, "deployment_id"),
        ({LTI + "version": "1.1"}, "version"),
        ({LTI + "message_type": "LtiStartProctoring"}, "LtiStartProctoring"),
        ({LTI + "resource_link": None}, "Resource Link"),
        ({LTI + "roles": INSTRUCTOR}, "roles"),
        ({LTI + "context": None}, "inside a course"),
        ({"sub": None}, "sub"),
        ({"sub": "x" * 256}, "sub"),
    ],
)
def test_a_bad_claim_is_refused_with_the_reason(campus, changes, why):
    assert_refused(campus.launch("ana", changes=changes), why)


@pytest.mark.parametrize(
    ("sign", "why"),
    [
        (lambda c: jwt.encode(c, None, "none", {"kid": "first"}), "not signed"),
        (lambda c: jwt.encode(c, "a shared secret" * 3, "HS256", {"kid": "first"}), "not signed"),
        (lambda c: jwt.encode(c, private_key("other"), "RS256", {"kid": "first"}), "signature"),
        (lambda c: jwt.encode(c, private_key("other"), "RS256", {"kid": "other"}), "signature"),
        (lambda c: "not a token", "not an LTI 1.3 launch"),
    ],
)
def test_a_bad_signature_is_refused_with_the_reason(campus, sign, why):
    assert_refused(campus.launch("ana", sign=sign), why)


def test_a_launch_is_taken_once_and_only_from_its_own_browser(campus, client):
    state, claims = campus.login(client, "ana")
    form, kept = {"state": state, "id_token": campus.lms.sign(claims)}, client.cookies.output()
    assert_refused(Client().post("/lti/launch/", form), "did not keep Torsor")
    assert client.post("/lti/launch/", form).status_code == 302
    again = Client()
    again.cookies.load(kept.removeprefix("Set-Cookie:").partition(";")[0])
    assert "already been used" in again.post("/lti/launch/", form).text
    fresh, _ = campus.login(again, "ana")
    assert "already been used" in again.post("/lti/launch/", form | {"state": fresh}).text
    assert "_auth_user_id" not in again.session


def test_a_login_that_is_unknown_stale_or_failed_is_refused(campus, client):
    assert_refused(client.get("/lti/login/"), "is for an LMS")
    assert_refused(client.get("/lti/login/?iss=<b>&login_hint=1"), "the issuer “&lt;b&gt;”")
    assert_refused(client.post("/lti/launch/", {"state": "x"}), "not started here")
    state, _ = campus.login(client, "ana")
    failed = client.post("/lti/launch/", {"state": state, "error": "login_required"})
    assert_refused(failed, "login_required")
    Login.objects.update(created=timezone.now() - timedelta(days=2))
    assert_refused(client.post("/lti/launch/", {"state": state}), "has expired")
    campus.work()
    assert not Login.objects.exists()
    Platform.objects.update(active=False)
    assert_refused(client.get("/lti/login/", campus.lms.login_parameters("ana", "")), "No LMS")


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        ([LIS + "institution/person#Instructor", LIS + "system/person#Administrator"], None),
        ([LIS + "institution/person#Administrator", LEARNER], "student"),
        (["Instructor", INSTRUCTOR + "s", ASSISTANT], None),
        ([LIS + "membership#Mentor"], None),
        ([], None),
        ([LEARNER, "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"], "student"),
        ([LEARNER, ASSISTANT], "student"),
        ([INSTRUCTOR, ASSISTANT], "assistant"),
        ([LIS + "membership#Administrator"], "instructor"),
    ],
)
def test_only_a_role_in_the_course_grants_anything(campus, roles, role):
    page = campus.launch("ana", changes={LTI + "roles": roles})
    if role is None:
        assert_refused(page, "does not list you", 403)
    else:
        ana = campus.member("ana")
        assert (ana.role, ana.user.has_perm("bank.teach")) == (role, role == "instructor")


def test_a_role_follows_the_lms_and_a_closed_account_stays_closed(campus, lms):
    campus.launch("teacher")
    lms.people["teacher"] = [LEARNER]
    campus.launch("teacher")
    demoted = campus.member("teacher")
    assert (demoted.role, demoted.user.has_perm("bank.teach")) == ("student", False)
    User.objects.update(is_active=False)
    assert campus.launch("teacher").status_code == 403


@pytest.mark.parametrize("kind", ["canvas"])
def test_schools_that_share_an_issuer_share_nobody(campus, client):
    User.objects.create(username="ana", email="ana@example.edu")
    campus.launch("ana")
    with platform.Platform("canvas", "torsor-2") as other:
        Campus(other).launch("ana")
    Platform.objects.update(deployments="7:abc\r\n8:def")
    campus.launch("ana", changes={LTI + "deployment_id": "8:def"})
    assert (User.objects.count(), Course.objects.count()) == (3, 3)
    assert not Enrolment.objects.filter(user__username="ana").exists()
    vague = client.get("/lti/login/", {"iss": campus.lms.issuer, "login_hint": "ana"})
    assert vague.status_code == 400


def test_the_key_set_is_cached_and_fetched_again_for_an_unknown_key(campus, lms):
    campus.launch("ana")
    campus.launch("ben")
    assert lms.calls.count("/keys") == 1
    lms.kid = "second"
    assert campus.launch("ana").status_code == 200
    assert lms.calls.count("/keys") == 2

    def down(request):
        raise Reply(503)

    lms.before = down
    Platform.objects.update(key_set_fetched=timezone.now() - timedelta(days=1))
    assert campus.launch("ana").status_code == 200
    lms.kid = "other"
    assert "HTTP 503" in campus.launch("ana").text


def choose(page, assignment):
    form = {"id": page.context["choice"]["id"], "assignment": assignment.id}
    return page.client.post(page.request["PATH_INFO"], form, follow=True)


def test_deep_linking_makes_an_activity_that_opens_the_assignment(campus, lms):
    assignment = campus.open_course().set()
    picker = campus.launch("teacher", "picker")
    reply = choose(picker, assignment)
    assert reply.context["action"] == lms.url + "/chosen?course=42&x=1"
    assert f"form-action {lms.url} 'self'" in reply["Content-Security-Policy"]
    item = lms.accept_choice(reply.context["token"])
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Torsion", assignment.points)
    assert "start again" in choose(picker, assignment).text
    page = campus.launch("ana", "chosen")
    assert page.request["PATH_INFO"] == f"/assignments/{assignment.id}/sit/"
    assert Column.objects.get().url == lms.column_url(1)


def test_only_an_instructor_chooses_and_only_for_a_registered_address(campus, lms, client):
    assert campus.launch("ana", "picker").status_code == 403
    settings = campus.login(client, "teacher", "picker")[1][DL + "deep_linking_settings"]
    settings["deep_link_return_url"] = "javascript:alert(1)"
    page = campus.launch("teacher", "picker", {DL + "deep_linking_settings": settings})
    assert "not registered for it" in page.text


def test_a_link_from_another_course_opens_nothing_until_it_is_chosen_again(campus, lms, cast):
    foreign, own = cast.set(), campus.open_course().set()
    for target in (foreign.id, uuid4()):
        link = lms.add_link(target)
        assert "has not published" in campus.launch("ana", link).text
    assert not Column.objects.exists()
    choose(campus.launch("teacher", link), own)
    assert campus.launch("ana", link).request["PATH_INFO"] == f"/assignments/{own.id}/sit/"
    assert Column.objects.get().assignment == own


def test_a_draft_stays_hidden(campus, lms):
    draft = campus.open_course().draft("bent-cantilever", title="Secret")
    page = campus.launch("ana", lms.add_link(draft.id))
    assert "has not published" in page.text
    assert "Secret" not in page.text


def test_only_a_launch_in_a_frame_loosens_cookies_and_framing(campus, lms, client):
    page = campus.launch("ana")
    assert "X-Frame-Options" not in page
    assert page["Content-Security-Policy"].endswith(f"frame-ancestors {lms.url}")
    page.client.post("/language/", {"language": "es"})
    for name in ("sessionid", "csrftoken", "django_language"):
        assert page.client.cookies[name].output().endswith("SameSite=None; Secure; Partitioned")
    Platform.objects.update(active=False)
    assert page.client.get("/")["X-Frame-Options"] == "DENY"

    Platform.objects.update(active=True)
    own = campus.launch("ana", client=Client(headers={"Sec-Fetch-Dest": "document"}))
    assert own["X-Frame-Options"] == "DENY"
    assert own.client.cookies["sessionid"].output().endswith("SameSite=Lax")
    assert client.get("/", follow=True)["X-Frame-Options"] == "DENY"


def test_two_people_with_one_email_address_are_two_people(campus):
    for sub in ("ana", "ben", "ben"):
        assert campus.launch(sub, changes={"email": "family@example.edu"}).status_code == 200
    assert campus.member("ana") != campus.member("ben")


def test_the_time_zone_is_the_platforms_or_is_asked_for(campus, lms):
    assert "gave no time zone" in campus.launch("teacher").text
    campus.open_course()
    assert "by its name" in campus.press(time_zone="99")
    assert "gave no time zone" not in campus.press(time_zone="UTC")
    Platform.objects.update(time_zone="Europe/Madrid")
    lms.context = {"id": "43", "title": "Next"}
    assert "gave no time zone" not in campus.launch("teacher").text
    assert Course.objects.get(name="Next").time_zone == "Europe/Madrid"


def test_the_longest_hints_go_back_whole(campus, client):
    hints = {"login_hint": "/" * 8000, "lti_message_hint": "x" * 8000}
    sent = client.get("/lti/login/", campus.lms.login_parameters("", "") | hints)
    assert hints.items() <= dict(parse_qsl(sent["Location"])).items()

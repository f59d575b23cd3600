from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from lms.addresses import origin_of
from lms.models import Invitation, Platform, SigningKey
from tests.lms import platform
from tests.lms.campus import Campus
from tests.lms.platform import SCORE, TOOL


@pytest.fixture
def admin(db, as_user):
    return as_user(User.objects.create_superuser("root"))


def invite(admin, lms):
    page = admin.post("/lti/platforms/", {"name": "Campus", "sites": lms.url + "/my/"})
    return page.context["address"]


def register(address, lms, token="let-me-in"):
    query = {"openid_configuration": lms.url + "/configuration", "registration_token": token}
    return Client().get(address, query)


def test_registering_by_hand(admin, lms):
    page = admin.post("/lti/platforms/new/", lms.registration | {"token_url": "http://lms.invalid"})
    assert "not an https:// address" in page.text
    assert "http://testserver/lti/jwks/" in page.text
    assert admin.post("/lti/platforms/new/", lms.registration).status_code == 302
    assert "already exists" in admin.post("/lti/platforms/new/", lms.registration).text
    assert Campus(lms, Platform.objects.get()).launch("ana").status_code == 200


@pytest.mark.parametrize("kind", ["moodle", "canvas"])
def test_a_platform_registers_itself_once(admin, lms, kind):
    address = invite(admin, lms)
    assert "Paste this address" in Client().get(address).text
    assert "bad registration token" in register(address, lms, "wrong").text
    page = register(address, lms)
    assert "Torsor is registered" in page.text
    assert page["Content-Security-Policy"].endswith(f"frame-ancestors {lms.url}")
    assert lms.registered["redirect_uris"] == ["http://testserver/lti/launch/"]
    assert SCORE in lms.registered["scope"].split()
    assert ("placements" in lms.registered[TOOL]["messages"][0]) == (kind == "canvas")
    assert "has been used" in register(address, lms).text
    assert Platform.objects.get().has_deployment("another") == (kind == "canvas")
    assert Campus(lms, Platform.objects.get()).launch("ana").status_code == 200


def test_an_invitation_is_for_one_platform_and_one_week(admin, lms):
    address = invite(admin, lms)
    with platform.Platform() as other:
        assert "not registered for it" in register(address, other).text
    assert register(address[:-2] + "/", lms).status_code == 404
    Invitation.objects.update(expires=timezone.now())
    assert "has expired" in register(address, lms).text
    assert other.calls == lms.calls == []


def test_keys_rotate_with_the_next_and_previous_published(campus, admin, client):
    def published():
        keys = client.get("/lti/jwks/").json()["keys"]
        assert all(key.keys() == {"kty", "kid", "n", "e", "alg", "use"} for key in keys)
        return [key["kid"] for key in keys]

    first = published()
    campus.work()
    assert published() == first
    admin.post("/lti/platforms/", {"rotate": ""})
    second = published()
    assert (len(second), second[1:]) == (3, first)
    SigningKey.objects.update(created=timezone.now() - timedelta(days=91))
    campus.work()
    campus.work()
    assert (published()[1:], SigningKey.objects.count()) == (second[:2], 3)


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://LMS.invalid:443/a?b", "https://lms.invalid"),
        ("http://[::1]:8000/", "http://[::1]:8000"),
        ("http://lms.invalid/", ""),
        ("https://user@lms.invalid/", ""),
        ("https://lms.invalid;sandbox/", ""),
        ("https://*.invalid/", ""),
        ("https://lms.\ninvalid/", ""),
        ("https://[/", ""),
    ],
)
def test_origins(url, origin):
    assert origin_of(url) == origin


def test_an_lms_cannot_register_in_anothers_name(admin, lms):
    address = invite(admin, lms)
    for issuer in ("https://moodle.invalid", "https://canvas.invalid", lms.url + "/other"):
        lms.issuer = issuer
        assert "not where it was found" in register(address, lms).text
    assert "/register" not in lms.calls


@pytest.mark.parametrize(("kind", "wanted"), [("moodle", True), ("canvas", False)])
def test_tokens_are_asked_of_the_authorisation_server(admin, lms, wanted):
    lms.configured["authorization_server"] = "tokens.invalid"
    lms.audience = "tokens.invalid" if wanted else lms.audience
    register(invite(admin, lms), lms)
    assert len(Campus(lms, Platform.objects.get()).open_course().members) == 3


@pytest.mark.parametrize("kind", ["canvas"])
def test_canvas_registers_through_a_second_host(admin, lms):
    with platform.Platform("canvas") as shared:
        lms.configured["registration_endpoint"] = shared.url + "/register"
        assert "Torsor is registered" in register(invite(admin, lms), lms).text
    assert shared.registered[TOOL]["custom_parameters"]["history"] == "$Context.id.history"

"""An older hash is upgraded at sign-in, and that is not a new password."""

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.contrib.auth.models import User
from django.test import Client

from tests.support.api import Api
from tests.torsor.accounts.test_accounts import IN, NEW, OLD, SLOWED, WRONG, sign_in
from torsor import settings as product
from torsor.accounts import hashing, throttle

OWASP = "argon2$argon2id$v=19$m=19456,t=2,p=1$"


@pytest.fixture
def user(cast, settings):
    settings.PASSWORD_HASHERS = product.PASSWORD_HASHERS
    user = cast.members["student"].user
    user.password = PBKDF2PasswordHasher().encode(OLD, "a salt of release 0.1", 1000)
    user.save()
    return user


def stored(user):
    user.refresh_from_db()
    return user.password


def test_only_the_right_password_upgrades_and_only_once(user):
    assert sign_in(user.username) == WRONG and stored(user).startswith("pbkdf2")
    assert sign_in(user.username, OLD) == IN
    upgraded = stored(user)
    assert upgraded.startswith(OWASP) and len(upgraded) <= 128
    assert (sign_in(user.username), sign_in(user.username, OLD)) == (WRONG, IN)
    assert stored(user) == upgraded


def test_a_second_device_does_not_sign_out_the_first(user, as_user):
    first, api = as_user(user), Api(user)
    key = first.session.session_key
    assert sign_in(user.username, OLD) == IN and stored(user).startswith(OWASP)
    assert first.get("/").status_code == 200 and first.session.session_key == key
    assert api("get", "courses/")
    user.set_password(NEW)
    user.save()
    assert stored(user).startswith(OWASP) and first.get("/").status_code == 302


def test_the_account_page_upgrades_without_signing_out(user, as_user):
    client = as_user(user)
    assert client.post("/account/", {"form": "details", "current": OLD}).status_code == 302
    assert stored(user).startswith(OWASP) and client.get("/").status_code == 200


def test_the_stamp_outlives_a_later_change_of_settings(user, monkeypatch):
    before = user.get_session_auth_hash()
    assert user.check_password(OLD)
    monkeypatch.setattr(hashing.Argon2id, "time_cost", 3)
    assert user.check_password(OLD) and "t=3" in stored(user)
    assert user.get_session_auth_hash() == before


def test_an_upgrade_does_not_undo_a_new_password(user):
    meanwhile = User.objects.get(id=user.id)
    meanwhile.set_password(NEW)
    meanwhile.save()
    assert user.check_password(OLD)
    assert stored(user) == meanwhile.password


def test_a_browser_known_to_release_0_1_stays_known(user):
    known, former_key = Client(), throttle._digest(f"{user.id}/{user.password}")
    known.cookies["known-browser"] = throttle._digest(former_key, "pass")
    for _ in "before", "after":
        for number in range(throttle.FREE_FROM_ANYWHERE):
            sign_in(user.username, address=f"192.0.2.{number}")
        assert sign_in(user.username, OLD, address="198.51.100.1") == SLOWED
        assert sign_in(user.username, OLD, known) == IN
        known.post("/logout/")


def test_an_account_that_is_switched_off_stays_out(user):
    User.objects.filter(id=user.id).update(is_active=False)
    assert sign_in(user.username, OLD) == WRONG

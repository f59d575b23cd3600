"""A new password ends the account's API tokens, whichever way it is set."""

import re

import pytest
from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.test import Client

from courses.people.rules import links
from tests.support.api import Api
from torsor import demo

OLD, NEW = "a bent cantilever", "a twisted shaft"
FORM = {"new_password1": NEW, "new_password2": NEW}


@pytest.fixture
def user(cast):
    user = cast.members["student"].user
    user.email, user.password = "ana@uni.es", make_password(OLD)
    user.save()
    return user


@pytest.mark.parametrize("route", ["email", "link", "command", "account page"])
def test_a_new_password_ends_the_tokens(
    cast, user, route, client, settings, mailoutbox, monkeypatch
):
    own, anothers = Api(user), Api(cast.teacher)
    if route == "email":
        settings.TORSOR_EMAIL_URL = "memorymail://"
        client.post("/password/", {"email": user.email})
        client.post(client.get(re.search(r"/password/\S+", mailoutbox[0].body)[0]).url, FORM)
    elif route == "link":
        client.post(f"/link/{links.issue([cast.members['student']], cast.teacher)[0]}/", FORM)
    elif route == "command":
        monkeypatch.setattr("getpass.getpass", lambda prompt: NEW)
        call_command("changepassword", user.username)
    else:
        client.force_login(user)
        form = {f"password-{name}": text for name, text in (FORM | {"current": OLD}).items()}
        client.post("/account/", form | {"form": "password"})
    user.refresh_from_db()
    assert user.check_password(NEW)
    assert own.refusal("get", "courses/") == (401, "token_invalid")
    assert anothers("get", "courses/")


def test_a_stronger_hash_of_the_same_password_ends_none(user, settings):
    api, before = Api(user), user.password
    settings.PASSWORD_HASHERS = [
        "django.contrib.auth.hashers.ScryptPasswordHasher",
        *settings.PASSWORD_HASHERS,
    ]
    assert Client().post("/login/", {"username": "student", "password": OLD}).status_code == 302
    user.refresh_from_db()
    assert user.password != before and api("get", "courses/")


def test_nor_does_starting_the_demo_again(db, django_user_model):
    demo.accounts()
    api = Api(django_user_model.objects.get(username="teacher"))
    demo.accounts()
    assert api.send("get", "courses/").status_code == 200

import re
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.db.models import F
from django.test import Client

from torsor.accounts.models import Strike
from torsor.accounts.throttle import CROWD, FREE_FROM_ANYWHERE, FREE_TRIES
from torsor.cli import main

OLD, NEW = "a bent cantilever", "a twisted shaft"
WRONG, SLOWED, IN = 200, 429, 302


@pytest.fixture
def ana(db):
    return User.objects.create_user("ana", "ana@uni.es", OLD)


def sign_in(name, password="wrong", client=None, address="192.0.2.1", **headers):
    data = {"username": name, "password": password}
    return (
        (client or Client()).post("/login/", data, REMOTE_ADDR=address, headers=headers).status_code
    )


def wait(seconds):
    Strike.objects.update(created=F("created") - timedelta(seconds=seconds))


@pytest.mark.parametrize("name", ["ana", "nobody"])
def test_waits_double_whether_or_not_the_account_exists(ana, name):
    assert {sign_in(name) for _ in range(FREE_TRIES)} == {WRONG}
    assert sign_in(name.upper(), OLD) == SLOWED
    wait(5)
    assert sign_in(name) == WRONG
    wait(5)
    assert sign_in(name) == SLOWED
    wait(5)
    assert sign_in(name) == WRONG


def test_success_forgives_and_case_does_not_matter(ana):
    for _ in range(2):
        assert {sign_in("ana") for _ in range(FREE_TRIES - 1)} == {WRONG}
        assert sign_in("Ana", OLD) == IN


def test_a_classroom_behind_one_address_is_not_locked_out(ana):
    for number in range(CROWD):
        sign_in(f"guess{number}")
    assert [sign_in("another"), sign_in("another")] == [WRONG, SLOWED]
    assert sign_in("ana", OLD) == IN


def test_guesses_from_many_addresses_spare_the_owners_browser(ana, client):
    sign_in("ana", OLD, client)
    client.post("/logout/")
    for number in range(FREE_FROM_ANYWHERE):
        assert sign_in("ana", address=f"192.0.2.{number}") == WRONG
    assert sign_in("ana", OLD, address="198.51.100.1") == SLOWED
    assert sign_in("ana", OLD, client) == IN


def test_only_the_address_that_the_proxy_saw_counts(ana, settings):
    def through(chain):
        return sign_in("ana", **{"X-Forwarded-For": chain})

    settings.TORSOR_URL = "http://torsor.example.edu"
    for number in range(FREE_TRIES):
        through(f"192.0.2.{number}, 2001:db8::{number}")
    assert [through("2001:db8::99"), through("198.51.100.1")] == [SLOWED, WRONG]


def test_a_new_password_ends_the_wait(ana):
    for _ in range(FREE_TRIES):
        sign_in("ana")
    ana.set_password(NEW)
    ana.save()
    assert sign_in("ana", NEW) == IN


def test_changes_need_the_current_password(ana, as_user):
    client, elsewhere = as_user(ana), as_user(ana)
    details = {"form": "details", "email": "new@uni.es"}
    password = {"form": "password", "password-new_password1": NEW, "password-new_password2": NEW}
    for current, status in (("wrong", 200), (OLD, 302)):
        assert client.post("/account/", details | {"current": current}).status_code == status
        assert (
            client.post("/account/", password | {"password-current": current}).status_code == status
        )
        ana.refresh_from_db()
        assert (ana.email == "new@uni.es") == ana.check_password(NEW) == (current == OLD)
    assert (client.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_a_reset_by_email(ana, client, settings, mailoutbox):
    settings.TORSOR_EMAIL_URL, settings.TORSOR_URL = "memorymail://", "https://torsor.example.edu"
    for email in ("nobody@uni.es", "ANA@uni.es"):
        assert "we have sent" in client.post("/password/", {"email": email}).text
    (mail,) = mailoutbox
    path = re.search(r"^https://torsor\.example\.edu(/\S+)$", mail.body, re.M)[1]
    form = client.get(path).url
    assert "Save and sign in" in client.get(form).text
    assert client.post(form, {"new_password1": NEW, "new_password2": NEW}).url == "/"
    assert sign_in("ana", NEW) == IN
    assert "does not work" in Client().get(path).text
    for _ in range(2 * FREE_TRIES):
        client.post("/password/", {"email": ana.email})
    assert len(mailoutbox) == FREE_TRIES


def test_with_no_mail_server_the_page_says_whom_to_ask(ana, client, mailoutbox):
    assert "ask their instructor" in client.post("/password/", {"email": ana.email}).text
    assert mailoutbox == []


@pytest.mark.django_db(transaction=True)
def test_the_first_instructor(ana, capsys, client):
    assert main(["instructor", "prof"]) == 0
    assert sign_in("prof", re.search(r"password: (\S+)", capsys.readouterr().out)[1], client) == IN
    assert client.get("/courses/new/").status_code == 200
    assert main(["instructor", "ana"]) == main(["instructor", "no spaces"]) == 1
    assert not User.objects.get(username="ana").has_perm("bank.teach")
    assert main(["instructor", "ana", "--existing"]) == 0
    assert User.objects.get(username="ana").has_perm("bank.teach")

from uuid import uuid4

import pytest
from django.urls import resolve, reverse

from torsor.web import ranks
from torsor.web.clients import Client

ID = uuid4()


@pytest.mark.parametrize(
    ("method", "name", "arguments", "rank"),
    [
        ("POST", "attempt", [ID], ranks.ANSWER),
        ("POST", "attempt-drafts", [ID], ranks.ANSWER),
        ("POST", "start", [ID], ranks.ANSWER),
        ("POST", "finish", [ID], ranks.ANSWER),
        ("GET", "attempt", [ID], ranks.STUDENT_PAGE),
        ("GET", "sit", [ID], ranks.STUDENT_PAGE),
        ("GET", "pulse", ["a:b"], ranks.POLL),
        ("POST", "preview", [ID], ranks.PREVIEW),
        ("POST", "login", [], ranks.PASSWORD),
        ("POST", "account", [], ranks.PASSWORD),
        ("POST", "join", [], ranks.PASSWORD),
        ("POST", "link", ["1.a"], ranks.PASSWORD),
        ("POST", "password-reset", ["MQ", "set-password"], ranks.PASSWORD),
        ("POST", "lti-launch", [], ranks.FORM),
        ("GET", "lti-keys", [], ranks.ASSET),
        ("GET", "live", [ID], ranks.OTHER),
    ],
)
def test_the_rank_of_a_page(method, name, arguments, rank):
    assert ranks.rank_of(method, reverse(name, args=arguments) + "?next=/") is rank


def test_a_page_waits_for_its_pictures_in_the_slow_lane():
    assert ranks.rank_of("GET", reverse("attempt", args=[ID]) + "?awaited=1") is ranks.PICTURE


def test_neither_a_start_through_the_api_nor_a_health_check_is_turned_away():
    for method, path in ("POST", f"/api/v1/assignments/{ID}/sittings/"), ("GET", "/healthz"):
        assert resolve(path) and ranks.rank_of(method, path).patience == float("inf")


@pytest.mark.parametrize("route", ["attempts/{}/submissions", "attempts/{}/drafts"])
def test_answers_through_the_api_go_first(route):
    path = f"/api/v1/{route.format(ID)}/"
    assert resolve(path).kwargs == {"id": ID} and ranks.rank_of("POST", path) is ranks.ANSWER


@pytest.mark.parametrize(
    ("rest", "rank"),
    [
        (b"Content-Length: 2\r\n", None),
        (b"Content-Length: 2\r\n\r\na", None),
        (b"content-length: 2\r\n\r\nab", ranks.PASSWORD),
        (b"Content-Length: nonsense\r\n\r\n", ranks.PASSWORD),
        (b"Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n", None),
        (b"Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\n\r\n", ranks.PASSWORD),
        (b"Content-Length: 2\r\nExpect: 100-continue\r\n\r\n", None),
        (b"Transfer-Encoding: chunked\r\n\r\n00;a=b\r\nC: d\r\n\r\nGET", ranks.PASSWORD),
        (b"Content-Length: 500000\r\n\r\n", ranks.UPLOAD),
    ],
)
def test_a_request_is_ranked_once_it_is_whole(rest, rank):
    assert Client(None, b"POST /%6cogin/ HTTP/1.1\r\n" + rest).rank() is rank

import secrets

import pytest
from django.test import Client
from playwright.sync_api import sync_playwright

from bank.batches import request_practice
from bank.versions import add_version
from solver import jobs
from tests.support.courses import Class, account
from tests.support.needs import Redis, postgres_database, program
from tests.support.server import Server
from tests.support.templates import builtin


@pytest.fixture
def teacher(db):
    return account("teacher", teaches=True)


@pytest.fixture
def student(db):
    return account("student")


@pytest.fixture
def cast(db):
    return Class.create()


@pytest.fixture
def as_user():
    def client_of(user):
        client = Client()
        client.force_login(user)
        return client

    return client_of


@pytest.fixture
def version(db):
    """The bent cantilever, published, with variants to practise on."""
    version = add_version(builtin("bent-cantilever"))
    jobs.run(request_practice(version).id, worker="test")
    return version


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The demo, on SQLite and the file queue."""
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="session")
def production(tmp_path_factory):
    """The demo on PostgreSQL and a Redis of its own. A test that breaks it must mend it."""
    with postgres_database() as database, Redis() as redis:
        settings = {"TORSOR_DATABASE_URL": database, "TORSOR_BROKER_URL": redis.url}
        settings |= {"TORSOR_SECRET_KEY": secrets.token_hex(30), "TORSOR_STALE_SECONDS": "4"}
        with Server(tmp_path_factory.mktemp("production"), **settings) as running:
            running.redis = redis
            yield running


@pytest.fixture(params=["server", "production"])
def either(request):
    """Each of the two stacks in turn."""
    return request.getfixturevalue(request.param)


@pytest.fixture
def browser():
    # Not for the whole session: while Playwright's event loop runs, Django refuses queries.
    executable = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)

import secrets
import uuid

import pytest
from django.db.models.signals import pre_save
from django.dispatch import receiver
from django.test import Client

from bank.batches import request_practice
from bank.models import Version
from bank.versions import add_version
from solver import jobs
from tests.support.courses import Class, account
from tests.support.needs import Redis, chromium, postgres_database
from tests.support.server import Server
from tests.support.templates import builtin


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """In a parallel run the tests of each stack go to one process, so that it starts only once."""
    for item in items:
        needs = set(item.fixturenames)
        if "either" in needs:
            needs.add(item.callspec.params["either"])
        if stacks := needs & {"server", "production"}:
            item.add_marker(pytest.mark.xdist_group(min(stacks)))


@receiver(pre_save, sender=Version)
def _same_version_same_id(instance, raw, **_):
    """Templates and their figures are cached by version, so tests that publish alike share them."""
    if raw:  # restored from a backup
        return
    content = (instance.problem.slug, instance.number, instance.source, instance.derivation)
    instance.id = uuid.uuid5(uuid.NAMESPACE_OID, repr(content))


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
    with chromium() as launched:
        yield launched

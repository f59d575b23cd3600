"""Restores, full disks and brokers. Each test harms only a small installation of its own."""

import json
import re
import resource
import shutil
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import psutil
import pytest
import requests

from tests.support.needs import eventually, free_port, listening, postgres_database, program
from tests.support.server import Server

# With the built-in problems taken as published, a server starts at once.
SMALL = r"""
from bank import models, versions
from django.contrib.auth.models import User
from solver.models import Job
for slug, source in versions.unpublished_builtins().items():
    problem = models.Problem.objects.create(slug=slug)
    problem.versions.create(number=1, digest=source.digest, derivation={})
User.objects.create_user("ana", password="a twisted shaft")
error = "'a\0b' is not a field."
Job.objects.create(status="failed", worker="w" * 300, error=error, result={"a\0b": ["\ud83d"]})
"""
USERS = "from django.contrib.auth.models import User; print(*User.objects.order_by('id'))"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    made = Server(tmp_path_factory.mktemp("small"))
    made.run("migrate")
    made.python(SMALL)
    made.run("backup", "backup.zip")
    return made.home


@pytest.fixture
def small(original, tmp_path):
    """An installation on SQLite, with its `backup.zip`."""
    shutil.copytree(original, tmp_path, dirs_exist_ok=True)
    return Server(tmp_path)


def restore(site, *arguments):
    command = [*site.command, "restore", *arguments]
    done = subprocess.run(command, env=site.env, cwd=site.home, capture_output=True, text=True)
    assert "Traceback" not in done.stderr
    return done.returncode, done.stderr


@contextmanager
def serving(site):
    site.start("--no-worker", "--processes=1")
    try:
        yield
    finally:
        site.stop()


@contextmanager
def working(site):
    command = [*site.command, "worker", "--processes=1"]
    with subprocess.Popen(command, env=site.env, stdout=subprocess.PIPE) as worker:
        try:
            assert b"running" in worker.stdout.readline()
            yield
        finally:
            worker.terminate()


def test_no_restore_under_a_running_server(small):
    small.run("instructor", "eva")
    with serving(small):
        status, said = restore(small, "backup.zip", "--force")
    assert status == 1 and "Torsor is running" in said
    assert small.python(USERS) == "ana eva"
    assert restore(small, "backup.zip", "--force") == (0, "")
    assert small.python(USERS) == "ana"


def test_no_restore_under_the_worker_of_another_machine(small, tmp_path):
    with postgres_database() as url:
        here = Server(tmp_path, TORSOR_DATABASE_URL=url)
        with working(Server(tmp_path / "elsewhere", TORSOR_DATABASE_URL=url)):
            status, said = restore(here, "backup.zip", "--force")
        assert status == 1 and "Torsor is running" in said


def test_what_only_sqlite_would_store_moves_to_postgresql(small, tmp_path):
    with postgres_database() as url:
        other = Server(tmp_path, TORSOR_DATABASE_URL=url)
        status, said = restore(other, "backup.zip", "--force")
        assert status == 0 and "solver.Job.error" in said
        job = "import json, solver.models as m; j = m.Job.objects.get(); "
        found = other.python(job + "print(json.dumps([j.error, j.result, j.worker]))")
    assert json.loads(found) == ["'a�b' is not a field.", {"a�b": ["�"]}, "w" * 200]


DAMAGE = {
    "its header": lambda data: b"garbage " * 500 + data[4000:],
    "its later pages": lambda data: data[:-60_000] + b"\xff" * 60_000,
}


def damaged(site, where):
    file = site.home / "data/torsor.sqlite3"
    file.write_bytes(content := DAMAGE[where](file.read_bytes()))
    return file, content


@pytest.mark.parametrize("where", DAMAGE)
def test_a_damaged_file_is_replaced_and_kept(small, where):
    file, content = damaged(small, where)
    assert restore(small, "backup.zip", "--force")[0] == 0
    assert small.python(USERS) == "ana"
    assert [kept.read_bytes() == content for kept in file.parent.glob("*.damaged-*[0-9]")] == [True]


def test_a_damaged_file_stays_until_it_can_be_replaced(small):
    file, content = damaged(small, "its header")
    assert "damaged database" in restore(small, "backup.zip")[1]
    assert restore(small, "missing.zip", "--force")[0] == 1
    assert file.read_bytes() == content


def test_a_database_that_cannot_grow_is_unhealthy_until_it_can(small):
    def allow(size):
        for pid in small.descendants("gunicorn"):
            psutil.Process(pid).rlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def sign_in():
        with requests.Session() as browser:
            page = browser.get(f"{small.url}/login/").text
            form = {"username": "ana", "password": "a twisted shaft"}
            form["csrfmiddlewaretoken"] = re.search(r'token" value="(\w+)', page)[1]
            return browser.post(f"{small.url}/login/", form, allow_redirects=False)

    with serving(small):
        eventually(lambda: len(small.descendants("gunicorn")) == 5)
        allow(0)
        status, health = small.request("/healthz")
        assert (status, health["status"]) == (503, "down")
        refused = sign_in()
        assert refused.status_code == 503 and "cannot save anything" in refused.text
        allow(resource.RLIM_INFINITY)
        assert small.request("/healthz")[0] == 200
        assert sign_in().status_code == 302


def test_a_disk_with_no_room_is_unhealthy_before_a_write_fails(db, client, monkeypatch, tmp_path):
    monkeypatch.setattr("torsor.views.database_file", lambda: tmp_path / "torsor.sqlite3")
    assert client.get("/healthz").status_code == 200
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
    response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "unwritable")


def test_the_certificate_of_a_broker_is_checked(tmp_path):
    port, key, certificate = free_port(), tmp_path / "key.pem", tmp_path / "certificate.pem"
    make = "req -x509 -newkey rsa:2048 -nodes -subj /CN=broker -addext subjectAltName=IP:127.0.0.1"
    files = ["-keyout", key, "-out", certificate]
    subprocess.run([program("openssl"), *make.split(), *files], check=True, capture_output=True)
    options = f"--port 0 --tls-port {port} --bind 127.0.0.1 --tls-auth-clients no".split()
    options += ["--tls-cert-file", certificate, "--tls-key-file", key, "--save", ""]

    def reached(host, query=""):
        site = Server(tmp_path, TORSOR_BROKER_URL=f"rediss://{host}:{port}/0{query}")
        return site.python("from solver.jobs import broker_is_up; print(broker_is_up())") == "True"

    with subprocess.Popen([program("redis-server"), *options], stdout=subprocess.DEVNULL) as redis:
        try:
            eventually(lambda: listening(port))
            assert not reached("127.0.0.1")
            assert reached("127.0.0.1", f"?ssl_ca_certs={certificate}")
            assert not reached("localhost", f"?ssl_ca_certs={certificate}")
        finally:
            redis.kill()

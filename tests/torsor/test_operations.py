import logging
import subprocess
from datetime import timedelta

import yaml
from django.test import RequestFactory
from django.urls import resolve
from django.utils import timezone

from solver.models import Job
from tests.support.server import ROOT, Server
from torsor.logs import RoutesNotPaths


def test_djangos_deployment_check_is_clean(tmp_path):
    installation = Server(tmp_path, TORSOR_URL="https://torsor.example.edu")
    assert "no issues (0 silenced)" in installation.run("check", "--deploy", "--fail-level=WARNING")


def test_a_bad_setting_is_one_clear_error(tmp_path):
    broken = Server(tmp_path, TORSOR_DATABASE_URL="mysql://x")
    done = subprocess.run(
        [*broken.command, "token", "a"], env=broken.env, capture_output=True, text=True
    )
    assert (
        done.stderr == "torsor: TORSOR_DATABASE_URL must start with postgresql:// or sqlite://.\n"
    )


def test_health_tells_of_a_queue_that_nobody_works(db, client):
    assert client.get("/healthz").json() == {
        "status": "ok",
        "database": "ok",
        "broker": "ok",
        "queue_age": 0,
    }
    Job.objects.create(kind="variants", created=timezone.now() - timedelta(minutes=10))
    health = client.get("/healthz").json()
    assert health["status"] == "degraded"
    assert health["queue_age"] >= 600


def test_the_log_names_a_route_and_not_its_secret():
    request = RequestFactory().get("/problems/secret/")
    request.resolver_match = resolve(request.path)
    record = logging.makeLogRecord(
        {"msg": "%s: %s", "args": ("Error", request.path), "request": request}
    )
    RoutesNotPaths().filter(record)
    assert record.getMessage() == "Error: /problems/<slug:slug>/"


def test_the_compose_file_runs_the_commands_that_are_tested():
    services = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
    assert services["web"]["command"][:3] == ["serve", "--no-worker", "--host"]
    assert services["worker"]["command"] == ["worker"]


def test_the_compose_file_keeps_backups_and_names_the_sender_of_mail():
    compose = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())
    assert "backups" in compose["volumes"]
    assert "backups:/backups" in compose["services"]["web"]["volumes"]
    assert "TORSOR_EMAIL_FROM" in compose["services"]["web"]["environment"]

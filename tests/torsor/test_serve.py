"""The real server and a real worker, on each database and broker."""

import json
import subprocess
from contextlib import suppress

import psutil

from bank.template import builtin_files
from tests.support.needs import eventually
from tests.support.templates import BAR

BATCH = "problems/coaxial-shaft-twist/variants/"


def test_a_worker_solves_variants_whose_keys_are_those_of_the_command(either):
    server, on_postgres = either, "TORSOR_DATABASE_URL" in either.env
    assert server.api("problems/")["count"] >= len(builtin_files())
    job = server.finished(server.api(BATCH, {"count": 25, "seed": 3}))
    assert (job["status"], job["progress"], len(set(job["variants"]))) == ("done", 1, 25)

    solved = json.loads(server.run("solve", "coaxial-shaft-twist", "--seed", "3", "--json"))
    variant = f"variants/{job['variants'][0]}/"
    assert server.api(variant)["parameters"] == solved["parameters"]
    assert server.api(variant + "key/") == {"answers": solved["answers"]}
    assert server.api(variant + "grade/", {"answers": solved["answers"]})["score"] == 1

    where = server.python(
        "from django.db import connection; from solver.models import Job;"
        f"print(connection.vendor, Job.objects.get(id='{job['id']}').worker)"
    )
    assert where.startswith("postgresql worker-" if on_postgres else "sqlite worker-")
    assert (server.home / "data" / "queue").exists() == (not on_postgres)


def test_a_chunked_body_is_read_and_a_large_one_refused(server):
    path = f"/api/v1/{BATCH}"
    assert server.request(path, iter([b'{"count"', b": 2}"]), user="teacher")[1]["total"] == 2
    for body in (b" " * 3_000_000, iter([b" " * 1_000_000] * 3)):
        assert server.request(path, body, user="teacher") == (
            413,
            {"error": "A request may have 1 MB at most.", "code": "too_large"},
        )


def test_a_busy_port_is_one_clear_error(server):
    command = [*server.command, "serve", "--port", server.url.rpartition(":")[2]]
    done = subprocess.run(command, env=server.env, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.endswith("Choose another with --port.\n")


def test_an_instructors_file_is_published(production):
    (production.home / "bar.yaml").write_text(BAR)
    assert production.run("publish", "bar.yaml") == "bar is at version 1\n"
    job = production.finished(production.api("problems/bar/variants/", {"count": 2}))
    assert job["status"] == "done"


def alive(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    return False


def test_ctrl_c_stops_everything_and_a_restart_changes_nothing(production):
    versions = "from bank.models import Version; print(list(Version.objects.values_list('id')))"
    before, children = production.python(versions), production.descendants()
    production.stop()
    assert production.process.returncode == 0
    assert children
    eventually(lambda: not any(map(alive, children)))
    assert production.start().python(versions) == before

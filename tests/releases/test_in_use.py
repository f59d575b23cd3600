"""An installation that a release left in the middle of its work opens whole, and carries on."""

import gzip
import json
from contextlib import nullcontext
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.conf import settings

from tests.lms.platform import LEARNER, Platform
from tests.releases.changes import losses
from tests.releases.installation import Installation
from tests.support.needs import postgres_database

every_release = pytest.mark.parametrize(
    "release", sorted(Path(__file__).parent.glob("*-in-use")), ids=lambda path: path.name
)
MOVED = {"grading": "courses"}
"""Apps whose models have gone to another."""


def tables(backup):
    """Each table's rows, under today's names."""
    with ZipFile(backup) as archive:
        found = {}
        for entry in set(archive.namelist()) - {"manifest.json"}:
            app, _, model = entry.removesuffix(".jsonl").partition("_")
            rows = map(json.loads, archive.read(entry).splitlines())
            found[f"{MOVED.get(app, app)}_{model}"] = list(rows)
        return found


def assert_holds(installation, backup):
    """Every row, with its id and all its values."""
    copy = installation.home / "copy.zip"
    copy.unlink(missing_ok=True)
    installation.run("backup", copy)
    old, new = tables(backup), tables(copy)
    for row in old["django_content_type"]:
        row["app_label"] = MOVED.get(row["app_label"], row["app_label"])
    for table, rows in old.items():
        lost = [row for row in rows if not any(row.items() <= now.items() for now in new[table])]
        assert lost == [], table
    kinds = [(row["app_label"], row["model"]) for row in new["django_content_type"]]
    assert sorted(kinds) == sorted(
        (model._meta.app_label, model._meta.model_name) for model in apps.get_models()
    )
    return copy


def database(engine):
    return postgres_database() if engine == "postgresql" else nullcontext("")


@every_release
@pytest.mark.parametrize(
    ("written_on", "source", "opened_on"),
    [
        ("sqlite", "data.zip", "sqlite"),
        ("postgresql", "data.zip", "postgresql"),
        ("sqlite", "backup.zip", "postgresql"),
        ("postgresql", "backup.zip", "sqlite"),
    ],
)
def test_it_opens_whole_and_finishes_its_work(release, written_on, source, opened_on, tmp_path):
    stored = release / written_on
    seen = json.loads(gzip.decompress((stored / "seen.json.gz").read_bytes()))
    visits = seen["visits"]
    with database(opened_on) as url, Platform() as lms:
        installation = Installation(tmp_path, url)
        if source == "backup.zip":
            installation.run("restore", stored / source)
        else:
            installation.unpack(stored / source)
            installation.run("token", "assistant")  # which migrates
        assert_holds(installation, stored / "backup.zip")
        queued = dict(installation.sql("SELECT id, kind FROM solver_job WHERE status = 'queued'"))
        assert len(set(queued.values()) & settings.TORSOR_JOBS.keys()) == 11
        assert list(losses(seen["before"], installation.visit(visits))) == []

        lms.tool_keys, lms.people["eva"] = seen["key_set"], [LEARNER]
        column = lms.columns[lms.add_column()]
        installation.move_lms(lms.url)
        installation.work(sweeping=source == "backup.zip")  # a backup holds no messages

        assert installation.sql("SELECT kind, error FROM solver_job WHERE status <> 'done'") == []
        assert column.grades == seen["lms"]
        assert installation.sql("SELECT DISTINCT status FROM lms_delivery") == [("sent",)]
        for _status, page in seen["after"]["teacher"].values():
            del page["results"][-1]["enrolment"]  # the class list brings Eva, under a new id
        grades = visits | {"pages": [], "paths": {"teacher": list(seen["after"]["teacher"])}}
        assert list(losses(seen["after"], installation.visit(grades))) == []


@every_release
@pytest.mark.parametrize("engine", ["sqlite", "postgresql"])
def test_backups_replace_the_tables_of_an_earlier_or_a_later_release(release, engine, tmp_path):
    backup = release / engine / "backup.zip"
    with database(engine) as url:
        installation = Installation(tmp_path, url)
        installation.unpack(release / engine / "data.zip")
        installation.run("restore", "--force", backup)  # over the release's own tables
        upgraded = assert_holds(installation, backup).rename(tmp_path / "upgraded.zip")
        installation.run("restore", "--force", upgraded)  # over today's
        assert_holds(installation, backup)


@every_release
def test_an_upgrade_that_stopped_half_way_is_backed_up_and_taken_further(release, tmp_path):
    """There, two apps describe the same tables, and each has its own content types."""
    installation, halfway = Installation(tmp_path), tmp_path / "halfway.zip"
    installation.unpack(release / "sqlite" / "data.zip")
    installation.run("backup", halfway)  # today's code, before any migration
    assert tables(halfway) == tables(release / "sqlite" / "backup.zip")
    installation.run("migrate", "courses", "0001")
    installation.run("backup", halfway)
    installation.run("restore", "--force", halfway)
    assert_holds(installation, release / "sqlite" / "backup.zip")

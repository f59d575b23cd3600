"""Files in a folder, in an S3 server on loopback, and in the database."""

import json
from io import BytesIO
from zipfile import ZipFile

import boto3
import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import default_storage
from moto.server import ThreadedMotoServer

from courses.lifecycle.rules import ending, personal
from courses.models import Scan
from solver import files
from solver.models import Job, JobFile
from tests.support.piles import print_pages
from tests.support.server import Server
from tests.support.templates import template
from torsor import backups_files
from torsor.storage import storage


@pytest.fixture
def s3(monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    keys = {"aws_access_key_id": "key", "aws_secret_access_key": "se/cret"}
    client = boto3.client("s3", "us-east-1", endpoint_url=endpoint, **keys)
    client.create_bucket(Bucket=(bucket := f"exams-{server.get_host_and_port()[1]}"))
    yield f"s3://key:se%2Fcret@{bucket}/torsor?endpoint={endpoint}&region=us-east-1"
    server.stop()


@pytest.fixture
def where(request, settings, tmp_path):
    url = request.getfixturevalue("s3") if request.param == "s3" else str(tmp_path / "files")
    settings.STORAGES = settings.STORAGES | {"default": storage(url, tmp_path)}
    settings.TORSOR_FILES_IN_DATABASE = request.param == "database"
    (tmp_path / "files").mkdir()
    return request.param


def stored():
    folders = default_storage.listdir("")[0]
    return {f"{folder}/{name}" for folder in folders for name in default_storage.listdir(folder)[1]}


def named():
    return {row.path for table in (Scan, JobFile) for row in table.objects.all()} - {""}


@pytest.mark.parametrize("where", ["folder", "s3", "database"], indirect=True)
def test_files_are_kept_exported_and_removed_with_their_owners(where, hall, cast):
    own, other = hall.papers["student"], hall.papers["classmate"]
    stray = print_pages(hall.client, cast.set(template(), kind="paper"))["student"]
    mine, _stray, theirs = hall.scan(own.pages[0], stray.pages[0], other.pages[0], kind="PDF")
    files.sweep()
    assert stored() == named()
    assert len(stored()) == (0 if where == "database" else 4 + 4 + 3)
    assert mine.read().startswith(b"\xff\xd8")
    exported = json.loads(personal.export(own.enrolment, cast.teacher))
    assert [page["scan"] for page in exported["scanned_page"]] == [str(mine.id)]

    personal.erase(own.enrolment, cast.teacher)
    files.sweep()
    assert list(Scan.objects.all()) == [theirs]
    assert stored() == {theirs.path} - {""}
    ending.delete_course(cast.course, cast.course.name)
    files.sweep()
    assert stored() == set()


def test_a_file_that_is_in_the_database_still_opens_and_a_lost_one_says_so(hall):
    row = JobFile.objects.get(name="keys.csv")
    path = f"jobs/{row.job_id}/files/keys.csv"
    default_storage.delete(row.path)
    assert hall.api.refusal("get", path) == (409, "file_missing")
    assert hall.client.get(f"/outputs/{row.job_id}/keys.csv").status_code == 404
    JobFile.objects.filter(id=row.id).update(path="", content=b"as it was")
    assert hall.api.send("get", path).content == b"as it was"


@pytest.mark.parametrize(
    "url", ["files", "ftp://host/x", "s3://", "s3://b?acl=public", "s3://a:b/c@d"]
)
def test_a_wrong_setting_is_refused(url, tmp_path):
    with pytest.raises(ImproperlyConfigured, match="TORSOR_STORAGE_URL"):
        storage(url, tmp_path)


_KEEP = """
import io
from solver.models import Job, JobFile
row = JobFile(job=Job.objects.create(kind="print", status="done"), name="exams.pdf")
row.keep(io.BytesIO(b"%PDF"))
row.save()
"""


def test_a_restore_brings_files_back_and_removes_those_that_it_replaces(tmp_path):
    server, folder = Server(tmp_path), tmp_path / "data/files"
    server.python('from django.core.management import call_command as c; c("migrate")' + _KEEP)
    server.run("backup", backup := tmp_path / "backup.zip")
    (kept,) = folder.glob("*/*")
    kept.unlink()
    server.python(_KEEP)
    server.run("restore", backup, "--force")
    assert (list(folder.glob("*/*")), kept.read_bytes()) == ([kept], b"%PDF")


@pytest.mark.parametrize("where", ["s3", "database"], indirect=True)
def test_a_backups_files_go_wherever_they_are_now_kept(db, where, tmp_path):
    job = Job.objects.create(kind="print")
    for name in ("kept", "lost"):
        job.files.create(name=name, path=f"ab/{name}")
    default_storage.save("ab/kept", BytesIO(b"%PDF"))
    with ZipFile(tmp_path / "backup.zip", "w") as archive:
        assert backups_files.pack(archive, named()) == 1
        default_storage.delete("ab/kept")
        backups_files.unpack(archive, [Job, JobFile], [])
    assert job.files.get(name="kept").read() == b"%PDF"
    assert stored() == ({"ab/kept"} if where == "s3" else set())

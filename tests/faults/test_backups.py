import json
import subprocess
from zipfile import ZipFile

from tests.support.exam import students_answering
from tests.support.needs import postgres_database
from tests.support.server import Server


def by_value(row):
    """PostgreSQL's JSON has no -0.0, and writes 1e16 as an integer."""
    numbers = {
        "parse_float": lambda text: float(text) + 0.0,
        "parse_int": lambda text: int(text) if len(text.lstrip("-")) <= 16 else float(text),
    }
    return json.dumps(json.loads(row, **numbers), sort_keys=True)


def tables(path):
    with ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: sorted(map(by_value, archive.open(name))) for name in names}


def refusal(server, *arguments):
    done = subprocess.run(
        [*server.command, *arguments], env=server.env, capture_output=True, text=True
    )
    assert done.returncode == 1
    return done.stderr


def test_a_backup_made_under_load_moves_whole_to_the_other_database(either, tmp_path):
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    with students_answering(either):
        either.run("backup", first)
    assert first.stat().st_mode & 0o077 == 0

    with postgres_database() as url:
        on_sqlite = "TORSOR_DATABASE_URL" not in either.env
        other = Server(tmp_path, TORSOR_DATABASE_URL=url if on_sqlite else "")
        other.run("restore", first)
        other.run("backup", second)
        assert tables(second) == tables(first)
        assert len(tables(first)["courses_submission.jsonl"]) > 10
        other.start("--no-worker")
        try:  # a new token is a new row, so the sequences are right too
            assert other.api("problems/")["count"] == either.api("problems/")["count"]
        finally:
            other.stop()


def test_a_restore_destroys_nothing_by_accident(server, tmp_path):
    good, broken = tmp_path / "good.zip", tmp_path / "broken.zip"
    server.run("backup", good)
    with ZipFile(good) as source, ZipFile(broken, "w") as target:
        for name in set(source.namelist()) - {"courses_submission.jsonl"}:
            target.writestr(name, source.read(name))
    copy = Server(tmp_path)
    assert "nothing to back up" in refusal(copy, "backup", tmp_path)
    copy.run("restore", good)
    assert "--force" in refusal(copy, "restore", good)
    assert "not a whole Torsor backup" in refusal(copy, "restore", broken, "--force")
    assert "No such file" in refusal(copy, "restore", tmp_path / "missing.zip", "--force")
    assert tables(tmp_path / copy.run("backup").strip()) == tables(good)
    copy.run("restore", good, "--force")

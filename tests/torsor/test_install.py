"""Installed outside the checkout, the package carries all that it serves."""

import shutil
import subprocess
import sys
import sysconfig

import pytest

from bank.template import builtin_files
from tests.support.needs import program
from tests.support.server import ROOT, Server

pytestmark = pytest.mark.xdist_group("installations")  # a group starts early, and these are long


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture
def repository(tmp_path):
    """A repository of what git would commit now."""
    git, copy = program("git"), tmp_path / "repository"
    for name in run(git, "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).exists():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    run(git, "init", "-q", cwd=copy)
    run(git, "add", ".", cwd=copy)
    run(git, "-c", "user.name=Test", "-c", "user.email=t@example.org", "commit", "-qm.", cwd=copy)
    return copy


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_demo_runs_from_an_installed_package(tmp_path, repository, source):
    package, environment = f"git+{repository.as_uri()}", tmp_path / "environment"
    if source == "wheel":  # by way of the source archive, as a release is built
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, repository)
        (package,) = tmp_path.glob("*.whl")
    run(sys.executable, "-m", "venv", "--without-pip", environment)
    # The dependencies are borrowed. The link to the checkout is not: nested .pth files are ignored.
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--ignore-installed", "--no-index"]
    run(environment / "bin/python", "-m", "pip", "install", *options, package)
    shutil.rmtree(repository)

    with Server(tmp_path, command=[environment / "bin/torsor"]) as server:
        assert server.python("import bank; print(bank.__file__)").startswith(str(packages))
        assert server.api("problems/")["count"] == len(builtin_files())
        job = server.finished(server.api("problems/bent-cantilever/variants/", {"count": 1}))
        assert job["status"] == "done"
        assert (
            "Iniciar sesión" in server.request("/login/", **{"Accept-Language": "es"})[1].decode()
        )
        for path in ("torsor/torsor.css", "torsor/fonts/STIXTwoMath.woff2", "courses/answers.js"):
            assert server.request(f"/static/{path}")[0] == 200
        for path in ("guide/", "images/editor.png"):
            assert server.request(f"/manual/{path}")[0] == 200
    assert not (packages / "fixtures").exists()
    assert not (packages / "docs").exists()

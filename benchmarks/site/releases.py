"""The first release, from git, to be run beside this one."""

import compileall
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

FIRST = "f50936d"
_ROOT = Path(__file__).parent.parent.parent
_BASELINE = "benchmarks/site/urls.py"
_PACKAGES = ("solver", "bank", "grading", "courses", "lms", "torsor")


@dataclass(frozen=True)
class Release:
    name: str
    tree: Path

    def compile(self) -> None:
        """As installing it does."""
        for package in _PACKAGES:
            if (self.tree / package).exists():
                compileall.compile_dir(self.tree / package, quiet=1)


NOW = Release("now", _ROOT)


@contextmanager
def first_release() -> Iterator[Release]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST], cwd=_ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        shutil.copy(_ROOT / _BASELINE, Path(folder, _BASELINE))
        yield Release(FIRST, Path(folder))

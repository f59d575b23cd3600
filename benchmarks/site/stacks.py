"""A release's real server on each database, and what its processes use."""

import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
import psycopg

from benchmarks.site.releases import NOW, Release
from tests.support.needs import POSTGRES, Redis, postgres_database
from tests.support.server import Server

STACKS = ("SQLite", "PostgreSQL")
MEMORY_LIMIT = 300  # MB, for a web process


class Site(Server):
    redis: Redis | None = None
    database = ""

    def __init__(self, home: Path, release: Release, **settings: str) -> None:
        super().__init__(home, [sys.executable, str(release.tree / "manage.py")], **settings)
        self.release = release
        release.compile()

    def api(self, path: str, body: object = None) -> Any:
        status, reply = self.request(f"/api/v1/{path}", body, user="teacher")
        if status >= 300:
            raise SystemExit(f"{path} was answered with {status}: {reply}")
        return reply

    def done(self, job: str) -> dict[str, Any]:
        """Waits for a job. It asks seldom, since each asking is counted in the server's time."""
        while (state := self.api(f"jobs/{job}/"))["status"] in ("queued", "running"):
            time.sleep(0.5)
        if state["status"] != "done":
            raise SystemExit(f"A job did not finish: {state}")
        return state

    def processes(self) -> dict[str, list[psutil.Process]]:
        supervisor = psutil.Process(self.process.pid)
        found = {"web": [], "worker": [], "supervisor": [supervisor]}
        for child in supervisor.children():
            role = "worker" if "celery" in " ".join(child.cmdline()) else "web"
            found[role] += [child, *child.children(recursive=True)]
        if self.redis:
            found["Redis"] = [psutil.Process(self.redis.process.pid)]
        if self.database:
            found["database"] = _backends(self.database)
        return found

    def cpu(self) -> Counter[str]:
        """Seconds so far, by role. Of PostgreSQL, only this site's open connections."""
        return Counter({role: _cpu(each) for role, each in self.processes().items()})


@contextmanager
def running(stack: str, release: Release = NOW) -> Iterator[Site]:
    """SQLite goes with the file queue, and PostgreSQL with Redis."""
    with ExitStack() as held:
        home = Path(held.enter_context(tempfile.TemporaryDirectory()))
        site = Site(home, release, DJANGO_SETTINGS_MODULE="benchmarks.site.settings")
        if stack == "PostgreSQL":
            url, site.redis = held.enter_context(postgres_database()), held.enter_context(Redis())
            site.env |= {"TORSOR_DATABASE_URL": url, "TORSOR_BROKER_URL": site.redis.url}
            site.database = url.rpartition("/")[2]
        yield held.enter_context(site)
        web, worker = (max(map(_peak_memory, site.processes()[role])) for role in ("web", "worker"))
        print(
            f"{stack}, {release.name}: the largest web process peaked at {web:.0f} MB, "
            f"and the largest worker left at {worker:.0f} MB"
        )
        if release is NOW and web > MEMORY_LIMIT:
            raise SystemExit(f"Expected no web process above {MEMORY_LIMIT} MB.")


def postgres_cpu() -> float:
    """Seconds so far of the whole server, which must be on this machine."""
    with psycopg.connect(POSTGRES) as admin:
        server = psutil.Process(admin.info.backend_pid).parent()
        return _cpu([server, *server.children()])


def _backends(database: str) -> list[psutil.Process]:
    with psycopg.connect(POSTGRES) as admin:
        rows = admin.execute("SELECT pid FROM pg_stat_activity WHERE datname = %s", [database])
        pids = {pid for (pid,) in rows}
    return [process for process in psutil.process_iter() if process.pid in pids]


def _cpu(processes: list[psutil.Process]) -> float:
    """With that of their children that have exited."""
    total = 0.0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:4])
    return total


def _peak_memory(process: psutil.Process) -> float:
    with suppress(OSError, IndexError):  # it has just exited
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    return 0

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.support.needs import Redis, postgres_database
from tests.support.server import Server

STACKS = ("SQLite", "PostgreSQL")
MEMORY_LIMIT = 300  # MB


@contextmanager
def running(stack: str) -> Iterator[Server]:
    """SQLite goes with the file queue, and PostgreSQL with Redis."""
    with ExitStack() as held:
        home = Path(held.enter_context(tempfile.TemporaryDirectory()))
        settings = {"DJANGO_SETTINGS_MODULE": "benchmarks.site.settings"}
        if stack == "PostgreSQL":
            settings["TORSOR_DATABASE_URL"] = held.enter_context(postgres_database())
            settings["TORSOR_BROKER_URL"] = held.enter_context(Redis()).url
        server = held.enter_context(Server(home, **settings))
        yield server
        peak = max(map(_peak_memory, [server.process.pid, *server.descendants()]))
        print(f"{stack}: the largest process peaked at {peak:.0f} MB")
        if peak > MEMORY_LIMIT:
            raise SystemExit(f"Expected no process above {MEMORY_LIMIT} MB.")


def _peak_memory(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1000

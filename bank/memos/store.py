"""The table of memos. A key names the code that made the value, so none can go stale."""

import hashlib
import json
import zlib
from collections.abc import Mapping, Sequence
from datetime import timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any

from django.utils import timezone

from bank.models import Memo
from bank.template import FIXTURES
from solver import sql

KEPT = timedelta(days=30)
_AT_A_TIME = 500


class Missing(Exception):
    """It is not stored yet."""


def _edition() -> str:
    """Of all that a memo can depend on. A number raised by hand would one day be forgotten."""
    root, digest = Path(__file__).parents[2], hashlib.sha256()
    files = [*(root / "bank").rglob("*.*"), *(root / "solver").rglob("*.*")]
    code = [file for file in files if file.suffix in (".py", ".html", ".mo")]
    for file in (*sorted(code), *sorted((FIXTURES / "samples").glob("*.yaml"))):
        digest.update(file.read_bytes())
    return digest.hexdigest()


EDITION = _edition()


def key(*names: object) -> str:
    return hashlib.sha256(repr((EDITION, *names)).encode()).hexdigest()[:32]


@lru_cache(maxsize=256)
def read(key: str) -> Any:
    """Raises `Missing`. Do not change the value: it is shared."""
    for (data,) in sql.run("SELECT data FROM bank_memo WHERE key = %s", key):
        return json.loads(zlib.decompress(data))
    raise Missing


def lacking(keys: Sequence[str]) -> set[str]:
    lots = (keys[first : first + _AT_A_TIME] for first in range(0, len(keys), _AT_A_TIME))
    stored = (Memo.objects.filter(key__in=lot).values_list("key", flat=True) for lot in lots)
    return set(keys).difference(*stored)


def write(values: Mapping[str, Any]) -> None:
    """The first to be written under a key stays. In order, two writers cannot deadlock."""
    rows = [Memo(key, zlib.compress(json.dumps(values[key]).encode())) for key in sorted(values)]
    Memo.objects.bulk_create(rows, ignore_conflicts=True)


def forget_old() -> None:
    """So go those of other releases and of deleted variants. Any that is wanted is made again."""
    old = Memo.objects.filter(created__lt=timezone.now() - KEPT).values_list("key", flat=True)
    if keys := list(old[:_AT_A_TIME]):
        Memo.objects.filter(key__in=keys).delete()

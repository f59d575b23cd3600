"""Writes an export, and says what its format could not carry."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from bank.exports import moodle, qti
from bank.exports.pools import Pool
from bank.printing.batch import Progress
from solver.errors import TorsorError
from solver.locales import gettext_noop, translate

FORMATS = {"moodle": moodle, "qti": qti}
SUFFIXES = {"moodle": ".xml", "qti": ".zip"}
MAX_QUESTIONS = 10_000

_NOTHING = gettext_noop("There is nothing to export: every part asks for a formula.")


def check_size(problems: int, variants: int) -> None:
    if problems * variants > MAX_QUESTIONS:
        raise TorsorError(f"An export may hold {MAX_QUESTIONS:,} variants, counting all problems.")


def report(pools: Sequence[Pool], kind: str, locale: str, written_in: str = "") -> list[str]:
    """A line for each thing that this format leaves out or changes."""
    lines: list[str] = []
    for pool in pools:
        lines += pool.losses(locale)
        lines += FORMATS[kind].losses(pool, locale) if pool.parts else ()
    return lines + (moodle.typing_note(written_in or locale, locale) if kind == "moodle" else [])


def export(
    pools: Sequence[Pool],
    kind: str,
    path: Path,
    title: str = "Torsor",
    locale: str = "en",
    progress: Progress = lambda *_: None,
) -> None:
    """Whoever calls this owes the user the `report`."""
    pools = [pool for pool in pools if pool.parts]
    if not pools:
        raise TorsorError(translate("bank", _NOTHING, locale))
    total, done = sum(len(pool.instances) for pool in pools), count(1)
    progress(0, total)
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=path.parent, prefix=".exporting-") as temporary:
        draft = Path(temporary) / "draft"
        with draft.open("wb") as out:
            FORMATS[kind].write(
                pools, out, title[:200], locale, lambda: progress(next(done), total)
            )
        draft.replace(path)

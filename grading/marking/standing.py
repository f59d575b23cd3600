"""What stands when answers are sent one after another.

A part earns by the answers that stand now, or by those that stood when it was sent or just before
one of them was mended. Once many values have been tried for a part, its former ones count no more.
"""

from collections.abc import Mapping
from dataclasses import asdict, replace

from grading.marking.marks import Mark

MANY = 3
"""More values than this for one part are a sweep. It is the tries that homework starts with."""


def standing(
    before: Mapping[str, Mark], now: Mapping[str, Mark], sent: frozenset[str]
) -> dict[str, Mark]:
    """The marks that change. `now` are those of all the standing answers, `sent` among them."""
    tried = {name: max(mark.tried, 1) for name, mark in before.items()}
    changed = {n for n in sent if n not in before or before[n].read_as != now[n].read_as}
    swept = {name for name in tried if tried[name] > MANY}
    tried |= {name: tried.get(name, 0) + 1 for name in changed}
    mended = {n for n in changed & before.keys() if now[n].right and not before[n].right}
    voided = {name for name in changed - mended if tried[name] > MANY}
    marks = {}
    for name, mark in now.items():
        old = before.get(name)
        if old is None or name in changed:
            kept = mark if mark.follow_through else None
        elif not old.tried:  # stored before these rules: only the student's new answers move it
            if mark.credit <= old.credit or changed.isdisjoint(mark.rests_on):
                continue
            kept = old
        else:
            kept = Mark(**old.kept) if old.kept else None
            if kept and voided & kept.rests_on:
                kept = None
            spoilt = old.rests_on & (swept | changed - mended)
            if mended and old.credit > mark.credit and not spoilt:
                kept = old
            if name in sent and mark.follow_through and mark.credit >= (kept or mark).credit:
                kept = mark
        kept = kept and replace(kept, tried=0, kept=None)
        best = kept if kept and kept.credit > mark.credit else mark
        marks[name] = replace(best, tried=tried[name], kept=kept and asdict(kept))
    return marks

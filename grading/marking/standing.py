"""What stands when answers are sent one after another.

A part earns by the answers that stand now, or by those that stood when it was sent. It also keeps
what it had just before one of them was mended, unless that came of a sweep of values.
"""

from collections.abc import Mapping
from dataclasses import asdict, replace

from grading.marking.marks import Mark

MANY = 3
"""More values than this for one part are a sweep. It is the tries that homework starts with."""


def standing(
    before: Mapping[str, Mark], now: Mapping[str, Mark], sent: frozenset[str]
) -> dict[str, Mark]:
    """The marks to store. `now` are those that the standing answers earn, `sent` among them."""
    changed = {n for n in sent if n not in before or before[n].read_as != now[n].read_as}
    tried = {name: max(mark.tried, 1) for name, mark in before.items()}
    swept = {name for name in tried if tried[name] > MANY}
    tried |= {name: tried.get(name, 0) + 1 for name in changed}
    mended = {n for n in changed & before.keys() if now[n].right and not before[n].right}
    spoilt = changed - (mended - swept)  # what followed from their last values goes with them

    marks = {}
    for name, mark in now.items():
        old, fresh = before.get(name), replace(mark, tried=tried[name])
        if old is None or name in changed:
            kept = fresh if mark.follow_through else None
        elif not old.tried:  # stored before these rules: only the student's new answers move it
            if mark.credit <= old.credit or changed.isdisjoint(mark.rests_on):
                continue
            kept = old
        elif mended and old.credit > mark.credit and spoilt.isdisjoint(old.rests_on):
            kept = replace(old, kept=None)
        else:
            kept = Mark(**old.kept) if old.kept else None
        best = kept if kept and kept.credit >= mark.credit else mark
        marks[name] = replace(best, tried=tried[name], kept=asdict(kept) if kept else None)
    return marks

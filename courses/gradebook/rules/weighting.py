"""The arithmetic of a final grade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple
from uuid import UUID

from courses.models import Category, Scheme


class Entry(NamedTuple):
    """What one student has in one piece of work, which is worth something."""

    earned: float
    points: float
    category: int | None = None


@dataclass(frozen=True)
class Final:
    share: float | None
    """From 0 to 1. None while nothing counts."""
    categories: list[float | None]
    """The same for each category."""
    dropped: set[UUID]


def weigh(entries: Mapping[UUID, Entry], categories: Sequence[Category]) -> Final:
    """With no categories, by points. One that is still empty leaves its weight to the others."""
    if not categories:
        return Final(_share(list(entries.values())), [], set())
    shares, dropped = [], set()
    for category in categories:
        own = {key: entry for key, entry in entries.items() if entry.category == category.id}
        kept = _best(own, max(len(own) - category.drop_lowest, 1))
        shares.append(_share([own[key] for key in kept]))
        dropped |= own.keys() - kept
    weighted = [
        Entry(category.weight * share, category.weight)
        for category, share in zip(categories, shares, strict=True)
        if share is not None
    ]
    return Final(_share(weighted), shares, dropped)


def _share(entries: Sequence[Entry]) -> float | None:
    points = sum(entry.points for entry in entries)
    return sum(entry.earned for entry in entries) / points if points else None


def _best(entries: Mapping[UUID, Entry], count: int) -> list[UUID]:
    """The `count` that give the highest share together, which need not be the highest each.

    Dinkelbach's method: keep those furthest above the share so far, until it stops rising.
    """
    kept, share = list(entries), -1.0
    while count < len(entries):
        margins = {key: share * each.points - each.earned for key, each in entries.items()}
        chosen = sorted(margins, key=margins.__getitem__)[:count]
        if (reached := _share([entries[key] for key in chosen]) or 0) <= share:
            break
        kept, share = chosen, reached
    return kept


def maximum(scheme: Scheme) -> int:
    return 10 if scheme.scale == Scheme.Scale.TEN else 100


def rounded(share: float | None, out_of: int = 100) -> float | None:
    """To one decimal, with a half going up: 4.95 is a pass."""
    if share is None:
        return None
    return float(Decimal(f"{share * out_of:.6f}").quantize(Decimal("0.1"), ROUND_HALF_UP))


def grade(scheme: Scheme, share: float | None) -> float | str | None:
    """A letter goes by the percentage as it is shown."""
    number = rounded(share, maximum(scheme))
    if number is None or scheme.scale != Scheme.Scale.LETTERS:
        return number
    return next(str(letter) for letter, least in scheme.letters if number >= least)

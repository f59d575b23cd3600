"""Brings distances closer in size, so that a short one stays legible, but never out of order."""

from collections.abc import Sequence

import numpy as np

from bank.figures.view import Vector

Stations = list[tuple[Vector, Vector]]
"""For each axis, true coordinates and the ones drawn."""
Strength = tuple[float, float]
"""The power to which a gap is raised, and its least size beside the longest distance."""

TO_SCALE: Strength = (1.0, 0.0)
_GENTLER = ((0.5, 0.42), (0.7, 0.3), (0.85, 0.2), (1.0, 0.12), (1.0, 0.05), TO_SCALE)
_UNSEEN = 1.02
_GRADES = 1.6


def ease(
    points: Vector, spans: Vector, longest: float, strength: Strength, *, graded: bool = False
) -> Stations:
    """As strongly as keeps the order of the spans, which have the shape (spans, 2, 3).

    If `graded`, spans that are widened to the least size still differ.
    """
    spans = spans.reshape(-1, 2, 3)
    true = _lengths(spans)
    order = np.argsort(true)
    last_equal = np.searchsorted(true[order], true[order] * (1 + 1e-9), "right") - 1
    thinnest = true[true > 0].min(initial=np.inf) if graded else np.inf
    for attempt in (strength, *(gentler for gentler in _GENTLER if gentler[1] < strength[1])):
        stations = _eased(points, longest or 1.0, thinnest, *attempt)
        drawn = _lengths(eased_places(stations, spans))[order]
        if (np.maximum.accumulate(drawn)[last_equal] <= _UNSEEN * drawn + 1e-9).all():
            break
    return stations


def eased_places(stations: Stations, places: Vector) -> Vector:
    """The coordinates are the last axis."""
    return np.stack([np.interp(places[..., i], *axis) for i, axis in enumerate(stations)], axis=-1)


def extend(stations: Stations, points: Sequence[Vector], longest: float) -> None:
    """Make room for places that lie beyond the others."""
    for axis, (true, drawn) in enumerate(stations):
        reach = max([longest, *(abs(p[axis] - end) for p in points for end in true[[0, -1]])])
        more = min(reach / (longest or 1.0), 1.5)
        stations[axis] = (
            np.array([true[0] - reach, *true, true[-1] + reach]),
            np.array([drawn[0] - more, *drawn, drawn[-1] + more]),
        )


def _lengths(spans: Vector) -> Vector:
    return np.asarray(np.linalg.norm(spans[:, 1] - spans[:, 0], axis=1))


def _eased(points: Vector, longest: float, thinnest: float, power: float, least: float) -> Stations:
    stations = []
    for coordinates in np.sort(points, axis=0).T:
        distinct = coordinates[np.diff(coordinates, prepend=-np.inf) > 1e-9 * longest]
        floor = least * np.clip(np.diff(distinct) / thinnest, 1, _GRADES)
        gaps = np.clip((np.diff(distinct) / longest) ** power, floor, 1 if least else None)
        stations.append((distinct, np.concatenate(([0.0], np.cumsum(gaps)))))
    return stations

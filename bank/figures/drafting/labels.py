"""Finds each label a place near its subject, off the ink and clear of every other label."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from bank.figures.drafting.geometry import Box, Points, unit
from bank.figures.drafting.lettering import Caption

_DIRECTIONS = np.exp(2j * np.pi * np.arange(24) / 24)
_GAPS = np.array([4.0, 7, 11, 16, 22, 32, 44, 60])
_LEADER_FROM = 30.0
_MARGIN = 2.5
_AT_ONCE = 12
_INK_COST = 300.0
_TURN_COST = 5.0
_ANCHOR_COST = 2.0
_CROSSING_COST = 5.0
_PARTED_COST = 14.0  # a line runs between the label and its subject


@dataclass(frozen=True, slots=True)
class Request:
    caption: Caption
    anchors: tuple[complex, ...]
    """Points of the subject, the best first."""
    toward: complex
    """The side that is preferred; a longer vector insists more."""
    clearance: float
    size: float
    colour: str
    leader: bool
    """Whether a line must join it to the subject. A label that ends up far away has one anyway."""

    def wish(self) -> tuple[complex, complex]:
        """Where its centre would like to be, and half of its extent."""
        half, way = self.caption.extent(self.size) / 2, unit(self.toward)
        distance = self.clearance + _GAPS[0] + _reach(half, way)
        return complex(self.anchors[0] + way * distance), half

    def footprint(self) -> Points:
        """Points that cover the label where it would like to be."""
        centre, half = self.wish()
        across = np.arange(-half.real, half.real, 4)[:, None]
        return np.asarray(centre + across + 1j * half.imag * np.array([-1, 0, 1])).ravel()

    def moved(self, shift: complex) -> "Request":
        return replace(self, anchors=tuple(anchor + shift for anchor in self.anchors))


@dataclass(frozen=True, slots=True)
class Placement:
    box: Box
    leader: tuple[complex, complex] | None
    on_ink: bool


def place(request: Request, ink: Points, taken: Sequence[Box]) -> Placement:
    centre, half = request.wish()
    room = half + _MARGIN * (1 + 1j)
    others = np.array([box.centre for box in taken])[:, None]
    sizes = np.array([complex(box.width, box.height) for box in taken])[:, None]
    rooms = half + sizes / 2 + 2 * _MARGIN * (1.4 + 0.6j)
    if not (
        request.leader or _within(centre - others, rooms).any() or _within(ink - centre, room).any()
    ):
        return Placement(Box.around((centre - half, centre + half)), None, False)

    anchors = np.array(request.anchors, dtype=complex)[:, None, None]
    directions = np.append(unit(request.toward), _DIRECTIONS)[None, :, None]
    reach = _reach(half, directions)
    turn = abs(request.toward) - (directions * np.conj(request.toward)).real
    rank = np.arange(len(anchors))[:, None, None]
    for attempt in count():
        gaps = _GAPS[None, None, :] + attempt * _GAPS[-1] + 12 * request.leader
        grid = anchors + directions * (request.clearance + gaps + reach)
        costs = (gaps + _TURN_COST * turn + _ANCHOR_COST * rank).ravel()
        centres = grid.ravel()
        costs[_within(centres - others, rooms).any(axis=0)] = np.inf
        if np.isfinite(costs).any():
            break
    near = _near(ink, centres, room)

    best, least = Placement(Box(0, 0, 0, 0), None, True), np.inf
    for index, cost, covered in _cheapest_first(centres, costs, near, room):
        if cost >= least:
            break
        cost += _INK_COST + covered if covered else 0
        if cost >= least:
            continue
        i, j, k = np.unravel_index(index, grid.shape)
        anchor, direction, gap = complex(anchors[i, 0, 0]), directions[0, j, 0], gaps[0, 0, k]
        start = anchor + complex(direction) * request.clearance
        end = start + complex(direction) * (gap - _MARGIN)
        leads = request.leader or gap >= _LEADER_FROM
        if leads:
            cost += _leader_cost(start, end, near, taken)
        elif gap > 10 and _crossings(start + 3 * complex(direction), end, near):
            cost += _PARTED_COST
        if cost < least:
            centre = complex(centres[index])
            box = Box.around((centre - half, centre + half))
            best, least = Placement(box, (start, end) if leads else None, bool(covered)), cost
    return best


def _cheapest_first(
    centres: Points, costs: NDArray[np.float64], ink: Points, room: complex
) -> Iterator[tuple[int, float, int]]:
    """Each place's index and cost, and the ink within `room` of it. Few are usually needed."""
    order = np.argsort(costs, kind="stable")
    xs, ys = ink.real.copy(), ink.imag.copy()
    for start in range(0, len(order), _AT_ONCE):
        some = order[start : start + _AT_ONCE]
        at = centres[some, None]
        inside = (np.abs(xs - at.real) < room.real) & (np.abs(ys - at.imag) < room.imag)
        yield from zip(
            some.tolist(), costs[some].tolist(), inside.sum(axis=1).tolist(), strict=True
        )


def _reach(half: complex, directions: Points | complex) -> NDArray[np.float64]:
    """From a label's centre to its edge."""
    slopes = np.maximum(np.abs(directions.real) / half.real, np.abs(directions.imag) / half.imag)
    return np.asarray(1 / slopes)


def _within(offsets: Points, half: complex | Points) -> NDArray[np.bool_]:
    return (np.abs(offsets.real) < half.real) & (np.abs(offsets.imag) < half.imag)


def _near(ink: Points, centres: Points, room: complex) -> Points:
    middle = centres.sum() / len(centres)
    offsets = centres - middle
    spread = complex(np.abs(offsets.real).max(), np.abs(offsets.imag).max())
    return ink[_within(ink - middle, spread + room)]


def _crossings(start: complex, end: complex, ink: Points) -> int:
    offsets = (ink - (start + end) / 2) / unit(end - start)
    return int(np.count_nonzero(_within(offsets, abs(end - start) / 2 + 2.5j)))


def _leader_cost(start: complex, end: complex, ink: Points, taken: Sequence[Box]) -> float:
    steps = [start + (end - start) * i / 6 for i in range(7)]
    reach = Box.around((start, end))
    struck = any(
        box.left - 2 < step.real < box.right + 2 and box.bottom - 2 < step.imag < box.top + 2
        for box in taken
        if box.overlaps(reach)
        for step in steps
    )
    upright = abs((unit(end - start) ** 2).imag) < 0.6  # it would pass for a line of the drawing
    return (
        _CROSSING_COST * math.sqrt(_crossings(start, end, ink))
        + _INK_COST * struck
        + 12.0 * upright
    )

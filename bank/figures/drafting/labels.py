"""Finds each label a place near its subject, off the ink and clear of every other label."""

import math
from collections.abc import Sequence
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

    def footprint(self) -> Points:
        """Points that cover the label where it would like to be."""
        half, way = self.caption.extent(self.size) / 2, unit(self.toward)
        centre = self.anchors[0] + way * (self.clearance + _GAPS[0] + _reach(half, np.array(way)))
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
    half = request.caption.extent(request.size) / 2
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
        for box in taken:
            room = half + complex(box.width, box.height) / 2 + 2 * _MARGIN * (1.4 + 0.6j)
            costs[_within(centres - box.centre, room)] = np.inf
        if np.isfinite(costs).any():
            break
    near = ink[_within(ink - centres.mean(), _spread(centres) + half + _MARGIN * (1 + 1j))]

    best, least = Placement(Box(0, 0, 0, 0), None, True), np.inf
    for index in np.argsort(costs, kind="stable"):
        if costs[index] >= least:
            break
        centre = complex(centres[index])
        covered = np.count_nonzero(_within(near - centre, half + _MARGIN * (1 + 1j)))
        cost = costs[index] + (_INK_COST + covered if covered else 0)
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
            box = Box.around((centre - half, centre + half))
            best, least = Placement(box, (start, end) if leads else None, bool(covered)), cost
    return best


def _reach(half: complex, directions: Points) -> NDArray[np.float64]:
    """From a label's centre to its edge."""
    slopes = np.maximum(np.abs(directions.real) / half.real, np.abs(directions.imag) / half.imag)
    return np.asarray(1 / slopes)


def _within(offsets: Points, half: complex) -> NDArray[np.bool_]:
    return (np.abs(offsets.real) < half.real) & (np.abs(offsets.imag) < half.imag)


def _spread(points: Points) -> complex:
    offsets = points - points.mean()
    return complex(np.abs(offsets.real).max(), np.abs(offsets.imag).max())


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

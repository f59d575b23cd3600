"""Plane geometry. A point is a complex number, in pixels, with the imaginary axis upward."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


@dataclass(frozen=True, slots=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((p.real, p.imag) for p in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[complex]:
        low, high = complex(self.left, self.bottom), complex(self.right, self.top)
        return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]

    def contains(self, other: "Box") -> bool:
        return self == Box.around(self.corners + other.corners)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-9 else 1


def upward(way: complex) -> complex:
    """It or its opposite: the one that points up, or to the right if they are nearly level."""
    return way if way.imag + 0.1 * way.real > 0 else -way


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def dot(a: complex, b: complex) -> float:
    return (a.conjugate() * b).real


def cross(a: complex, b: complex) -> float:
    return (a.conjugate() * b).imag


def rectangle(centre: complex, u: complex, v: complex) -> list[complex]:
    """The parallelogram whose half sides are `u` and `v`."""
    return [centre - u - v, centre + u - v, centre + u + v, centre - u + v]


def arc(
    centre: complex, u: complex, v: complex, start: float = 0, end: float = 360
) -> list[complex]:
    """Part of the ellipse that passes `centre + u` at 0° and `centre + v` at 90°."""
    count = max(4, math.ceil(abs(end - start) / (6 if abs(u) + abs(v) > 50 else 12)))
    turns = (heading(start + (end - start) * i / count) for i in range(count + 1))
    return [centre + u * turn.real + v * turn.imag for turn in turns]


def hull(points: Iterable[complex]) -> list[complex]:
    """The convex hull, by Andrew's monotone chain."""

    def half(ordered: Iterable[complex]) -> list[complex]:
        chain: list[complex] = []
        for point in ordered:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], point - chain[-1]) <= 0:
                chain.pop()
            chain.append(point)
        return chain[:-1]

    ordered = sorted(points, key=lambda p: (p.real, p.imag))
    return half(ordered) + half(reversed(ordered))


def chords(
    outline: Sequence[complex], direction: complex, spacing: float
) -> Iterator[tuple[complex, complex]]:
    """The parts of evenly spaced parallel lines that lie inside a polygon."""
    turn = unit(direction)
    level = [point / turn for point in (*outline, outline[0])]
    box = Box.around(level)
    for i in range(math.ceil(box.bottom / spacing), math.ceil(box.top / spacing)):
        y = i * spacing
        cuts = sorted(
            a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag)
            for a, b in pairwise(level)
            if (a.imag > y) != (b.imag > y)
        )
        for start, end in zip(cuts[::2], cuts[1::2], strict=True):
            yield complex(start, y) * turn, complex(end, y) * turn


def simplified(line: Points, tolerance: float = 0.08) -> list[complex]:
    """As few of its points as show the same polyline, by Douglas and Peucker's method."""
    first, last = complex(line[0]), complex(line[-1])
    level = (line - first) / unit(last - first)
    astray = np.abs(level - level.real.clip(0, abs(last - first)))
    if astray[worst := int(astray.argmax())] > tolerance:
        return simplified(line[: worst + 1], tolerance)[:-1] + simplified(line[worst:], tolerance)
    return [first, last]


def sample(line: Sequence[complex], spacing: float = 3.0) -> Points:
    """Evenly spaced points along a polyline."""
    if len(line) == 2:  # as most are
        span = line[1] - line[0]
        return line[0] + span * _fractions(int(abs(span) / spacing) + 1)
    points, run = np.array(line, dtype=complex), np.zeros(len(line))
    np.abs(points[1:] - points[:-1]).cumsum(out=run[1:])
    steps = run[-1] * _fractions(int(run[-1] / spacing) + 1).real
    return np.asarray(np.interp(steps, run, points), dtype=complex)


@lru_cache(maxsize=256)
def _fractions(gaps: int) -> Points:
    return np.linspace(0, 1, gaps + 1, dtype=complex)

"""Diagrams as data: the exact curve of a key, and the pieces that a student draws."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

NOISE = 1e-8
"""A smaller share of a diagram's length or size is round-off."""
_STEPS = 24  # of a curve that is plotted

Point = tuple[float, float]


class Axes(NamedTuple):
    """What a diagram is drawn on. All of it comes from the data, and none from the key."""

    letter: str
    unit: str
    length_unit: str
    stations: tuple[tuple[float, str], ...]
    """The places of the nodes, with their names, and those of the loads between them."""
    corners: tuple[float, ...]
    reach: float
    """The largest value of the empty grid."""
    signs: str
    """The sign convention, as an untranslated sentence."""

    @property
    def length(self) -> float:
        return self.stations[-1][0]

    @property
    def nodes(self) -> dict[str, float]:
        return {name: place for place, name in self.stations if name}


class Span(NamedTuple):
    """A polynomial in t, which runs from 0 at `left` to 1 at `right`. It is a cubic at most."""

    left: float
    right: float
    terms: tuple[float, ...]

    @property
    def start(self) -> float:
        return self.terms[0]

    @property
    def end(self) -> float:
        return sum(self.terms)

    @property
    def degree(self) -> int:
        return len(self.terms) - 1

    def at(self, x: float) -> float:
        t = (x - self.left) / (self.right - self.left)
        return sum(term * t**power for power, term in enumerate(self.terms))

    def over(self, left: float, right: float) -> "Span":
        """The same function, between other ends."""
        width = self.right - self.left
        shift, stretch = (left - self.left) / width, (right - left) / width
        terms = (
            sum(math.comb(n, k) * c * shift ** (n - k) for n, c in enumerate(self.terms) if n >= k)
            for k in range(len(self.terms))
        )
        return Span(left, right, tuple(term * stretch**k for k, term in enumerate(terms)))

    def bulge(self, left: float, right: float) -> float:
        """How far above its chord it is, halfway between two places."""
        return self.at((left + right) / 2) - (self.at(left) + self.at(right)) / 2

    def peaks(self) -> list[Point]:
        """Where it turns, short of its ends."""
        _, c, b, a = (n * term for n, term in enumerate((*self.terms, 0, 0, 0)[:4]))
        if (discriminant := b * b - 4 * a * c) <= NOISE * b * b:
            return []
        q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        roots = sorted([c / q, q / a] if a else [c / q])
        places = (self.left + t * (self.right - self.left) for t in roots if 1e-6 < t < 1 - 1e-6)
        return [(x, self.at(x)) for x in places]


Curve = Sequence[Span]


class Piece(NamedTuple):
    """What a student says of one stretch."""

    left: float
    right: float
    start: float
    end: float
    degree: int = 1
    peak: Point | None = None
    bulge: int = 0
    """Whether a curve lies above its chord (1) or below it (-1), if that is said."""

    @property
    def curved(self) -> bool:
        return self.degree > 1

    def at(self, x: float) -> float:
        """As the drawing tool shows it."""
        if self.peak and self.left < self.peak[0] < self.right:
            place, top = self.peak
            edge, value = (self.left, self.start) if x < place else (self.right, self.end)
            return top + (value - top) * ((x - place) / (edge - place)) ** 2
        t, rise = (x - self.left) / (self.right - self.left), self.end - self.start
        return self.start + rise * t + self.bulge * self.curved * abs(rise) * t * (1 - t)

    def over(self, left: float, right: float) -> "Piece":
        peak = self.peak if self.peak and left <= self.peak[0] <= right else None
        return Piece(left, right, self.at(left), self.at(right), self.degree, peak, self.bulge)

    def times(self, factor: float) -> "Piece":
        peak = self.peak and (self.peak[0], factor * self.peak[1])
        bulge = self.bulge if factor > 0 else -self.bulge
        return self._replace(
            start=factor * self.start, end=factor * self.end, peak=peak, bulge=bulge
        )


def size_of(curve: Curve) -> float:
    """Its largest value, whatever the sign."""
    return max(abs(value) for _, value in landmarks(curve))


def landmarks(curve: Curve) -> Iterator[Point]:
    """Both ends of each span, and its peaks."""
    for span in curve:
        yield from ((span.left, span.start), *span.peaks(), (span.right, span.end))


def tidied(spans: Iterable[Span]) -> list[Span]:
    """With no round-off for a term, and no break where nothing changes."""
    spans, whole = list(spans), list[Span]()
    noise = NOISE * max(abs(term) for span in spans for term in span.terms)
    for span in spans:
        terms = [term if abs(term) > noise else 0.0 for term in span.terms]
        while len(terms) > 1 and not terms[-1]:
            terms.pop()
        span = span._replace(terms=tuple(terms))
        if whole:
            pairs = zip_longest(whole[-1].over(span.left, span.right).terms, terms, fillvalue=0)
            if all(abs(a - b) <= 100 * noise for a, b in pairs):
                span = whole[-1].over(whole.pop().left, span.right)
        whole.append(span)
    return whole


def summed(curve: Curve, extras: Iterable[Span]) -> list[Span]:
    """`extras` may lie anywhere along the curve, and overlap."""
    every, noise = [*curve, *extras], NOISE * curve[-1].right
    edges = sorted({edge for span in every for edge in (span.left, span.right)})
    spans = []
    for left, right in pairwise(edges):
        if right - left > noise:
            here = (
                s.over(left, right).terms for s in every if s.left < (left + right) / 2 < s.right
            )
            spans.append(Span(left, right, tuple(map(sum, zip_longest(*here, fillvalue=0.0)))))
    return tidied(spans)


def pieces_of(curve: Curve) -> list[Piece]:
    """As a student would draw it. A piece has one peak at most."""
    pieces, noise = [], NOISE * size_of(curve)

    def clean(value: float) -> float:
        return value if abs(value) > noise else 0.0

    for span in curve:
        peaks = span.peaks()
        edges = [span.left, *((a[0] + b[0]) / 2 for a, b in pairwise(peaks)), span.right]
        for (left, right), peak in zip_longest(pairwise(edges), peaks):
            ends = clean(span.at(left)), clean(span.at(right))
            pieces.append(
                Piece(left, right, *ends, span.degree, peak and (peak[0], clean(peak[1])))
            )
    return pieces


def outline(diagram: Sequence[Span | Piece]) -> list[Point]:
    """Points to join with straight lines."""
    points = []
    for each in diagram:
        steps = _STEPS if each.degree > 1 else 1
        places = (each.left + (each.right - each.left) * n / steps for n in range(steps + 1))
        points += [(x, each.at(x)) for x in places]
    return points


def as_text(pieces: Iterable[Piece]) -> str:
    """The JSON of an answer."""

    def number(value: float) -> float:
        value = float(f"{value:.10g}")
        return int(value) if value.is_integer() else value

    def fields(piece: Piece) -> Iterator[tuple[str, Any]]:
        yield from zip(
            ("from", "to", "start", "end", "degree"), map(number, piece[:5]), strict=True
        )
        if piece.peak:
            yield "peak", {"at": number(piece.peak[0]), "value": number(piece.peak[1])}
        if piece.bulge:
            yield "bulge", piece.bulge

    return json.dumps([dict(fields(piece)) for piece in pieces])

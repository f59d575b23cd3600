"""Marks a drawing against a curve, which says what is looked at. So splitting changes nothing."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from bank.curves import NOISE, Curve, Piece, Point, Span, size_of
from bank.kinds.diagram import DiagramPart
from grading.drawings.reading import PLACING

WEIGHTS = {"values": 0.4, "jumps": 0.2, "shapes": 0.25, "peaks": 0.15}
"""Shared out among those that the curve has."""
_ZERO = 0.25  # the weight of a value of zero, which an untouched drawing has too

FAULTS = (
    "opposite_sign", "flat_line", "missed_jump", "wrong_side", "extra_jump", "jump_size",
    "line_for_curve", "curve_for_line", "not_constant", "peak_place", "missed_peak", "extra_peak",
    "wrong_bulge", "extra_break", "peak_value", "wrong_slope", "wrong_ordinate",
)  # fmt: skip
"""A cause comes before what it leads to."""


class Fault(NamedTuple):
    reason: str
    left: float
    right: float


class Compared(NamedTuple):
    share: float
    faults: Sequence[Fault]


class _Check(NamedTuple):
    topic: str
    fault: str | None
    left: float
    right: float
    weight: float = 1.0


def compare(drawn: Sequence[Piece], curve: Curve, part: DiagramPart) -> Compared:
    rubric = _Rubric(curve, part)
    checks = list(rubric.checks(drawn))
    faults = {Fault(check.fault, check.left, check.right) for check in checks if check.fault}
    if not faults:
        return Compared(1.0, ())
    heights = [value for piece in drawn for _, value in _stated([piece])]
    if rubric.near(max(heights), min(heights)):
        level = len(curve) == 1 and not curve[0].degree and heights[0]
        reason = "wrong_ordinate" if level else "flat_line"
        return Compared(0.0, [Fault(reason, 0, curve[-1].right)])
    topics = {topic: [c for c in checks if c.topic == topic] for topic in WEIGHTS}
    shares = {
        topic: sum(c.weight for c in own if not c.fault) / sum(c.weight for c in own)
        for topic, own in topics.items()
        if own
    }
    share = sum(WEIGHTS[topic] * shares[topic] for topic in shares) / sum(
        WEIGHTS[t] for t in shares
    )
    return Compared(round(share, 6), sorted(faults, key=lambda f: (FAULTS.index(f.reason), f.left)))


def aligned(drawn: Sequence[Piece], curve: Curve) -> list[Piece]:
    """With the nearest break moved to each of the curve's, if it is near enough to mean it."""
    reach = min(PLACING * curve[-1].right, *((span.right - span.left) / 3 for span in curve))
    edges = [piece.left for piece in drawn] + [curve[-1].right]
    for span in curve[1:] if len(drawn) > 1 else ():
        gap, nearest = min((abs(edges[i] - span.left), i) for i in range(1, len(drawn)))
        if gap <= reach:
            edges[nearest] = span.left
    return [p._replace(left=a, right=b) for p, (a, b) in zip(drawn, pairwise(edges), strict=True)]


def _stated(pieces: Sequence[Piece]) -> Iterator[Point]:
    for piece in pieces:
        yield from (
            (piece.left, piece.start),
            *filter(None, [piece.peak]),
            (piece.right, piece.end),
        )


class _Rubric:
    def __init__(self, curve: Curve, part: DiagramPart) -> None:
        self.curve, self.size, self.length = curve, size_of(curve), curve[-1].right
        self.tolerance, self.reach = part.tolerance(self.size), PLACING * self.length

    def width(self, value: float) -> float:
        return max(self.tolerance.rtol * abs(value), self.tolerance.atol) * (1 + NOISE)

    def near(self, found: float, right: float) -> bool:
        return abs(found - right) <= self.width(right)

    def checks(self, drawn: Sequence[Piece]) -> Iterator[_Check]:
        drawn = aligned(drawn, self.curve)
        stretches = [(span, self._within(drawn, span)) for span in self.curve]
        (first, opening), (last, closing) = stretches[0], stretches[-1]
        yield self._value(0, first.start, opening[0].start)
        yield self._value(self.length, last.end, closing[-1].end)
        for (before, own), (after, following) in pairwise(stretches):
            yield from self._break(before, after, own[-1].end, following[0].start)
        for span, own in stretches:
            peaks = [peak for peak in span.peaks() if self._stands_out(peak, span)]
            fault = self._shape(span, own) or (None if peaks else self._course(span, own))
            yield _Check("shapes", fault, span.left, span.right)
            for peak in peaks:  # its place is part of the answer, so the whole span is named
                fault = self._peak(peak, own) or self._course(span, own)
                yield _Check("peaks", fault, span.left, span.right)

    def _within(self, drawn: Sequence[Piece], span: Span) -> list[Piece]:
        overlaps = ((p, max(p.left, span.left), min(p.right, span.right)) for p in drawn)
        return [piece.over(left, right) for piece, left, right in overlaps if left < right]

    def _value(self, x: float, right: float, *found: float) -> _Check:
        wrong = [value for value in found if not self.near(value, right)]
        fault = wrong and ("wrong_side" if self.near(-wrong[0], right) else "wrong_ordinate")
        return _Check("values", fault or None, x, x, _ZERO if self.near(0, right) else 1)

    def _break(self, before: Span, after: Span, left: float, right: float) -> Iterator[_Check]:
        x, jump, level = after.left, after.start - before.end, self.near(left, right)
        if abs(jump) <= 100 * NOISE * self.size:
            check = self._value(x, after.start, left, right)
            yield check._replace(fault="extra_jump") if check.fault and not level else check
            return
        yield self._value(x, before.end, left)
        yield self._value(x, after.start, right)
        fits = abs(right - left - jump) <= self.width(before.end) + self.width(after.start)
        yield _Check("jumps", None if fits else "missed_jump" if level else "jump_size", x, x)

    def _shape(self, span: Span, own: Sequence[Piece]) -> str | None:
        """Of the right kind, whatever its values."""
        if any(abs(b.start - a.end) > 2 * self.width(a.end) for a, b in pairwise(own)):
            return "extra_jump"
        if span.degree > 1:
            if not all(piece.curved for piece in own):
                return "line_for_curve"
            against = (piece.bulge * span.bulge(piece.left, piece.right) for piece in own)
            return "wrong_bulge" if min(against) < -self.tolerance.atol / 10 else None
        if any(piece.curved for piece in own):
            return "curve_for_line"
        start, end = own[0].start, own[-1].end
        if self._strays(Span(span.left, span.right, (start, end - start)), own):
            return "extra_break"
        if self._ends_fit(span, own):
            return None
        if span.degree:
            return None if (end - start) * (span.end - span.start) > 0 else "wrong_slope"
        if not self.near(end, start):
            return "not_constant"
        return None if start or end else "wrong_ordinate"  # it was left undrawn

    def _course(self, span: Span, own: Sequence[Piece]) -> str | None:
        """Whether what is said between its ends is true."""
        turns = [x for x, _ in span.peaks()]
        for piece in own:
            places = [*turns, piece.left, piece.right]
            if piece.peak and min(abs(piece.peak[0] - x) for x in places) > self.reach:
                return "peak_place" if turns else "extra_peak"
        return "wrong_ordinate" if self._ends_fit(span, own) and self._strays(span, own) else None

    def _peak(self, peak: Point, own: Sequence[Piece]) -> str | None:
        there = [value for x, value in _stated(own) if abs(x - peak[0]) <= self.reach]
        if any(self.near(value, peak[1]) for value in there):
            return None
        if there:
            return "peak_value"
        return "peak_place" if any(piece.peak for piece in own) else "missed_peak"

    def _stands_out(self, peak: Point, span: Span) -> bool:
        """One that is as high as the nearer end need not be marked."""
        nearer = span.start if peak[0] - span.left < span.right - peak[0] else span.end
        return not self.near(nearer, peak[1])

    def _ends_fit(self, span: Span, own: Sequence[Piece]) -> bool:
        return self.near(own[0].start, span.start) and self.near(own[-1].end, span.end)

    def _strays(self, span: Span, own: Sequence[Piece]) -> bool:
        """A place is rounded too, which counts for more where the curve is steep."""
        for x, value in _stated(own):
            slack = abs(span.at(x + self.reach / 4) - span.at(x))
            if abs(value - span.at(x)) > 2 * self.width(value) + slack:
                return True
        return False

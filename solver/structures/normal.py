"""A structure rewritten, still in symbols, so that each member and load is of the plainest kind."""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Number
from solver.mechanics.bars import local_axes
from solver.mechanics.numerics import TIE
from solver.structures.attachments import Point
from solver.structures.elements import Element
from solver.structures.geometry import Geometry, Segment
from solver.structures.loads import ZERO, Load
from solver.structures.spec import Structure

_ONE = Number(1.0)


class Normal(NamedTuple):
    structure: Structure
    """No node lies inside a member. A load is `at` a node or `on` one member, in global
    components and per length of member. Its `start` and `end` are None at the member's own."""
    pieces: dict[str, list[str]]
    """What each of the author's members has become, from its start."""
    holds: Array
    """The variants whose nodes and loads come in this order, which is that of the first."""


@np.errstate(all="ignore")
def normalised(structure: Structure, value: Callable[[Expr], Array]) -> Normal:
    return _Rewriter(Geometry(structure, value)).normal()


def _sum(*terms: Expr | None) -> Expr:
    given = [term for term in terms if term and term != ZERO]
    return reduce(lambda a, b: Apply("+", (a, b)), given) if given else ZERO


def _minus(a: Expr, b: Expr) -> Expr:
    if a == b or b == ZERO:
        return ZERO if a == b else a
    return Apply("neg", (b,)) if a == ZERO else Apply("-", (a, b))


def _times(a: Expr | None, b: Expr) -> Expr:
    if not a or ZERO in (a, b):
        return ZERO
    return a if b == _ONE else b if a == _ONE else Apply("*", (a, b))


def _over(a: Expr, b: Expr) -> Expr:
    return _ONE if a == b else ZERO if a == ZERO else Apply("/", (a, b))


class _Rewriter:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.structure = geometry, geometry.structure
        self.holds = np.ones(len(geometry.size), bool)
        self.names: dict[str, str] = {}
        """The new member that each segment of the first variant is."""
        taken = {*self.structure.nodes, *self.structure.members, *self.structure.cases}
        for key, segment in geometry.segments.items():
            if segment.present is None or segment.present[0]:
                self.holds &= True if segment.present is None else segment.present
                name = key if key == segment.member else segment.start + segment.end
                while key != segment.member and name in taken:
                    name += "_"
                taken.add(self.names.setdefault(key, name))

    def normal(self) -> Normal:
        structure, segments = self.structure, self.geometry.segments
        changes: dict[str, Any] = {"loads": self._loads(structure.loads)}
        changes["members"] = {new: self._member(segments[old]) for old, new in self.names.items()}
        changes["points"] = {name: self._point(point) for name, point in structure.points.items()}
        changes["cases"] = {
            name: case.model_copy(update={"loads": case.loads and self._loads(case.loads)})
            for name, case in structure.cases.items()
        }
        pieces = {
            member: [name for name, _, _ in self._run(*self.geometry.ends(member), member)]
            for member in structure.members
        }
        return Normal(structure.model_copy(update=changes), pieces, self.holds)

    def _less(self, a: Expr, b: Expr) -> bool:
        """Whether one length is under another, in the first variant where they differ."""
        excess = self.geometry.value(b) - self.geometry.value(a)
        signs = np.where(np.abs(excess) > TIE * self.geometry.size, np.sign(excess), 0) * self.holds
        first = signs[np.abs(signs).argmax()]
        self.holds &= signs * first >= 0
        return bool(first > 0)

    def _span(self, first: str, last: str) -> list[Expr]:
        nodes = self.structure.nodes
        return [_minus(b, a) for a, b in zip(nodes[first], nodes[last], strict=True)]

    def _size(self, vector: list[Expr]) -> Expr:
        parts = [part for part in vector if self.geometry.value(part).any()]
        if len(parts) != 1:
            return Apply("hypot", tuple(parts)) if parts else ZERO
        return parts[0] if self._less(ZERO, parts[0]) else _minus(ZERO, parts[0])

    def _distance(self, first: str, last: str) -> Expr:
        return self._size(self._span(first, last))

    def _member(self, segment: Segment) -> Element:
        member, ends = self.structure.members[segment.member], (segment.start, segment.end)
        changes: dict[str, Any] = {"start": segment.start, "end": segment.end}
        changes["hinge"] = tuple(node for node in member.hinge if node in ends)
        if member.short_by:
            share = _over(self._distance(*ends), self._distance(member.start, member.end))
            changes["short_by"] = _times(member.short_by, share)
        return member.model_copy(update=changes)

    def _run(
        self, first: str, last: str, member: str | None, ties: bool = True
    ) -> Iterator[tuple[str, Expr, Expr]]:
        """The new members along a line, in order, and how far along it each starts and ends."""
        stretches = self.geometry.stretches(first, last, member)
        stretches = stretches if ties else self.geometry.bearers(stretches)
        for key, start, end in sorted(stretches, key=lambda s: s.start[0] + s.end[0]):
            segment = self.geometry.segments[key]
            if start[0] != end[0]:
                places = (self._distance(first, node) for node in (segment.start, segment.end))
                yield self.names[key], next(places), next(places)

    def _bearing(self, x: Expr, run: list[tuple[str, Expr, Expr]]) -> dict[str, Any]:
        def far(a: Expr, b: Expr) -> Expr:
            return b if self._less(a, b) else a

        name, a, b = next((each for each in run[:-1] if self._less(x, far(*each[1:]))), run[-1])
        return {"on": name, "x": _minus(x, a) if self._less(a, b) else _minus(a, x)}

    def _point(self, point: Point) -> Point:
        run = list(self._run(*self.geometry.ends(point.on), point.on))
        return point.model_copy(update=self._bearing(point.x, run))

    def _loads(self, loads: tuple[Load, ...]) -> tuple[Load, ...]:
        plain = dict.fromkeys(("origin", "target", "F", "angle", "Ft", "Fn"))
        return tuple(
            load.model_copy(update=plain | changes)
            for load in loads
            for changes in self._load(load)
        )

    def _load(self, load: Load) -> Iterator[dict[str, Any]]:
        if load.at:
            yield self._force(load)
            return
        run = list(self._run(*self.structure.line_of(load), load.on, load.kind == "heat"))
        if load.kind == "heat":
            yield from ({"on": name} for name, _, _ in run)
        elif load.x:
            yield self._force(load) | self._bearing(load.x, run)
        else:
            yield from filter(None, (self._spread(load, *each) for each in run))

    def _axes(self, load: Load) -> tuple[list[Expr], list[Expr]]:
        """The x and y of its line, as `local_axes` has them."""
        span = self._span(*self.structure.line_of(load))
        length, level = self._size(span), self._size(span[::2])
        x = [_over(part, length) for part in span]
        if level == ZERO:
            side = local_axes(self.geometry.span(*self.structure.line_of(load)))[0, 1, 0]
            return x, [Number(float(side)), ZERO, ZERO]
        across = [_minus(ZERO, _times(x[1], _over(part, level))) for part in span]
        return x, [across[0], _over(level, length), across[2]]

    def _force(self, load: Load) -> dict[str, Any]:
        parts = [getattr(load, f"F{axis}") for axis in "xyz"]
        if load.angle:
            for index, function in enumerate(("cos", "sin")):
                parts[index] = _sum(parts[index], _times(load.F, Apply(function, (load.angle,))))
        if load.Ft or load.Fn:
            shares = zip(parts, *self._axes(load), strict=True)
            parts = [_sum(part, _times(load.Ft, x), _times(load.Fn, y)) for part, x, y in shares]
        return {f"F{a}": None if p == ZERO else p for a, p in zip("xyz", parts, strict=True)}

    def _intensities(self, load: Load, end: int) -> dict[str, Expr]:
        def given(key: str) -> Expr:
            return tuple[Expr, ...](getattr(load, key) or (ZERO,))[end]

        found = {key: given(key) for key in ("qx", "qy", "qz", "torque")}
        if load.projected or load.qt or load.qn:
            span = self._span(*self.structure.line_of(load))
            for index, (x, y) in enumerate(zip(*self._axes(load), strict=True)):
                key, seen = f"q{'xyz'[index]}", span[:index] + span[index + 1 :]
                share = _over(self._size(seen), self._size(span)) if load.projected else _ONE
                parts = _times(found[key], share), _times(given("qt"), x), _times(given("qn"), y)
                found[key] = _sum(*parts)
        return found

    def _spread(self, load: Load, name: str, a: Expr, b: Expr) -> dict[str, Any]:
        """The part of a load that lies on the member between a and b."""
        start, end = load.start or ZERO, load.end or self._distance(*self.structure.line_of(load))
        low, high = (a, b) if (forwards := self._less(a, b)) else (b, a)
        if not self._less(low, end) or not self._less(start, high):
            return {}
        limits = [start if self._less(low, start) else low, end if self._less(end, high) else high]
        limits = limits if forwards else limits[::-1]
        changes: dict[str, Any] = {"on": name, "qt": (), "qn": (), "projected": False}
        for key, limit, own in zip(("start", "end"), limits, (a, b), strict=True):
            distance = _minus(limit, a) if forwards else _minus(a, limit)
            changes[key] = None if limit == own else distance
        firsts, lasts = self._intensities(load, 0), self._intensities(load, -1)
        for key, first in firsts.items():
            shares = [_over(_minus(limit, start), _minus(end, start)) for limit in limits]
            rise = _minus(lasts[key], first)
            sizes = [lasts[key] if s == _ONE else _sum(first, _times(rise, s)) for s in shares]
            sizes = [_minus(ZERO, s) if key == "torque" and not forwards else s for s in sizes]
            changes[key] = () if set(sizes) == {ZERO} else tuple(dict.fromkeys(sizes))
        return changes

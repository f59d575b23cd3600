"""Which nodes lie on which members, and the bars into which that cuts them, variant by variant."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.numerics import TIE
from solver.structures.spec import Structure
from solver.structures.validation import links


class Flaw(NamedTuple):
    """Something wrong with some variants of a structure."""

    variants: Array
    what: str
    mend: str
    location: Location

    def error(self, *place: str) -> TorsorError:
        return TorsorError(f"{self.what}. {self.mend}", (*place, *self.location))


class Segment(NamedTuple):
    """A member, or its length between two of the nodes that are joined to it."""

    member: str
    start: str
    end: str
    present: Array | None = None
    """The variants in which those two are neighbours, if not all."""


class Stretch(NamedTuple):
    """A segment between two fractions of a line. They are equal where it is not on the line."""

    segment: str
    start: Array
    end: Array


class Geometry:
    def __init__(self, structure: Structure, value: Callable[[Expr], Array]) -> None:
        """`value` gives an expression in SI, for the whole batch or once for all of it."""
        self.structure, self.inputs, value = structure, list(structure.inputs()), cache(value)
        shape = np.broadcast_shapes((1,), *(np.shape(value(item.expr)) for item in self.inputs))
        self.value = cache(lambda expr: np.broadcast_to(np.asarray(value(expr), float), shape))
        self.nodes = {name: self.point(place) for name, place in structure.nodes.items()}
        self._places = np.array([place.T for place in self.nodes.values()])
        self._located: dict[tuple[str, str], dict[str, tuple[Array, Array]]] = {}

    def point(self, coordinates: tuple[Expr, ...]) -> Array:
        return np.array([self.value(coordinate) for coordinate in coordinates]).T

    @cached_property
    def size(self) -> Array:
        return np.asarray(np.linalg.norm(np.ptp(self._places, axis=0), axis=0))

    def span(self, first: str, last: str) -> Array:
        return np.asarray(self.nodes[last] - self.nodes[first])

    def distance(self, first: str, last: str) -> Array:
        return np.asarray(np.linalg.norm(self.span(first, last), axis=1))

    def coincide(self, first: str, last: str) -> Array:
        return np.asarray(self.distance(first, last) <= TIE * self.size)

    def ends(self, member: str) -> tuple[str, str]:
        return self.structure.members[member].start, self.structure.members[member].end

    def located(self, first: str, last: str) -> dict[str, tuple[Array, Array]]:
        """How far along this line each node is, and how far off it, as fractions of its length."""
        if (first, last) not in self._located:
            span, arms = self.span(first, last).T, self._places - self.nodes[first].T
            square = (span * span).sum(axis=0)
            along = (arms * span).sum(axis=1) / square
            off = np.sqrt(np.square(arms - along[:, None] * span).sum(axis=1) / square)
            self._located[first, last] = dict(
                zip(self.nodes, zip(along, off, strict=True), strict=True)
            )
        return self._located[first, last]

    def members_at(self, node: str) -> list[str]:
        return [name for name in self.structure.members if node in self.ends(name)]

    def linked_to(self, node: str) -> list[str]:
        """The nodes at the other ends of its springs, stops, couplings and gears."""
        pairs = (ends for _, ends in links(self.structure) if node in ends)
        return [other for ends in pairs for other in ends if other and other != node]

    def passes(self, member: str, other: str) -> bool:
        """Whether the author says that a member does not touch this member or node."""
        members = self.structure.members
        others = [other] if other in members else self.members_at(other)
        return other in members[member].passes or any(
            name in members[member].passes or member in members[name].passes for name in others
        )

    def touching(self, member: str, within: float = TIE) -> dict[str, Array]:
        """The nodes between a member's ends, each with the variants in which it is there.

        A node of a member that runs along this one is left out, as a tube's is from its core. So
        is one that meets it through a spring, stop or coupling.
        """
        found = {}
        located = {} if self.structure.members[member].curved else self.located(*self.ends(member))
        for node, (along, off) in located.items():
            inside = (off <= within) & (np.abs(along - 0.5) < 0.5 - TIE)
            if not inside.any() or self.passes(member, node):
                continue
            for name in (own := self.members_at(node)):
                if not self.structure.members[name].curved:
                    inside &= np.maximum(*(located[end][1] for end in self.ends(name))) > within
            for other in self.linked_to(node) if own else ():
                inside &= ~self.coincide(node, other)
            if inside.any():
                found[node] = inside
        return found

    @cached_property
    def joined(self) -> dict[str, dict[str, Array]]:
        """Only a plane structure joins what touches: released versions have others that do not."""
        plane = self.structure.plane
        return {name: self.touching(name) if plane else {} for name in self.structure.members}

    @cached_property
    def segments(self) -> dict[str, Segment]:
        return dict(named for member in self.structure.members for named in self._cut(member))

    def _cut(self, member: str) -> Iterator[tuple[str, Segment]]:
        (first, last), inner = self.ends(member), self.joined[member]
        if not inner:
            yield member, Segment(member, first, last)
            return
        names, located = [first, *inner, last], self.located(first, last)
        places = np.array([np.where(inner.get(n, True), located[n][0], np.nan) for n in names])
        order = np.argsort(places, axis=0)
        real = np.isfinite(np.take_along_axis(places, order, axis=0))[1:]
        pairs = np.where(real, order[:-1] * len(names) + order[1:], -1)
        for pair in np.unique(pairs[real]):
            start, end = (names[index] for index in divmod(pair, len(names)))
            present = (pairs == pair).any(axis=0)
            segment = Segment(member, start, end, None if present.all() else present)
            yield f"{member} ({start} to {end})", segment

    def stretches(self, first: str, last: str, member: str | None = None) -> list[Stretch]:
        """The segments of one member, or of all the straight ones between two nodes."""
        located, found = self.located(first, last), []
        for name, segment in self.segments.items():
            if member not in (None, segment.member):
                continue
            if not member and self.structure.members[segment.member].curved:
                continue
            along, off = np.swapaxes([located[segment.start], located[segment.end]], 0, 1)
            lies = ((off <= TIE) & (np.abs(along - 0.5) <= 0.5 + TIE)).all(axis=0)
            lies &= True if segment.present is None else segment.present
            if lies.any():
                found.append(Stretch(name, *np.where(lies, along, 0.0)))
        return found

    def bearers(self, stretches: list[Stretch]) -> list[Stretch]:
        """A tie beside or inside a beam takes none of its load."""
        tied = {
            s.segment: self.structure.is_tie(self.segments[s.segment].member) for s in stretches
        }
        beams = [stretch for stretch in stretches if not tied[stretch.segment]]
        return beams if covers(beams, len(self.size)).any() else stretches


def covers(stretches: list[Stretch], count: int) -> Array:
    """Where they make up their line, with no gap and none twice."""
    if not stretches:
        return np.zeros(count, bool)
    lows, highs = np.sort([stretch[1:] for stretch in stretches], axis=1).swapaxes(0, 1)
    reached = np.vstack([np.sort(lows, axis=0), np.ones(count)])
    left = np.vstack([np.zeros(count), np.sort(highs, axis=0)])
    return np.asarray((np.abs(reached - left) <= 2 * TIE).all(axis=0))

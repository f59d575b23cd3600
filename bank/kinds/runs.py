"""A run of members, and the exact diagram of one internal force along it."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from bank.curves import NOISE, Span, tidied
from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Result
from solver.mechanics.piecewise import Piecewise
from solver.structures.analysis import Analysis
from solver.structures.loads import ACTIONS, FREEDOMS
from solver.structures.readings import Reader
from solver.structures.results import resolve

COMPONENTS = {"axial": ("N", 1), "shear": ("Vy", -1), "bending": ("Mz", 1), "torque": ("T", 1)}
"""With the sign that makes each a textbook's."""
_SAMPLES = np.linspace(0, 1, 7)[:, None]

Links = Mapping[str, Mapping[str, bool]]
"""For each node, its neighbours, and whether only a tie leads there."""


class Leg(NamedTuple):
    """A straight stretch. Its first point and its axes are global, in SI."""

    left: float
    right: float
    origin: Sequence[float]
    axes: Sequence[Sequence[float]]


class Reaction(NamedTuple):
    node: str
    action: str
    value: float
    """In SI, as `point` is."""
    point: Sequence[float]
    joins: float | None
    """Where it reaches the run, if that is at one place."""


class Run(NamedTuple):
    """One variant's key, as it is stored. Places along it and its curve are in the part's units."""

    curve: Sequence[Span]
    nodes: Sequence[tuple[str, float]]
    loads: Sequence[float]
    """Where one acts, starts or ends inside a member."""
    legs: Sequence[Leg]
    reactions: Sequence[Reaction]

    @classmethod
    def from_json(cls, data: Sequence[Any]) -> "Run":
        curve, nodes, loads, legs, reactions = data
        return cls(
            [Span(left, right, tuple(terms)) for left, right, terms in curve],
            [(name, place) for name, place in nodes],
            loads,
            [Leg(*leg) for leg in legs],
            [Reaction(*reaction) for reaction in reactions],
        )

    @property
    def length(self) -> float:
        return self.legs[-1].right


class Tracer:
    """Finds the `Run` of each variant of a solved batch."""

    def __init__(
        self, analysis: Analysis, of: str, case: str | None, unit: float, length_unit: float
    ) -> None:
        """The units are given by their sizes in SI."""
        self.analysis, self.structure, self.case = analysis, analysis.structure, case
        self.of, self.unit, self.length_unit = of, unit, length_unit
        self.points = {name: place.tolist() for name, place in analysis.geometry.nodes.items()}
        self._curve, self._reactions = cache(self._leg_curve), list(self._read_reactions())

    def run(self, along: Sequence[str], row: int) -> Run:
        points, links = {name: rows[row] for name, rows in self.points.items()}, self._links(row)
        path = [along[0]]
        for first, last in pairwise(along):
            path += _shortest(first, last, links, points)[1:]
        steps = (math.dist(points[a], points[b]) / self.length_unit for a, b in pairwise(path))
        places = [float(f"{x:.12g}") for x in accumulate(steps, initial=0.0)]
        turns = [
            i for i in range(1, len(path) - 1) if _turns(*map(points.get, path[i - 1 : i + 2]))
        ]
        ends = list(pairwise([0, *turns, len(path) - 1]))
        axes = [self.analysis.run(path[a], path[b], self.case).axes[row] for a, b in ends]
        # Round a plane frame the same side stays positive: the underside of its first beam.
        facing = next((own[2, 2] for own in axes if abs(own[0, 0]) > NOISE), 1.0)
        legs, spans = [], list[Span]()
        for (a, b), own in zip(ends, axes, strict=True):
            flip = -1 if self.structure.plane and own[2, 2] * facing < 0 else 1
            legs.append(Leg(places[a], places[b], points[path[a]], _flipped(own, flip)))
            factor = (flip if self.of in ("shear", "bending") else 1) / self.unit
            spans += _spans(self._curve(path[a], path[b]), row, legs[-1], factor)
        nodes = list(zip(path, places, strict=True))
        if not spans or not all(math.isfinite(term) for span in spans for term in span.terms):
            raise TorsorError("The structure gives no diagram here for some of the values.")
        reactions = [
            Reaction(node, action, float(values[row]), points[node], _joins(node, nodes, links))
            for node, action, values in self._reactions
        ]
        return Run(tidied(spans), nodes, sorted({*self._loads(legs, points, row)}), legs, reactions)

    def _links(self, row: int) -> Links:
        links: dict[str, dict[str, bool]] = defaultdict(dict)
        for member, start, end, present in self.analysis.geometry.segments.values():
            if (present is None or present[row]) and not self.structure.members[member].curved:
                tie = self.structure.is_tie(member) and links[start].get(end, True)
                links[start][end] = links[end][start] = tie
        return links

    def _leg_curve(self, first: str, last: str) -> Piecewise:
        (quantity, sign), line = COMPONENTS[self.of], (first, last)

        def samples(reader: Reader) -> Array:
            return reader.along(line, quantity)(_SAMPLES)

        if doubt := self.analysis.doubt(self.case, samples):
            raise TorsorError(f"The diagram from {first} to {last} {doubt}")
        return self.analysis.curve(line, quantity, self.case) * sign

    def _read_reactions(self) -> Iterator[tuple[str, str, Array]]:
        reader, case = self.analysis.reader(self.case), (self.case,) if self.case else ()
        for node, support in self.structure.supports.items():
            for freedom, action in zip(FREEDOMS, ACTIONS, strict=True):
                held = freedom in support.held or (support.angle and freedom == "ux")
                possible = not self.structure.plane or freedom in ("ux", "uy", "rz")
                if held and possible and node not in self.structure.absent_in(self.case):
                    values = reader.read(resolve(self.structure, Result((*case, node, action))))
                    yield node, action, np.nan_to_num(values)

    def _loads(self, legs: list[Leg], points: Mapping[str, Any], row: int) -> Iterator[float]:
        for load in self.structure.loads_of(self.case):
            for distance in filter(None, (load.x, load.start, load.end)):
                start, end = (points[node] for node in self.structure.line_of(load))
                share = self.analysis.geometry.value(distance)[row] / math.dist(start, end)
                point = [a + share * (b - a) for a, b in zip(start, end, strict=True)]
                for leg in legs:
                    reach = math.dist(point, leg.origin)
                    on_axis = [o + reach * x for o, x in zip(leg.origin, leg.axes[0], strict=True)]
                    place = leg.left + reach / self.length_unit
                    if math.dist(point, on_axis) <= NOISE * reach and place < leg.right:
                        yield float(f"{place:.12g}")


def _flipped(axes: Array, flip: int) -> list[list[float]]:
    rows: list[list[float]] = (axes * [[1], [flip], [flip]] + 0.0).tolist()
    return rows


def _spans(curve: Piecewise, row: int, leg: Leg, factor: float) -> list[Span]:
    spans, width = [], leg.right - leg.left
    columns = (curve.starts[:, row], curve.ends[:, row], factor * curve.terms[..., row].T)
    for a, b, terms in zip(*(column.tolist() for column in columns), strict=True):
        if abs(b - a) > NOISE:
            ends = [float(f"{leg.left + width * t:.12g}") for t in (a, b)]
            spans.append(Span(ends[0], ends[1], tuple(terms)).over(min(ends), max(ends)))
    return sorted(spans)


def _turns(*points: Any) -> bool:
    before, at, after = points
    return math.dist(before, at) + math.dist(at, after) > math.dist(before, after) * (1 + 1e-12)


def _shortest(first: str, last: str, links: Links, points: Mapping[str, Any]) -> list[str]:
    """By beams if they lead there, and by ties only if not."""
    queue, reached = [(0, 0.0, [first])], dict[str, tuple[int, float]]()
    found: list[list[str]] = []
    while queue and len(found) < 2:
        ties, length, path = heapq.heappop(queue)
        fewest, least = reached.setdefault(path[-1], (ties, length))
        if ties > fewest or length > least * (1 + NOISE):
            continue
        if path[-1] == last:
            found.append(path)
            continue
        for node, tie in links.get(path[-1], {}).items():
            if node not in path:
                step = math.dist(points[path[-1]], points[node])
                heapq.heappush(queue, (ties + tie, length + step, [*path, node]))
    if not found:
        raise TorsorError(f"No run of straight members leads from {first} to {last}.", ("along",))
    if len(found) > 1:
        one, other = (", ".join(path) for path in found)
        raise TorsorError(f"The run could be {one} or {other}. List its corners.", ("along",))
    return found[0]


def _joins(support: str, nodes: Sequence[tuple[str, float]], links: Links) -> float | None:
    on_run, seen, waiting = {name for name, _ in nodes}, {support}, [support]
    while waiting:
        if (node := waiting.pop()) not in on_run:
            waiting += (fresh := links.get(node, {}).keys() - seen)
            seen |= fresh
    places = [place for name, place in nodes if name in seen]
    return places[0] if len(places) == 1 else None

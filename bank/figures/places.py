"""The places that a figure shows and the distances that a reader compares, in true coordinates.

All of it serves one variant or a batch: a place is an array of shape (3,) or (3, n).
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from bank.figures.spec import Figure, Place
from bank.figures.terms import Sum
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.structures.attachments import Load
from solver.structures.spec import Structure

Value = Callable[[Expr], Any]
Line = tuple[str, str]


@dataclass(frozen=True)
class Mark:
    """A place between two nodes, at a distance from the first."""

    line: Line
    distance: Expr


def shown_cases(structure: Structure) -> list[str | None]:
    """The loadings that the problem is about, as against those that only serve its model."""
    cases = [name for name, case in structure.cases.items() if case.loads and not case.without]
    return [*cases] if cases and not structure.loads else [None]


def shown_loads(structure: Structure) -> list[tuple[str | None, Load]]:
    return [(case, load) for case in shown_cases(structure) for load in structure.loads_of(case)]


def line_of(structure: Structure, member: str) -> Line:
    return structure.members[member].start, structure.members[member].end


def marks(structure: Structure) -> list[Mark]:
    """Where loads and points lie inside straight members."""
    found = [
        Mark(structure.line_of(load), distance)
        for _, load in shown_loads(structure)
        for distance in filter(None, (load.x, load.start, load.end))
    ]
    found += [Mark(line_of(structure, point.on), point.x) for point in structure.points.values()]
    arcs = [line_of(structure, name) for name, m in structure.members.items() if m.curved]
    return [
        mark for mark in dict.fromkeys(found) if Sum.of(mark.distance) and mark.line not in arcs
    ]


def locate(structure: Structure | None, place: Place | Mark, value: Value) -> Array:
    if isinstance(place, Mark):
        start, end = (locate(structure, node, value) for node in place.line)
        reach = np.linalg.norm(end - start, axis=0)
        share = np.clip(value(place.distance) / np.where(reach > 0, reach, 1), 0, 1)
        return np.asarray(start + (end - start) * share)
    if isinstance(place, str):
        assert structure, "Figure.check refuses a node with no structure"
        place = structure.nodes[place]
    return np.array([value(coordinate) for coordinate in place])


def spans(structure: Structure | None, figure: Figure) -> list[tuple[Place | Mark, Place | Mark]]:
    """Members, their stretches between marks, and whatever may get a dimension line."""
    found: list[tuple[Place | Mark, Place | Mark]] = [(d.start, d.end) for d in figure.dimensions]
    if structure and not figure.plates:
        found += [line_of(structure, name) for name in structure.members]
        found += _plainly_apart(structure)
        inside = marks(structure)
        found += [(node, mark) for mark in inside for node in mark.line]
        found += [(a, b) for a, b in combinations(inside, 2) if a.line == b.line]
    return list(dict.fromkeys(found))


def _plainly_apart(structure: Structure) -> Iterator[Line]:
    sums = {node: [Sum.of(c) for c in place] for node, place in structure.nodes.items()}
    for a, b in combinations(sums, 2):
        differing = [q - p for p, q in zip(sums[a], sums[b], strict=True) if p != q]
        if len(differing) == 1 and len(differing[0].terms) == 1:
            yield a, b

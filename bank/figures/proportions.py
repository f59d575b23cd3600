"""What two variants must have in common for the figure of one to be true of the other."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import chain

import numpy as np

from bank.figures.places import Value, line_of, locate, marks, shown_loads, spans
from bank.figures.rings import diameters, pulley_diameter
from bank.figures.scene import Study
from bank.figures.spec import Figure
from solver.dimensions import LENGTH
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Number
from solver.sections.spec import Section
from solver.states.spec import State
from solver.structures.loads import SPREAD
from solver.structures.spec import Structure


class Proportions:
    """Which way everything points, and the order of every set of like sizes."""

    def __init__(
        self,
        structure: Structure | None,
        figure: Figure,
        studies: Mapping[str, Study],
        *,
        lengths: bool = True,
    ) -> None:
        """Without `lengths`, it does not matter which of two spans is the longer."""
        self._structure = structure
        shown = [structure] if structure else [] if figure.plates else studies.values()
        inputs = chain(figure.inputs(), *(block.inputs() for block in shown))
        self.drawn = list(dict.fromkeys(item.expr for item in inputs))
        """Every expression that the figure may draw."""
        self._spans = spans(structure, figure) if lengths else []
        self._places = [place for _, place in figure.places()]
        self._inside = marks(structure) if structure else []
        self._sizes = [list(dict.fromkeys(family)) for family in _like_sizes(structure, shown)]

    def __call__(self, value: Value) -> list[bytes]:
        """For each variant of a batch."""
        value = cache(value)
        signs = np.sign([value(expr) for expr in (Number(0.0), *self.drawn)])
        table = np.nan_to_num(np.concatenate([signs, *map(_order, self._families(value))]))
        return [row.tobytes() for row in table.astype(np.int16).T]

    def _families(self, value: Value) -> Iterator[Array]:
        structure = self._structure
        where = cache(lambda place: locate(structure, place, value))
        if places := [*self._places, *self._inside, *(structure.nodes if structure else ())]:
            yield from np.swapaxes([where(place) for place in places], 0, 1)
        if self._spans:
            yield np.linalg.norm([where(b) - where(a) for a, b in self._spans], axis=1)
        for name in structure.members if structure else ():
            assert structure
            start, end = map(where, line_of(structure, name))
            yield np.abs(end - start)  # steeper than 45° or not
        yield from (np.abs([value(size) for size in sizes]) for sizes in self._sizes if sizes)


def _order(sizes: Array) -> Array:
    """The rank of each size. Equal ones share it."""
    order, ranks = np.argsort(sizes, axis=0), np.zeros(sizes.shape)
    rising = np.take_along_axis(sizes, order, axis=0)
    steps = np.diff(rising, axis=0, prepend=rising[:1]) > 1e-9 * np.abs(sizes).max(axis=0)
    np.put_along_axis(ranks, order, steps.cumsum(axis=0), axis=0)
    return ranks


def _among_octants(angle: Expr) -> list[Expr]:
    return [angle, *(Number(np.pi * n / 4) for n in (1, 2, 3, 4))]


def _like_sizes(structure: Structure | None, shown: Iterable[object]) -> Iterator[Iterable[Expr]]:
    sections = map(structure.section_of, structure.members) if structure else ()
    for block in (*shown, *sections):
        if isinstance(block, Section):
            yield (item.expr for item in block.inputs() if item.dimension == LENGTH)
        elif rosette := getattr(block, "rosette", None):
            yield rosette.angles
        if isinstance(block, State) and block.angle:
            yield _among_octants(block.angle)
    if structure is None:
        return
    rings = (ring for name in structure.members for ring in diameters(structure, name).values())
    yield (size for ring in rings for size in ring if size)
    loads = [load for _, load in shown_loads(structure)]
    yield (size for load in loads for field in SPREAD for size in getattr(load, field))
    angles = [load.angle for load in loads] + [held.angle for held in structure.supports.values()]
    yield from map(_among_octants, filter(None, angles))
    yield (pulley_diameter(pulley) for pulley in structure.pulleys.values())
    yield from ((item.expr for item in gears.inputs()) for gears in structure.gears.values())

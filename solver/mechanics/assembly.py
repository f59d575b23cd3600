"""Turns a frame into matrices: a column for each freedom and a row for each deformation."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from solver.mechanics.arcs import Arc
from solver.mechanics.bars import Straight
from solver.mechanics.elements import Element
from solver.mechanics.matrices import Sparse
from solver.mechanics.model import Array, Bar, Frame

_PLANE_FREEDOMS = (0, 1, 5)
_PLANE_MODES = (0, 4, 5)


def element(frame: Frame, bar: Bar) -> Element:
    return (Straight if bar.through is None else Arc)(bar, frame.span(bar))


class Numbering:
    """Which columns and rows belong to each node, bar and link."""

    def __init__(self, frame: Frame) -> None:
        moving = _PLANE_FREEDOMS if frame.plane else range(6)
        self.freedoms = [(node, freedom) for node in frame.nodes for freedom in moving]
        self.column = {freedom: column for column, freedom in enumerate(self.freedoms)}
        self.bar_columns: dict[str, dict[int, int]] = {}
        """By which of the twelve movements of its ends."""
        self.bar_rows: dict[str, dict[int, int]] = {}
        """By which of its six deformations."""
        row = 0
        for name, bar in frame.bars.items():
            columns = self.bar_columns[name] = {}
            for (end, node), freedom in product(enumerate((bar.start, bar.end)), moving):
                columns[6 * end + freedom] = self.column[node, freedom]
                if node in bar.hinges and freedom >= 3 and not bar.tie:  # it turns on its own
                    columns[6 * end + freedom] = len(self.freedoms)
                    self.freedoms.append((f"the end {node} of {name}", freedom))
            modes = (0,) if bar.tie else _PLANE_MODES if frame.plane else range(6)
            self.bar_rows[name] = {mode: row + index for index, mode in enumerate(modes)}
            row += len(modes)
        self.link_row = {name: row + index for index, name in enumerate(frame.links)}
        self.shape = row + len(frame.links), len(self.freedoms)


@dataclass(frozen=True)
class System:
    """`forces = stiffness * (matrix @ movements - offset)` and `matrix.T @ forces = load`.

    The first is compatibility with Hooke's law, and the second is equilibrium. One matrix serves
    both by virtual work: `forces . (matrix @ d) = load . d` for every movement d.

    Lengths are in units of the longest bar, so that every movement compares with an angle and
    every force with a moment. Arrays have the batch axis first, but last in memory, where numpy
    is quickest with it.
    """

    matrix: Sparse
    stiffness: Array
    offset: Array
    load: Array
    imposed: Array
    row_unit: Array
    column_unit: Array
    held: Array
    """By column. This and the masks of rows that follow are the same for all variants."""
    anchored: Array
    """By column: it is held, or is joined stiffly to a clamp, so no free motion moves it."""
    rigid: Array
    one_way: Array

    def of(self, variants: Array) -> "System":
        batched = ("stiffness", "offset", "load", "imposed", "row_unit", "column_unit")
        taken = {name: getattr(self, name)[variants] for name in batched}
        return replace(self, matrix=self.matrix.of(variants), **taken)


def _anchored(frame: Frame, numbering: Numbering, held: Array) -> Array:
    """A beam that does not deform is held at one end if it is at the other."""
    beams = [name for name, bar in frame.bars.items() if not bar.tie and bar.present is None]
    ends = [np.reshape(list(numbering.bar_columns[name].values()), (2, -1)) for name in beams]
    anchored = held.copy()
    while reached := [end for end in ends if anchored[end].all(axis=1).sum() == 1]:
        anchored[np.array(reached)] = True
    return anchored


def assemble(frame: Frame, numbering: Numbering) -> System:
    rows, columns = numbering.shape
    entries: dict[tuple[int, int], Array] = {}
    stiffness, offset = np.zeros((2, rows, frame.count)).mT
    load, imposed = np.zeros((2, columns, frame.count)).mT
    rigid, one_way, is_length = np.zeros((3, rows), bool)
    held = np.zeros(columns, bool)
    longest = np.zeros(frame.count)

    for name, bar in frame.bars.items():
        own, ends, part = numbering.bar_rows[name], numbering.bar_columns[name], element(frame, bar)
        present = 1 if bar.present is None else bar.present
        longest = np.maximum(longest, part.length * present)
        for (i, j), entry in part.deformations.items():
            if i in own and j in ends:
                entries[own[i], ends[j]] = entry if bar.present is None else entry * present
        modes, lines = list(own), list(own.values())
        stiffness.T[lines] = part.stiffnesses.T[modes]
        if bar.short_by is not None or bar.expansion is not None:
            offset.T[lines] = part.offsets.T[modes] * present
        rigid[lines] = bar.rigid
        rigid[own[0]] |= bar.inextensible and bar.through is None
        is_length[own[0]] = True
        if (equivalent := part.equivalent_loads) is not None:
            load[:, list(ends.values())] += equivalent[:, list(ends)]
    for name, link in frame.links.items():
        row = numbering.link_row[name]
        for freedom, weight in link.weights.items():
            if freedom in numbering.column:
                entries[row, numbering.column[freedom]] = np.broadcast_to(weight, frame.count)
        stiffness[:, row] = np.inf if link.stiffness is None else link.stiffness
        offset[:, row] = link.offset
        rigid[row], one_way[row] = link.stiffness is None, link.one_way
        is_length[row] = next(iter(link.weights))[1] < 3
    for freedom, column in numbering.column.items():
        if freedom in frame.loads:
            load[:, column] += frame.loads[freedom]
        if freedom in frame.held:
            held[column], imposed[:, column] = True, frame.held[freedom]

    # A force is multiplied by the unit that divides its movement, so that work is unchanged.
    is_translation = np.array([freedom < 3 for _, freedom in numbering.freedoms])
    row_unit = np.where(is_length[:, None], longest, 1.0).T
    column_unit = np.where(is_translation[:, None], longest, 1.0).T
    at_row, at_column = np.transpose(list(entries))
    values = np.array(list(entries.values()), float)
    values[is_translation[at_column] & ~is_length[at_row]] *= longest
    values[~is_translation[at_column] & is_length[at_row]] /= longest
    stiffness.T[is_length] *= longest**2
    offset.T[is_length] /= longest
    load.T[is_translation] *= longest
    imposed.T[is_translation & held] /= longest
    return System(
        matrix=Sparse(numbering.shape, at_row, at_column, values),
        stiffness=stiffness,
        offset=offset,
        load=load,
        imposed=imposed,
        row_unit=row_unit,
        column_unit=column_unit,
        held=held,
        anchored=_anchored(frame, numbering, held),
        rigid=rigid,
        one_way=one_way,
    )

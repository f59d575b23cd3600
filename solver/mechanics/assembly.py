"""Turns a frame into matrices: a column for each freedom and a row for each deformation."""

from dataclasses import dataclass, replace

import numpy as np

from solver.mechanics import bars
from solver.mechanics.matrices import Sparse
from solver.mechanics.model import Array, Frame


class Numbering:
    """Which columns and rows belong to each node, bar and link."""

    def __init__(self, frame: Frame) -> None:
        self.freedoms = [(node, freedom) for node in frame.nodes for freedom in range(6)]
        self.column = {freedom: column for column, freedom in enumerate(self.freedoms)}
        self.bar_columns: dict[str, list[int]] = {}
        self.bar_rows: dict[str, slice] = {}
        row = 0
        for name, bar in frame.bars.items():
            columns = self.bar_columns[name] = []
            for node in (bar.start, bar.end):
                columns += [self.column[node, freedom] for freedom in range(6)]
                if node in bar.hinges:  # this end turns on its own
                    columns[-3:] = range(len(self.freedoms), len(self.freedoms) + 3)
                    self.freedoms += [(f"the end {node} of {name}", turn) for turn in (3, 4, 5)]
            self.bar_rows[name] = slice(row, row + (1 if bar.tie else 6))
            row = self.bar_rows[name].stop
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
    rigid: Array
    one_way: Array

    def of(self, variants: Array) -> "System":
        batched = ("stiffness", "offset", "load", "imposed", "row_unit", "column_unit")
        taken = {name: getattr(self, name)[variants] for name in batched}
        return replace(self, matrix=self.matrix.of(variants), **taken)


def assemble(frame: Frame, numbering: Numbering) -> System:
    rows, columns = numbering.shape
    entries: dict[tuple[int, int], Array] = {}
    stiffness, offset = np.zeros((2, rows, frame.count)).mT
    load, imposed = np.zeros((2, columns, frame.count)).mT
    rigid, one_way, is_length = np.zeros((3, rows), bool)
    held = np.zeros(columns, bool)
    longest = np.zeros(frame.count)

    for name, bar in frame.bars.items():
        own, ends = numbering.bar_rows[name], numbering.bar_columns[name]
        span = frame.nodes[bar.end] - frame.nodes[bar.start]
        axes, length = bars.local_axes(span), np.linalg.norm(span, axis=1)
        longest = np.maximum(longest, length)
        block = bars.deformations(axes, length)[: own.stop - own.start]
        for i, j in np.argwhere(block.any(axis=2)):
            entries[own.start + i, ends[j]] = block[i, j]
        stiffness[:, own] = bars.stiffnesses(bar, length)[:, : own.stop - own.start]
        rigid[own] = bar.rigid
        rigid[own.start] |= bar.inextensible
        is_length[own.start] = True
        if bar.short_by is not None:
            offset[:, own.start] = -bar.short_by
        if bar.load is not None:
            load[:, ends] += bars.equivalent_loads(bar.load, axes, length)
    for name, link in frame.links.items():
        row = numbering.link_row[name]
        for node, sign in ((link.node, link.sign), (link.other, -link.sign)):
            if node:
                entries[row, numbering.column[node, link.freedom]] = np.full(frame.count, sign)
        stiffness[:, row] = np.inf if link.stiffness is None else link.stiffness
        offset[:, row] = link.offset
        rigid[row], one_way[row] = link.stiffness is None, link.one_way
        is_length[row] = link.freedom < 3
    for freedom, value in frame.loads.items():
        load[:, numbering.column[freedom]] += value
    for freedom, value in frame.held.items():
        held[numbering.column[freedom]] = True
        imposed[:, numbering.column[freedom]] = value

    # A force is multiplied by the unit that divides its movement, so that work is unchanged.
    is_translation = np.array([freedom < 3 for _, freedom in numbering.freedoms])
    row_unit = np.where(is_length[:, None], longest, 1.0).T
    column_unit = np.where(is_translation[:, None], longest, 1.0).T
    at_row, at_column = np.transpose(list(entries))
    values = np.array(list(entries.values())) * column_unit.T[at_column] / row_unit.T[at_row]
    return System(
        matrix=Sparse(numbering.shape, at_row, at_column, values),
        stiffness=stiffness * row_unit**2,
        offset=offset / row_unit,
        load=load * column_unit,
        imposed=imposed / column_unit,
        row_unit=row_unit,
        column_unit=column_unit,
        held=held,
        rigid=rigid,
        one_way=one_way,
    )

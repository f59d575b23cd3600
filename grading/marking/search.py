"""Works a problem under every slip at once, each in a row of one batch."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from bank.template import Template
from grading.kinds.base import Values
from grading.marking.sites import Dialled
from grading.marking.slips import Slip, constant_of, slips_in
from grading.marking.working import Working, compiled
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Number

MAX_SLIPS = 1500
"""Tried for one answer, however long the problem."""

_EDIT = [("dial", int), ("slip", int), ("line", int), ("ratio", int), ("constant", float)]


class Tried(NamedTuple):
    """Slips, one to a row. The first row is the right working."""

    slips: list[Slip]
    weights: Array
    values: Working


class _Table(NamedTuple):
    """The edits of the slips that reach some steps, gathered into cells by dial and row."""

    slips: list[Slip]
    weights: Array
    constants: Array
    ratios: Array
    """An edit multiplies its cell by a constant and by one of the search's ratios."""
    starts: Array
    """Each cell's first edit."""
    cells: dict[int, tuple[Array, slice]]
    """For each dial, its rows and their cells."""


class Search:
    """The slips of one version. It takes no algebra, so it is made when it is first needed."""

    def __init__(self, template: Template) -> None:
        self.steps = Dialled(template)
        self.slips = [Slip("other", 0, ""), *slips_in(template, self.steps)]
        self._tables: dict[frozenset[str], _Table] = {}
        quantities: dict[Expr, int] = {Number(1): 0}
        ratios: dict[tuple[int, int, float], int] = {(0, 0, 1): 0}
        edits = []
        for index, slip in enumerate(self.slips):
            for edit in slip.edits:
                site, ratio = self.steps.sites[edit.site], 0
                constant = constant_of(site, edit)
                if constant is None and edit.to:
                    pair = [quantities.setdefault(q, len(quantities)) for q in (edit.to, site.node)]
                    ratio = ratios.setdefault((pair[0], pair[1], site.power), len(ratios))
                factor = 1 if constant is None else constant**site.power
                edits.append((site.dial, index, site.line, ratio, factor))
        self._edits = np.array(sorted(edits), _EDIT)
        self._quantities = [compiled(quantity) for quantity in quantities]
        self._pairs = np.array([ratio[:2] for ratio in ratios]).T
        self._powers = np.array([ratio[2] for ratio in ratios], float)

    def reach(self, names: Iterable[str]) -> frozenset[str]:
        return frozenset(names).union(*map(self.steps.graph.upstream, names))

    def every_slip(
        self, reads: frozenset[str], also: Iterable[str], true: Working, held: Values
    ) -> Tried:
        """Those that reach `reads`, with the values that they give to these steps and `also`."""
        if reads not in self._tables:
            self._tables[reads] = self._table(self.reach(reads))
        table, ones = self._tables[reads], np.ones(len(self._tables[reads].slips))
        above, below = np.array([quantity(true) for quantity in self._quantities])[self._pairs]
        factors = table.constants * ((above / below) ** self._powers)[table.ratios]
        factors = np.multiply.reduceat(factors, table.starts)

        def setting(dial: int) -> Any:
            if dial not in table.cells:
                return 1.0
            (rows, cells), column = table.cells[dial], ones.copy()
            column[rows] = factors[cells]
            return column

        values = self.steps.work(true, setting, self.reach([*reads, *also]), held)
        return Tried(table.slips, table.weights, values)

    def after(self, slip: Slip, reads: frozenset[str], true: Working) -> Working:
        """These steps, for a student who makes this slip and no other."""
        settings: dict[int, Any] = defaultdict(lambda: 1.0)
        for edit in slip.edits:
            site = self.steps.sites[edit.site]
            ratio = compiled(edit.to)(true) / compiled(site.node)(true) if edit.to else 1.0
            settings[site.dial] = settings[site.dial] * (edit.by * ratio) ** site.power
        values = self.steps.work(true, settings.__getitem__, self.reach(reads), {})
        return Working(lambda name: np.asarray(values[name]).squeeze()[()])

    def _table(self, reach: frozenset[str]) -> _Table:
        reached = np.array([not reach.isdisjoint(line.steps) for line in self.steps.lines], bool)
        edits = self._edits
        chosen = np.union1d(edits["slip"][reached[edits["line"]]], [0])[: MAX_SLIPS + 1]
        edits = edits[np.isin(edits["slip"], chosen)]
        rows = np.searchsorted(chosen, edits["slip"])
        starts = np.unique(edits["dial"] * len(chosen) + rows, return_index=True)[1]
        dials, firsts, counts = np.unique(edits["dial"][starts], True, return_counts=True)
        spans = (slice(first, first + count) for first, count in zip(firsts, counts, strict=True))
        slips = [self.slips[index] for index in chosen]
        return _Table(
            slips,
            np.array([slip.weight for slip in slips]),
            edits["constant"].copy(),
            edits["ratio"].copy(),
            starts,
            {dial: (rows[starts[s]], s) for dial, s in zip(dials.tolist(), spans, strict=True)},
        )


@lru_cache(maxsize=64)
def search_of(template: Template) -> Search:
    return Search(template) if template.whole is template else search_of(template.whole)

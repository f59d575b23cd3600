"""Finds the slips that give a wrong answer, and leaves out those that might give it by chance."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from bank.template import Template
from grading.kinds.base import Values
from grading.marking.sites import Dialled
from grading.marking.slips import Slip, constant_of, slips_in
from grading.marking.working import Formula, Working, compiled
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Number

MAX_SLIPS = 1500
"""Tried for one answer, however long the problem."""

WINDOW = 0.7  # in logarithms: from 30 % below the answer to 40 % above


class _Table(NamedTuple):
    """The slips that reach some steps, one to a row, with their edits laid out as arrays.

    An edit multiplies a cell by a constant and by the ratio of two `quantities`, to a power.
    """

    slips: list[Slip]
    weights: Array
    constants: Array
    """By dial and row."""
    quantities: list[Formula]
    ratios: Array
    """The indices of numerators and of denominators."""
    powers: Array
    cells: Array
    ratio_of_cell: Array


class Search:
    """The slips of one version. It needs no algebra, so it is made when it is first needed."""

    def __init__(self, template: Template) -> None:
        self.steps = Dialled(template)
        self.slips = slips_in(template, self.steps)
        self._tables: dict[frozenset[str], _Table] = {}

    def reach(self, names: Iterable[str]) -> frozenset[str]:
        return frozenset(names).union(*map(self.steps.graph.upstream, names))

    def every_slip(
        self, reads: frozenset[str], also: Iterable[str], true: Working, held: Values
    ) -> tuple[list[Slip], Array, Working]:
        """Those that reach `reads`, their weights, and a row each of these steps and `also`."""
        if reads not in self._tables:
            self._tables[reads] = self._table(self.reach(reads))
        table = self._tables[reads]
        above, below = np.array([quantity(true) for quantity in table.quantities])[table.ratios]
        dials = table.constants.copy()
        factors = ((above / below) ** table.powers)[table.ratio_of_cell]
        np.multiply.at(dials.reshape(-1), table.cells, factors)
        values = self.steps.work(true, list(dials), self.reach([*reads, *also]), held)
        return table.slips, table.weights, values

    def after(self, slip: Slip, true: Working) -> Working:
        """Every step, for a student who makes this slip and no other."""
        dials: list[Any] = [1.0] * len(self.steps.dials)
        for edit in slip.edits:
            site = self.steps.sites[edit.site]
            ratio = compiled(edit.to)(true) / compiled(site.node)(true) if edit.to else 1.0
            dials[site.dial] = dials[site.dial] * (edit.by * ratio) ** site.power
        names = frozenset(self.steps.graph.needs)
        values = self.steps.work(true, dials, names, {})
        return values.assuming({name: np.squeeze(values[name])[()] for name in names})

    def _table(self, reach: frozenset[str]) -> _Table:
        sites, lines = self.steps.sites, self.steps.lines
        reached = {
            i for i, site in enumerate(sites) if not reach.isdisjoint(lines[site.line].steps)
        }
        slips = [s for s in self.slips if any(edit.site in reached for edit in s.edits)]
        slips = [Slip("other", 0, ""), *slips[:MAX_SLIPS]]  # the first row is the right working
        constants = np.ones((len(self.steps.dials), len(slips)))
        quantities: dict[Expr, int] = {Number(1): 0}
        ratios: dict[tuple[int, int, float], int] = {(0, 0, 1): 0}
        cells = []
        for row, slip in enumerate(slips):
            for edit in slip.edits:
                site = sites[edit.site]
                if (constant := constant_of(site, edit)) is not None:
                    constants[site.dial, row] *= constant**site.power
                elif edit.to:
                    pair = [quantities.setdefault(q, len(quantities)) for q in (edit.to, site.node)]
                    ratio = ratios.setdefault((pair[0], pair[1], site.power), len(ratios))
                    cells.append((site.dial * len(slips) + row, ratio))
        columns = np.array(list(ratios)).T
        return _Table(
            slips,
            np.array([slip.weight for slip in slips]),
            constants,
            [compiled(quantity) for quantity in quantities],
            columns[:2].astype(int),
            columns[2],
            *np.array(cells, int).reshape(-1, 2).T.copy(),
        )


@lru_cache(maxsize=64)
def search_of(template: Template) -> Search:
    return Search(template) if template.whole is template else search_of(template.whole)


def beyond_chance(ratios: Array, weights: Array, precision: float, chance: float) -> list[int]:
    """The rows whose result, given over the answer, is near enough to 1 to explain it; best first.

    A row's evidence is its weight, less for each step by which it misses. The bar is set so that
    the rows around the answer would pass it for just `chance` of the numbers there: the more slips
    there are to try, the more usual one must be, or the better it must fit.
    """
    misses = np.log(ratios)
    if not (abs(misses) <= precision).any():
        return []
    rows, step = np.flatnonzero(abs(misses) < WINDOW / 2), precision / 4
    misses, usual = misses[rows], np.log(weights[rows])
    # Rows come in order of weight, so the first with each result speaks for it.
    best = usual[np.sort(np.unique(misses.round(6), return_index=True)[1])]
    # A result passes within step * (its weight - bar) on either side. Those widths must add up.
    bar = ((best.cumsum() - chance * WINDOW / (2 * step)) / np.arange(1, len(best) + 1)).max()
    evidence = usual - (abs(misses) / step).round(2)
    passing = np.flatnonzero((evidence >= bar) & (abs(misses) <= precision))
    return [int(rows[i]) for i in sorted(passing, key=lambda i: -evidence[i])]

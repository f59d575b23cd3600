"""Which of the slips that are tried fit a wrong answer too well for it to be chance."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bank.kinds.stepped import mistaken_answers
from grading.answers import Judgement
from grading.kinds.base import ROUND, Marker
from grading.marking.follow_through import Claim
from grading.marking.search import search_of
from grading.marking.slips import USUAL, Slip
from grading.marking.working import Working
from solver.expressions.functions import Array

CHANCE = 0.08
"""The share of the wrong numbers around any answer that slips may explain."""

_WINDOW = 0.7  # in logarithms: from 30 % below the answer to 40 % above
_DECLARED_WIDTH = 0.02  # one per cent on either side
_RIVALS = 8  # slips that fit one answer, to be told apart by the others


def fitting_slips(
    part: Marker[Any],
    judged: Judgement,
    true: Working,
    before: Sequence[Claim],
    inputs: Sequence[Claim],
    on_top: bool,
) -> list[Slip]:
    """Those that give this answer and agree with the ones `before` it, likeliest first.

    `inputs` are the wrong answers that it is found from. A slip must give those too, unless it is
    a second one, made `on_top` of them.
    """
    if not (precision := part.precision(judged)):
        return []
    template = part.instance.template
    before = [said for said in before if not (on_top and said.wrong)]
    given = {said.step: said.value for said in inputs}
    slips, weights, values = search_of(template).every_slip(
        part.reads(), [said.step for said in before], true, given if on_top else {}
    )
    ratios = part.ratios(judged, values)
    if not np.count_nonzero(abs(ratios - 1) <= precision):
        return []

    def unchanged(name: str) -> Array:
        step = template.key_steps[name]
        return template.step_parts[name].passes(true[step], values[step])

    live = weights >= USUAL if precision == ROUND else weights > 0
    if part.name in template.step_parts:
        live &= ~unchanged(part.name)
    for said in before:
        gives = said.wrong and template.step_parts[said.part].passes(values[said.step], said.value)
        live &= gives if said in inputs else gives | unchanged(said.part)
    chance = _left_by_declared(part, judged) / (2 if inputs else 1)
    rows = _beyond_chance(np.where(live, ratios, np.nan), weights, precision, chance)[:_RIVALS]
    return [slips[row] for row in rows if part.general or _shows(part, judged, values, row, inputs)]


def _shows(
    part: Marker[Any], judged: Judgement, values: Working, row: int, inputs: Sequence[Claim]
) -> bool:
    own = Working(lambda name: values[name][row] if np.ndim(values[name]) else values[name])
    return part.earned(judged, own) == 1 and not part.trivial(own, {said.step for said in inputs})


def _left_by_declared(part: Marker[Any], judged: Judgement) -> float:
    """What the declared mistakes around an answer leave of the chance."""
    if not (declared := [*mistaken_answers(part.instance, part.name).values()]):
        return CHANCE
    step = part.instance.template.key_steps[part.name]
    ratios = part.ratios(judged, {step: np.array(declared, float)})
    near = np.count_nonzero(abs(np.log(ratios)) < _WINDOW / 2)
    return float(max(CHANCE - near * _DECLARED_WIDTH / _WINDOW, CHANCE / 2))


def _beyond_chance(ratios: Array, weights: Array, precision: float, chance: float) -> list[int]:
    """The rows whose result, given over the answer, is near enough to 1 to explain it; best first.

    A row's evidence is its weight, less for each step by which it misses. The bar is set so that
    the rows around the answer would pass it for just `chance` of the numbers there: the more slips
    there are to try, the more usual one must be, or the better it must fit.
    """
    misses = np.log(ratios)
    rows, step = np.flatnonzero(abs(misses) < _WINDOW / 2), precision / 4
    if not rows.size:
        return []
    misses, usual = misses[rows], np.log(weights[rows])
    # Rows come in order of weight, so the first with each result speaks for it.
    best = usual[np.sort(np.unique(misses.round(6), return_index=True)[1])]
    # A result passes within step * (its weight - bar) on either side. Those widths must add up.
    bar = ((best.cumsum() - chance * _WINDOW / (2 * step)) / np.arange(1, len(best) + 1)).max()
    evidence = usual - (abs(misses) / step).round(2)
    passing = np.flatnonzero((evidence >= bar) & (abs(misses) <= precision))
    return [int(rows[i]) for i in sorted(passing, key=lambda i: -evidence[i])]

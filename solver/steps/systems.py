"""Goes on from some unknowns of a system to the others, as a student does from a redundant."""

from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from solver.expressions.functions import Array
from solver.steps.batch import Batch
from solver.steps.spec import Case, Step

_SINGULAR = 1e10


def case_taken(step: Step, batch: Batch) -> Case:
    """For a batch of one variant."""
    return next((c for c in step.cases if c.when is None or batch.value(c.when)[0]), step)


def completions(step: Step, batch: Batch, given: Mapping[str, float]) -> Iterator[dict[str, float]]:
    """The unknowns that are not given, from each choice of as many linear equations.

    The equations cannot all hold once a given value is wrong, and a student may use any of them.
    """
    case = case_taken(step, batch)
    others = [name for name in case.solve if name not in given]
    if not others:
        return
    start = np.array([batch[name][0] for name in others], float)
    sizes = np.where(start == 0, 1, np.abs(start))

    def residuals(point: Array) -> Array:
        at_point = batch.assuming({**given, **dict(zip(others, point, strict=True))})
        return np.array([at_point.value(equation.residual)[0] for equation in case.equations])

    at_start = residuals(start)
    slopes = np.transpose([residuals(start + move) - at_start for move in np.diag(sizes)])
    scales = np.abs(slopes).max(axis=1)
    for rows in map(
        list, combinations(np.flatnonzero(np.isfinite(scales) & (scales > 0)), len(others))
    ):
        matrix = slopes[rows] / scales[rows, None]
        if np.linalg.cond(matrix) < _SINGULAR:
            moves = np.linalg.solve(matrix, -at_start[rows] / scales[rows])
            yield dict(zip(others, (start + moves * sizes).tolist(), strict=True))

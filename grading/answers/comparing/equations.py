"""Whether two equations hold for the same values of their symbols. Each is given as a residual."""

from collections.abc import Container
from functools import partial

import numpy as np

from grading.answers.comparing.decimals import MARGIN, Decimals, as_written, fitted
from grading.answers.comparing.equivalence import BRANCHING, redrawn, same_value, uses
from grading.answers.comparing.estimates import Points
from grading.answers.comparing.exact import identical
from grading.answers.comparing.roots import Roots, roots
from grading.answers.comparing.sampling import DEFAULT_DOMAIN, generic, sample
from grading.answers.keys import FormulaKey
from solver.expressions.tree import Apply, Expr, Number, names_in

_RANGE_BOUND = BRANCHING | {"sin", "cos", "tan"}
"""Only the ranges say which branch or which turn is meant."""
_ENOUGH = 4


def same_equation(answer: Expr, reference: Expr, key: FormulaKey, decimals: Decimals) -> bool:
    ranged = bool(key.functions) or uses(Apply("-", (answer, reference)), _RANGE_BOUND)
    # Among values of one size, no term hides behind a larger one.
    points = Points(partial(sample, key) if ranged else generic)
    everywhere = [points, Points(generic)] if ranged else [points]
    if any(_says_less(answer, reference, as_written(each, decimals)) for each in everywhere):
        return False
    if key.functions:
        return _one_sign(answer, reference, as_written(points, decimals)) and same_value(
            *_crossed(answer, reference, key.functions), points, decimals
        )
    crossed = _crossed(answer, reference, key.names)
    if not decimals and identical(*crossed):
        return True
    same = _same_roots(answer, reference, key, points, decimals, ranged)
    return same_value(*crossed, points, decimals) if same is None else same


def _crossed(answer: Expr, reference: Expr, varying: Container[str]) -> tuple[Expr, Expr]:
    """Equal if one residual is the other times a factor that holds nothing `varying`."""
    return (
        Apply("*", (answer, redrawn(reference, varying))),
        Apply("*", (redrawn(answer, varying), reference)),
    )


def _says_less(answer: Expr, reference: Expr, points: Points) -> bool:
    """Whether it holds at points taken at random, as 1 = 1 does."""
    if identical(answer, Number(0.0)):
        return True
    (found, noise), (wanted, own_noise) = points.estimate(answer), points.estimate(reference)
    idle = (abs(found) <= noise) & np.isfinite(noise) & (abs(wanted) > own_noise)
    return bool(idle.mean() > 0.1)


def _one_sign(answer: Expr, reference: Expr, points: Points) -> bool:
    """A factor like x - a is zero somewhere, and there the answer says nothing."""
    signs = np.sign(points.estimate(answer).value) * np.sign(points.estimate(reference).value)
    return bool(min(np.mean(signs > 0), np.mean(signs < 0)) < 0.05)


def _same_roots(
    answer: Expr, reference: Expr, key: FormulaKey, points: Points, decimals: Decimals, ranged: bool
) -> bool | None:
    """None if that cannot tell: no root is found, or both have decimals that may move."""
    if names_in(reference) & decimals.keys():
        if names_in(answer) & decimals.keys():
            return None
        answer, reference = reference, answer
    domains = {name: key.symbols.get(name, DEFAULT_DOMAIN) for name in key.names}
    used = names_in(answer, reference)
    signed = {name: domain.low < 0 for name, domain in domains.items() if name in used}
    if not signed:
        return None
    wanted = roots(reference, points, signed)
    if wanted.error.size < _ENOUGH:  # R + S = 0 takes one of them to be negative
        signed = dict.fromkeys(signed, True)
        wanted = roots(reference, points, signed)
    if wanted.error.size < _ENOUGH:
        return None

    def in_range(found: Roots) -> Roots:
        inside = [(domains[n].low <= v) & (v <= domains[n].high) for n, v in found.values.items()]
        return found.only(np.all(inside, axis=0))

    if ranged := ranged and in_range(wanted).error.size >= _ENOUGH:
        wanted = in_range(wanted)
    if decimals:
        if not _near(answer, wanted, decimals):
            return False
        decimals = fitted(answer, wanted.points(), decimals)
    if _holding(answer, wanted, decimals) < _ENOUGH:
        return False
    found = roots(answer, as_written(points, decimals), signed)
    return _holding(reference, in_range(found) if ranged else found, {}) >= 0


def _holding(residual: Expr, found: Roots, decimals: Decimals) -> int:
    """At how many of the points it holds, or -1 if it fails at one where it is real."""
    value, noise = as_written(found.points(), decimals).estimate(residual)
    value, noise, _ = np.broadcast_arrays(value, noise, found.error)
    real = np.isfinite(value) & np.isfinite(noise)
    return int(real.sum()) if (abs(value) <= MARGIN * noise)[real].all() else -1


def _near(residual: Expr, found: Roots, decimals: Decimals) -> bool:
    """Whether, as it stands, moving the symbols by the tolerance would make it hold."""
    rtol = max(decimal.rtol for decimal in decimals.values())
    points = as_written(found.points(), decimals)
    gap = points.estimate(residual).value
    moved = (points.but({name: values * (1 + rtol)}) for name, values in found.values.items())
    reach = sum(abs(each.estimate(residual).value - gap) for each in moved)
    return bool(np.mean(abs(gap) <= 2 * reach) >= 0.25)

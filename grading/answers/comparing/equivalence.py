"""Whether two formulas have the same value over their symbols' ranges."""

from collections.abc import Container

import numpy as np

from grading.answers.comparing.decimals import MARGIN, Decimals, as_written, fitted
from grading.answers.comparing.estimates import Points
from grading.answers.comparing.exact import identical
from grading.answers.comparing.sampling import generic, label
from solver.expressions.tree import PI, Apply, Derivative, Expr, Name, walk

BRANCHING = frozenset({"abs", "sign", "min", "max", "if", "ceil", "floor", "round"})
_TRUSTED = 1e-6
"""A value with a larger relative error than this proves nothing by agreeing."""
_TINY = 1e-290


def same_value(
    answer: Expr, reference: Expr, points: Points, decimals: Decimals | None = None
) -> bool:
    """Exactly, once the `decimals` have been given the values that they were rounded from."""
    if not decimals:
        exactly = points.exact.identical(answer, reference)
        return _agree(answer, reference, points, 1) if exactly is None else exactly
    written = as_written(points, decimals)
    found, wanted = written.estimate(answer).value, written.estimate(reference).value
    # 1000.5x - 1000x could be fitted to any multiple of x, so it must be near as it stands.
    reach = sum({decimal.rtol for decimal in decimals.values()}, _TRUSTED)
    near, real = abs(found - wanted) <= reach * abs(wanted), np.isfinite(found - wanted)
    if near.sum() < real.sum() / 4:
        return False
    exact = fitted(Apply("-", (answer, reference)), points, decimals)
    return _agree(answer, reference, as_written(points, exact), MARGIN)


def _agree(answer: Expr, reference: Expr, points: Points, margin: float) -> bool:
    """Where the ranges leave too few digits to tell, an identity still holds elsewhere."""

    def elsewhere(scale: float) -> Points:
        return Points(lambda name: points.values(name) if name[0] == "#" else scale * generic(name))

    for scale in (None, 1, 1e-4):
        agreed = _evidence(answer, reference, elsewhere(scale) if scale else points, margin)
        if agreed is not None:
            return agreed
    return False


def _evidence(answer: Expr, reference: Expr, points: Points, margin: float) -> bool | None:
    (found, noise), (wanted, own_noise) = points.estimate(answer), points.estimate(reference)
    count = np.count_nonzero  # several times as quick as any, all and sum
    gap, allowed = abs(found - wanted), margin * (noise + own_noise) + _TINY
    if count(gap > allowed):
        return False
    gap, size = np.atleast_1d(gap), abs(wanted)
    defined = np.isfinite(size + own_noise) | np.zeros(gap.shape, bool)
    if count(unreal := np.isnan(gap) & defined):
        # √a·√a is a wherever it is real, but that says nothing of a key's other branches.
        if uses(reference, BRANCHING) or count(unreal) > 0.95 * count(defined):
            return False
        defined &= ~unreal
    close = (gap <= allowed) & np.isfinite(gap)
    if not 0 < count(defined) == count(close & defined):
        return False
    if count(sizeable := size > _TINY):
        defined &= sizeable  # whatever underflows agrees
    elif not count(own_noise > _TINY) and uses(reference, {"exp"}):
        return None
    else:
        size = np.asarray(1.0)
    trusted = defined & (noise <= _TRUSTED * size + 1000 * own_noise)
    return True if count(trusted) >= max(count(defined) / 4, 1) else None


def ill_conditioned(expr: Expr) -> bool:
    """Whether huge terms cancel, whatever the key and its ranges."""
    if identical(expr, expr):
        return False
    value, noise = Points(generic).estimate(expr)
    return bool(np.mean(noise > _TRUSTED * np.maximum(abs(value), 1)) > 0.75)


def uses(expr: Expr, operators: Container[str]) -> bool:
    return any(isinstance(node, Apply) and node.operator in operators for node in walk(expr))


def redrawn(expr: Expr, chosen: Container[str]) -> Expr:
    """With other values for the chosen symbols and their derivatives."""
    if isinstance(expr, Apply):
        return Apply(expr.operator, tuple(redrawn(a, chosen) for a in expr.arguments))
    if isinstance(expr, Name | Derivative) and expr != PI and label(expr).rstrip("'") in chosen:
        return Name(label(expr) + "~")
    return expr

"""Whether two formulas, or two equations, say the same over their symbols' ranges."""

from collections.abc import Container

import numpy as np

from grading.answers.comparing.estimates import estimate
from grading.answers.comparing.exact import identical
from grading.answers.comparing.sampling import label
from grading.answers.keys import FormulaKey
from solver.expressions.tree import PI, Apply, Derivative, Equation, Expr, Name, Number

_ZERO = Number(0.0)
_TRUSTED = 1e-6
"""A value with a larger relative error than this proves nothing by agreeing."""


def same_value(answer: Expr, reference: Expr, key: FormulaKey, rtol: float) -> bool | None:
    """Exactly, if `rtol` is zero. None if cancellation leaves the answer too few digits to tell."""
    exactly = identical(answer, reference)
    if exactly or (exactly is False and not rtol):
        return exactly
    with np.errstate(all="ignore"):
        found, wanted = estimate(answer, key), estimate(reference, key)
        gap, size, noise, own_noise = np.broadcast_arrays(
            abs(found.value - wanted.value), abs(wanted.value), found.error, wanted.error
        )
        defined = np.isfinite(size + own_noise)
        close = (gap <= rtol * size + noise + own_noise) & np.isfinite(gap)
        if not defined.any() or close[defined].mean() < 0.5:
            return False
        if rtol and not close[defined].all():
            # Where terms nearly cancel, a fairly rounded coefficient is off by more than rtol.
            close |= gap <= estimate(answer, key, rtol).error + estimate(reference, key, rtol).error
        if not close[defined].all():
            return False
        trusted = noise <= _TRUSTED * (size if size.any() else 1.0) + 1000 * own_noise
        return True if trusted[defined].mean() >= 0.25 else None


def same_equation(
    answer: Equation, reference: Equation, key: FormulaKey, rtol: float
) -> bool | None:
    """The residuals keep one ratio, not zero, while all that the factor may not hold is redrawn."""
    found, wanted = answer.residual, reference.residual
    if vanishes(found, key):
        return False
    varying = {*key.functions, *key.functions.values()} or key.names
    left = Apply("*", (found, redrawn(wanted, varying)))
    return same_value(left, Apply("*", (redrawn(found, varying), wanted)), key, rtol)


def vanishes(expr: Expr, key: FormulaKey) -> bool:
    return same_value(expr, _ZERO, key, 0.0) is not False


def redrawn(expr: Expr, chosen: Container[str]) -> Expr:
    """With other values for the chosen symbols and their derivatives."""
    if isinstance(expr, Apply):
        return Apply(expr.operator, tuple(redrawn(a, chosen) for a in expr.arguments))
    if isinstance(expr, Name | Derivative) and expr != PI and label(expr).rstrip("'") in chosen:
        return Name(label(expr) + "~")
    return expr

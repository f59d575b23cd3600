"""Points given by hand."""

from django.utils.translation import gettext as _

from solver.errors import TorsorError

_ROUNDING = 0.005  # a part's points are shown to two decimals


def credit_for(points: float, worth: float) -> float:
    """As a share of a part that is `worth` so many. Its points as they are shown earn all of it."""
    if points > worth + _ROUNDING:
        raise TorsorError(_("That is more than the part is worth."))
    return 1.0 if points and points >= min(worth, round(worth, 2)) else points / worth

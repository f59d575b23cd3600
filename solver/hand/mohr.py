"""Mohr's circle, which serves stresses, strains and second moments of area alike."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from solver.hand.laws import Holds, by_cases, law
from solver.hand.notebook import Notebook, steady_sign
from solver.hand.polynomials import ZERO, Poly
from solver.hand.writing import call


@dataclass
class Circle:
    book: Notebook
    x: Poly
    y: Poly
    xy: Poly
    let: Callable[[str, Poly], Poly]
    """Names avg, R, 1, 2, their kin where there is no shear (1 as is), and the directions."""

    def _law(self, text: str, **more: Poly) -> Poly:
        return law(self.book, text, x=self.x, y=self.y, xy=self.xy, **more)

    @cached_property
    def centre(self) -> Poly:
        return self.let("avg", self._law("(x + y)/2"))

    @cached_property
    def radius(self) -> Poly:
        return self.let("R", self._law("hypot((x - y)/2, xy)"))

    def principal(self, which: str) -> Poly:
        """The greater (1) or the lesser (2)."""
        sign = 1 if which == "1" else -1
        if self.xy:
            return self.let(which, self._law("c + R", c=self.centre, R=self.radius * sign))
        order = steady_sign((self.x - self.y) * sign)
        either = call("max" if sign > 0 else "min", self.x, self.y)
        return self.let(f"{which} as is", {1: self.x, -1: self.y}.get(order, either))

    @cached_property
    def turn(self) -> Poly:
        """To the principal axes, within 45° either way."""

        def angle(holds: Holds) -> Poly:
            if holds(self.x, "==", self.y):
                return self._law("45[deg]")
            return self._law("1/2*atan(twice/(x - y))", twice=2 * self.xy)

        return self.let("theta_p", by_cases(angle)) if self.xy else ZERO

    def direction(self, which: str) -> Poly:
        """Of the greater principal value (1) or the lesser (2); or of the greatest shear (s)."""
        turn = self.turn

        def beyond(holds: Holds) -> Poly:
            sign = "-" if holds(turn, ">", ZERO) else "+"
            return self._law(f"turn {sign} {45 if which == 's' else 90}[deg]", turn=turn)

        def angle(holds: Holds) -> Poly:
            ways = (turn, by_cases(beyond))[:: 1 if which == "1" else -1]
            if holds(self.x, "==", self.y):
                return ways[holds(self.xy, "<", ZERO)]
            return call("if", call(">", self.x, self.y), *ways)  # shown even if it always holds

        return self.let(f"theta_{which}", by_cases(beyond if which == "s" else angle))

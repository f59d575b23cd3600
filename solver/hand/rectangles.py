"""A section of rectangles: their areas, its centroid, and the parallel-axis theorem."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from solver.expressions.tree import PI, Expr
from solver.hand.laws import law, span, summed
from solver.hand.materials import Materials
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase, Word
from solver.hand.polynomials import ONE, ZERO, Poly, added, gathered
from solver.hand.writing import bracket, call, intact
from solver.sections.layouts import WEBS


class Box(NamedTuple):
    """A rectangle of a section, by its centre."""

    b: Poly
    h: Poly
    y: Poly
    z: Poly

    def centre(self, axis: str) -> Poly:
        return self.y if axis == "y" else self.z

    def depth(self, axis: str) -> Poly:
        """Along that axis."""
        return self.h if axis == "y" else self.b

    def width(self, axis: str) -> Poly:
        """Across it."""
        return self.b if axis == "y" else self.h

    def edge(self, axis: str, side: int) -> Poly:
        return self.centre(axis) + self.depth(axis) * side / 2


def outermost(places: list[Poly], sign: int) -> Poly:
    """The greatest (1) or least (-1)."""
    rivals: list[Poly] = []
    for place in places:
        if not any(steady_sign((rival - place) * sign) > 0 for rival in rivals):
            rivals = [r for r in rivals if steady_sign((place - r) * sign) <= 0] + [place]
    return call("max" if sign > 0 else "min", *rivals) if rivals[1:] else rivals[0]


class Rectangles(Materials):
    """Places are measured from the lowest fibre, and from the leftmost."""

    @cached_property
    def tilt(self) -> Poly:
        """Its turn, unless that is by right angles."""
        turn = self.book.given(self.spec.turn)
        quarters = turn.values / self.book.given(PI).values * 2
        return turn if abs(quarters - quarters[0].round()).max() > 1e-9 else ZERO

    @cached_property
    def quarter_turns(self) -> int:
        if self.tilt:
            raise Underivable(f"The section of {self.name} is turned by other than right angles.")
        turns = self.book.given(self.spec.turn).values / self.book.given(PI).values * 2
        return round(float(turns[0])) % 4

    def _placed(self, box: Box) -> Box:
        flip = self.spec.flip
        box = box._replace(y=-box.y if flip == "y" else box.y, z=-box.z if flip == "z" else box.z)
        for _ in range(self.quarter_turns):
            box = Box(box.h, box.b, box.z, -box.y)
        return box

    @cached_property
    def _loose(self) -> dict[str, Box]:
        sizes = self.spec.rectangles().items()
        return {name: self._placed(Box(*map(self.book.given, each))) for name, each in sizes}

    def _origin(self, axis: str) -> Poly:
        return outermost([box.edge(axis, -1) for box in self._loose.values()], -1)

    @cached_property
    def boxes(self) -> dict[str, Box]:
        y, z = map(self._origin, "yz") if self._loose else (ZERO, ZERO)
        return {name: box._replace(y=box.y - y, z=box.z - z) for name, box in self._loose.items()}

    def pieces(self, part: str) -> tuple[str, ...]:
        return self.spec.parts.get(part) or tuple(self.boxes)

    def edge(self, axis: str, side: int, part: str = "") -> Poly:
        return outermost([self.boxes[name].edge(axis, side) for name in self.pieces(part)], side)

    def _each(self, quantity: str, name: str, formula: Callable[[str], Poly], say: str) -> Poly:
        """A step for one rectangle, which its twins share."""
        own = formula(name)
        twins = [other for other in self.boxes if formula(other).terms == own.terms]
        if not twins[1:]:
            return self.let(quantity, own, name if len(self.boxes) > 1 else "", say)
        if self.spec.plates:
            each = [Phrase("quoted", part=Word(twin)) for twin in twins]
            return self.let(quantity, own, twins[0], say, of=Phrase("of each part", parts=each))
        wall = "web" if name in WEBS else "flange"
        return self.let(quantity, own, wall, say, of=Phrase(f"of each {wall}"))

    def area(self, name: str) -> Poly:
        def formula(each: str) -> Poly:
            return intact(self.boxes[each].b) * intact(self.boxes[each].h)

        return self._each("A", name, formula, "constant A")

    def whole_area(self, part: str = "") -> Poly:
        return self.let("A", gathered(list(map(self.area, self.pieces(part)))), part)

    def weight(self, name: str) -> Poly:
        """Each material counts by its modulus."""
        return bracket(self.modulus("E", name)) if self.composite else ONE

    def _is_centred(self, axis: str, place: Poly) -> bool:
        return added(
            self.weight(name) * box.b * box.h * (box.centre(axis) - place)
            for name, box in self.boxes.items()
        ).vanishes

    def is_symmetric(self, axis: str) -> bool:
        return self._is_centred(axis, self.edge(axis, 1) / 2)

    def place(self, name: str, axis: str) -> Poly:
        """Of a rectangle's centre. It has a step only if the centroid has to be found."""
        if self.spec.profile or self.is_symmetric(axis):
            return self.boxes[name].centre(axis)
        return self._each(axis, name, lambda n: span(self.boxes[n].centre(axis)), f"place {axis}")

    def centroid(self, axis: str) -> Poly:
        if self.spec.profile:
            row: dict[str, Expr] = self.spec.tabulated()
            h, b, z_c = (self.book.given(row[column]) for column in ("h", "b", "z_c"))
            centre = Box(ZERO, ZERO, h / 2, ZERO if z_c.equals(b / 2) else z_c - b / 2)
            return self._placed(centre).centre(axis) - self._origin(axis)
        if self.is_symmetric(axis):
            return self.edge(axis, 1) / 2
        weights = [self.weight(name) * self.area(name) for name in self.boxes]
        places = [self.place(name, axis) for name in self.boxes]
        moment = summed(gathered([w * place for w, place in zip(weights, places, strict=True)]))
        if self.composite:
            whole, say = self.let("EA", gathered(weights), say="bonded rigidity"), "weighted"
        else:
            whole, say = self.whole_area(), "centroid"
        formula = law(self.book, "moment/whole", moment=moment, whole=whole)
        return self.let(f"{axis}_c", formula, say=say, measured=Phrase(f"measured {axis}"))

    def arm(self, name: str, axis: str) -> Poly:
        """From the centroid to a rectangle's centre."""
        centroid = self.centroid(axis)
        return span(self.place(name, axis) - centroid)

    def second_moment(self, quantity: str, part: str = "") -> Poly:
        """Iy, Iz or Iyz, about the centroid of the whole."""
        if quantity == "Iyz":
            products = [
                law(self.book, "A*y*z", A=self.area(n), y=self.arm(n, "y"), z=self.arm(n, "z"))
                for n in self.pieces(part)
            ]
            return self.let(quantity, gathered(products), part)
        axis = "y" if quantity == "Iz" else "z"
        if not part and (hollowed := self._hollowed(axis)):
            return self.let(quantity, hollowed, say="hollowed")

        def formula(name: str) -> Poly:
            box, arm = self.boxes[name], self.arm(name, axis)
            sizes = {"b": intact(box.width(axis)), "h": intact(box.depth(axis))}
            return law(self.book, "b*h**3/12 + A*d**2", **sizes, A=self.area(name), d=arm)

        shares = [
            self._each(quantity, n, formula, "parallel axes" if self.arm(n, axis) else "constant I")
            for n in self.pieces(part)
        ]
        return self.let(quantity, gathered(shares), part, "shares of I")

    def _hollowed(self, axis: str) -> Poly:
        """Two like flanges and what lies between: a full rectangle, less its voids."""
        if not (self.spec.walled and "top" in self.boxes):
            return ZERO
        if (axis == "y") == bool(self.quarter_turns % 2):
            return ZERO
        webs = [self.boxes[name] for name in self.pieces("web")]
        b, h = self.boxes["top"].width(axis), self.edge(axis, 1)
        void, clear = b - added(web.width(axis) for web in webs), webs[0].depth(axis)
        sizes = {"b": b, "h": h, "void": void, "clear": clear}
        text = "b*h**3/12 - void*clear**3/12"
        return law(self.book, text, **{name: intact(size) for name, size in sizes.items()})

"""Sections in torsion that are not round: Bredt's cell, open walls, and the solid rectangle."""

from functools import cached_property
from typing import NamedTuple

from solver.hand.laws import law, summed
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import Poly, gathered
from solver.hand.rectangles import Box, Rectangles, outermost
from solver.hand.writing import intact
from solver.sections.layouts import WEBS

ACROSS = {"y": "z", "z": "y"}

# Saint-Venant's series, from which the tables are made, in the ratio r of the sides.
_STIFFNESS = "(1 - 192/(pi**5*r)*(1.00452376279514 - {}))/3".format(
    " - ".join(f"(1 - tanh({n}*pi*r/2))/{n**5}" for n in (1, 3, 5))
)
_STRENGTH = "c/(1 - 8/pi**2*({}))".format(
    " + ".join(f"1/({n * n}*cosh(min({n}*pi*r/2, 99)))" for n in range(1, 13, 2))
)


class Solid(NamedTuple):
    long: Poly
    short: Poly
    c_1: Poly
    J: Poly


def solid_rectangle(shape: Rectangles) -> Solid:
    book, (box,) = shape.book, shape.boxes.values()
    long, short = (
        shape.let(name, outermost([box.b, box.h], sign), say=f"side {name}")
        for name, sign in (("a", 1), ("b", -1))
    )
    r = book.let(shape.names("r"), long / short, Phrase("aspect", of=shape.of), early=True)

    def listed(name: str, series: Poly) -> Poly:
        say = Phrase(f"coefficient {name}")
        return book.let(shape.names(name), series, say, early=True, looked_up=True)

    c_2 = listed("c_2", law(book, _STIFFNESS, r=r))
    J = shape.let("J", law(book, "c*a*b**3", c=c_2, a=long, b=short), say="solid constant")
    return Solid(long, short, listed("c_1", law(book, _STRENGTH, r=r, c=c_2)), J)


class Wall(NamedTuple):
    box: Box
    axis: str
    """That it runs along."""

    @property
    def thickness(self) -> Poly:
        return self.box.width(self.axis)

    @property
    def offset(self) -> Poly:
        """The other coordinate of its mid-line."""
        return self.box.centre(ACROSS[self.axis])


class ThinWalls:
    def __init__(self, shape: Rectangles) -> None:
        self.shape, self.book = shape, shape.book

    @cached_property
    def walls(self) -> dict[str, Wall]:
        shape, walls = self.shape, {}
        for name, box in shape.boxes.items():
            flat = (name in WEBS) == bool(shape.quarter_turns % 2)
            flat = bool((box.b.values > box.h.values).any()) if shape.spec.plates else flat
            walls[name] = Wall(box, "z" if flat else "y")
        return walls

    def joined(self, name: str) -> list[Wall]:
        """The walls that meet it at right angles."""
        own = self.walls[name]
        return [
            other
            for other in self.walls.values()
            if other.axis != own.axis
            and all(
                steady_sign(first.box.edge(axis, 1) - second.box.edge(axis, -1)) > 0
                for axis in "yz"
                for first, second in ((own, other), (other, own))
            )
        ]

    def midline(self, name: str) -> list[Poly]:
        """Its two ends. A wall that ends on another, or in a corner, ends on its mid-line."""
        box, axis = self.walls[name]
        ends = []
        for side in (-1, 1):
            end = box.edge(axis, side)
            met = (
                other.offset
                for other in self.joined(name)
                if steady_sign((other.box.edge(axis, side) - end) * side) > 0
            )
            ends.append(next(met, end))
        return ends

    def length(self, name: str) -> Poly:
        start, end = self.midline(name)
        return intact(end - start)

    @cached_property
    def closed(self) -> bool:
        joints = [len(self.joined(name)) for name in self.walls]
        closed = sum(joints) >= 2 * len(joints)
        if not all(joints) or (closed and len(joints) > 4):
            raise Underivable(
                f"The torsion of {self.shape.name} is worked by hand only for thin walls that are "
                "open, or make one cell."
            )
        return closed

    def constant(self, part: str = "") -> Poly:
        book, sizes = self.book, {n: (self.length(n), w.thickness) for n, w in self.walls.items()}
        if not self.closed:
            own = (sizes[name] for name in self.shape.pieces(part))
            terms = [law(book, "L*t**3/3", L=L, t=t) for L, t in own]
            return self.shape.let("J", gathered(terms), part, "open constant")
        around = summed(gathered([law(book, "L/t", L=L, t=t) for L, t in sizes.values()]))
        J = law(book, "4*A**2/around", A=self.enclosed, around=around)
        return self.shape.let("J", J, say="closed constant")

    @property
    def enclosed(self) -> Poly:
        if tube := self.shape.spec.thin_tube:
            return self.shape.let("A_m", law(self.book, "pi*d**2/4", d=self.book.given(tube[0])))
        sides = {wall.axis: self.length(name) for name, wall in self.walls.items()}
        return self.shape.let("A_m", sides["z"] * sides["y"])

    def thickness(self, part: str, sign: int) -> Poly:
        """Of the thickest wall (1) or the thinnest (-1)."""
        if tube := self.shape.spec.thin_tube or self.shape.spec.slit_tube:
            return self.book.given(tube[1])
        first, *others = (self.walls[name].thickness for name in self.shape.pieces(part))
        return outermost([first, *others], sign)

    @property
    def eccentricity(self) -> Poly:
        """Of a channel's shear centre, from the mid-line of its web."""
        b, h = (
            self.shape.let(name, self.length(wall), say=f"midline {name}")
            for name, wall in (("b_m", "top"), ("h_m", "web"))
        )
        tf, tw = self.walls["top"].thickness, self.walls["web"].thickness
        text = "3*b**2/(6*b + h)" if tf.equals(tw) else "3*b**2*tf/(6*b*tf + h*tw)"
        return self.shape.let("e", law(self.book, text, b=b, h=h, tf=tf, tw=tw))

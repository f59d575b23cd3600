"""The torsion of thin-walled sections: Bredt's theory for a box, and L t³/3 for open ones."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.expressions.tree import PI
from solver.hand.notebook import Notebook, Underivable
from solver.hand.polynomials import Poly, added, gathered
from solver.hand.writing import bracket, over
from solver.sections.spec import Section


@dataclass
class ThinWalls:
    book: Notebook
    spec: Section
    member: str
    let: Callable[[str, Poly], Poly]
    """Names a constant of the section."""

    def constant(self) -> list[Poly]:
        if self.spec.box:
            (b, tw), (h, tf) = self.midlines
            return [over(2 * self.enclosed**2, b / tf + h / tw)]
        return gathered([bracket(length) * bracket(t) ** 3 / 3 for length, t in self.open_walls()])

    def open_walls(self, part: str = "") -> list[tuple[Poly, Poly]]:
        """The length of each one's mid-line, and its thickness."""
        if self.spec.slit_tube:
            mean, wall = map(self.book.given, self.spec.slit_tube)
            return [(self.book.given(PI) * mean, wall)]
        if not (self.spec.walled or self.spec.profile):
            raise Underivable(
                f"The torsion of {self.member} is not worked by hand: its section is neither "
                "round nor a named thin-walled shape."
            )
        sizes = {n: tuple(map(self.book.given, r[:2])) for n, r in self.spec.rectangles().items()}
        (tw, web), *flanges = sizes.pop("web"), *sizes.values()
        cornered = self.spec.shape in ("channel", "zed", "angle")
        walls = {name: (b - tw / 2 if cornered else b, tf) for name, (b, tf) in sizes.items()}
        walls["web"] = (web + added(tf for _, tf in flanges) / 2, tw)
        return [walls[name] for name in (self.spec.parts[part] if part else walls)]

    @property
    def midlines(self) -> tuple[tuple[Poly, Poly], tuple[Poly, Poly]]:
        """Of a box: its width between the webs, and their thickness; and so for its depth."""
        sizes = self.spec.rectangles()
        b, tf, tw, web = map(self.book.given, (*sizes["top"][:2], *sizes["left"][:2]))
        return (bracket(b - tw), bracket(tw)), (bracket(web + tf), bracket(tf))

    @property
    def enclosed(self) -> Poly:
        (b, _), (h, _) = self.midlines
        return self.let("A_m", b * h)

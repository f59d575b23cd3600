"""A member, or the straight line between two nodes, as a sketch names it."""

from dataclasses import dataclass

from bank.figures.layout import Layout
from bank.figures.places import Line, line_of
from bank.figures.view import Vector, length
from solver.errors import TorsorError, suggest
from solver.expressions.tree import Expr

Extents = dict[str, tuple[float, float]]
"""Members, each between two fractions of its length."""

_CLOSE = 1e-9


@dataclass(frozen=True)
class Run:
    layout: Layout
    name: str
    line: Line
    pieces: Extents
    """The fractions of each member at which the run starts and ends; they may lie beyond it."""

    @classmethod
    def named(cls, layout: Layout, name: str) -> "Run":
        structure, letters = layout.structure, name.rstrip("_")
        if name in structure.members:
            return cls(layout, name, line_of(structure, name), {name: (0, 1)})
        for line in ((letters[:i], letters[i:]) for i in range(len(letters))):
            if set(line) <= structure.nodes.keys() and (pieces := _along(layout, line)):
                return cls(layout, name, line, pieces)
        raise TorsorError(
            f"'{name}' is neither a member nor two nodes with members in a line between them. "
            + suggest(name, structure.members)
        )

    @property
    def curved(self) -> bool:
        return any(self.layout.structure.members[name].curved for name in self.pieces)

    @property
    def extents(self) -> Extents:
        return {name: (max(min(ends), 0), min(max(ends), 1)) for name, ends in self.pieces.items()}

    def share(self, distance: Expr) -> float:
        """Of its length."""
        start, end = map(self.layout.scene.vector, self.line)
        whole = self.layout.true_length(self.name) if self.curved else length(end - start)
        share = self.layout.scene.value(distance) / (whole or 1.0)
        if not -_CLOSE <= share <= 1 + _CLOSE:
            raise TorsorError(f"This distance is not between the ends of {self.name}.")
        return min(max(share, 0), 1)

    def member_at(self, share: float) -> tuple[str, float]:
        """With the fraction of that member."""
        fractions = ((name, a + (b - a) * share) for name, (a, b) in self.pieces.items())
        name, fraction = min(fractions, key=lambda each: abs(each[1] - 0.5))
        return name, min(max(fraction, 0), 1)

    def point(self, share: float) -> Vector:
        return self.layout.point(*self.member_at(share))


def _along(layout: Layout, line: Line) -> Extents:
    found = {}
    for name, member in layout.structure.members.items():
        first, last = (layout.fraction_along(name, node) for node in line)
        if member.curved or first is None or last is None:
            continue
        if min(max(first, last), 1) - max(min(first, last), 0) > _CLOSE:
            found[name] = first, last
    return found

"""A structure under one load case, as statics sees it: bodies, loads and unknown forces.

A body is a tree of bars. Whatever else holds the structure together is an unknown force: that of
a support, tie, spring, stop, coupling, gear or hinge, or those at the cut that opens a loop.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from solver.expressions.tree import Expr
from solver.hand.arcs import curved
from solver.hand.loads import Action, Bar, Load, Spread
from solver.hand.notebook import Notebook, Underivable, steady_sign
from solver.hand.polynomials import NULL, ONE, ZERO, Poly, Vector, along, cross, minus, scaled
from solver.hand.sections import Sections
from solver.hand.writing import over
from solver.structures.loads import ACTIONS, FREEDOMS, INTENSITIES
from solver.structures.loads import Load as LoadSpec
from solver.structures.normal import Normal

PLANE = (0, 1, 5)


@dataclass
class Frame:
    book: Notebook
    normal: Normal
    sections: Sections
    case: str | None
    specs: tuple[LoadSpec, ...]
    """Its loads."""
    strained: bool = True
    """Whether misfits and imposed movements count."""
    impact: Poly = ONE
    """Multiplies a falling weight."""
    bars: dict[str, Bar] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.structure = structure = self.normal.structure
        self.freedoms = PLANE if structure.plane else tuple(range(6))
        self.places = {n: tuple(map(self.book.given, xyz)) for n, xyz in structure.nodes.items()}
        self.node_of = {node: node for node in structure.nodes}
        for member, pieces in self.normal.pieces.items():
            self.bars |= {piece: self._bar(piece, member) for piece in pieces}
        self.ties = [bar for bar in self.bars.values() if self._is_two_force(bar.name)]
        self.beams = [bar for bar in self.bars.values() if bar not in self.ties]
        self.hinged = list(self._hinges())
        self.continuous = list(self._over_supports())
        """The bars that end over an inner support of a continuous beam, which is cut there."""
        self.body = {point: point for point in self.places}
        """Each point's body goes by the name of one of them."""
        self.opened = [bar for bar in sorted(self.beams, key=self.is_elastic) if self._closes(bar)]

    def _bar(self, name: str, member: str) -> Bar:
        spec = self.structure.members[name]
        span = minus(self.places[spec.end], self.places[spec.start])
        length, upright = self.book.length(span, name), span[0].vanishes and span[2].vanishes
        x = tuple(over(part, length) for part in span)
        if upright:
            z = along(2)
        elif span[2].vanishes:
            if not (sign := steady_sign(span[0])):
                raise Underivable(
                    f"{member} leans one way in some variants, and the other in others."
                )
            z = along(2, ONE * sign)
        else:
            level = self.book.length(span[::2])
            z = (over(-span[2], level), ZERO, over(span[0], level))
        y = tuple(map(self.book.simplified, cross(z, x)))
        nodes = spec.start, spec.end
        bar = Bar(name, member, nodes, self.places[spec.start], length, (x, y, z), list(nodes))
        return curved(self.book, bar, self.places[spec.end], spec) if spec.curved else bar

    def _is_two_force(self, name: str) -> bool:
        pinned = self.structure.is_tie(name) or len(self.structure.hinged(name)) == 2
        bent = (load for load in self.specs if load.on == name and not load.heat)
        return pinned and not any(bent) and not self.bars[name].arc

    def is_elastic(self, bar: Bar) -> bool:
        return not self.structure.members[bar.name].rigid

    def _hinges(self) -> Iterator[tuple[Bar, int]]:
        """Where every bar is pinned, the first one keeps the pin."""
        structure = self.structure
        for node in structure.nodes:
            meeting = [bar for bar in self.beams if node in bar.nodes]
            pinned = [
                bar
                for bar in meeting
                if structure.is_tie(bar.name) or node in structure.hinged(bar.name)
            ]
            turned = any(freedom[0] == "r" for freedom in structure.held(node, self.case))
            turned |= any(
                spring.about and node in (spring.at, spring.to)
                for spring in structure.springs.values()
            )
            for bar in pinned[len(pinned) == len(meeting) and not turned :]:
                self._part(bar, bar.nodes.index(node))
                yield bar, bar.nodes.index(node)

    @cached_property
    def is_level(self) -> bool:
        """Whether it is a beam from left to right, without a hinge or a rigid part."""
        return (
            self.structure.plane
            and not self.hinged
            and all(
                bar.axes[0][0].equals(ONE) and self.is_elastic(bar) and not bar.arc
                for bar in self.beams
            )
            and len({bar.nodes[1] for bar in self.beams}) == len(self.beams)
            and len({node for bar in self.beams for node in bar.nodes}) == len(self.beams) + 1
        )

    @cached_property
    def is_straight(self) -> bool:
        """Whether all its bars lie along one direction."""
        first, *others = (bar.axes[0] for bar in self.bars.values())
        aligned = all(part.vanishes for other in others for part in cross(first, other))
        return aligned and not any(bar.arc for bar in self.bars.values())

    def _over_supports(self) -> Iterator[Bar]:
        structure, ending = self.structure, {bar.nodes[1]: bar for bar in self.beams}
        if not self.is_level or any(structure.on_track(n, self.case) for n in structure.supports):
            return
        nodes = {node for bar in self.beams for node in bar.nodes}
        held = [node for node in nodes if "uy" in structure.held(node, self.case)]
        for node in sorted(held, key=lambda node: self.places[node][0].values[0])[1:-1]:
            if "rz" not in structure.held(node, self.case):
                self._part(ending[node], 1)
                yield ending[node]

    def _part(self, bar: Bar, end: int) -> None:
        node = bar.nodes[end]
        point = bar.ends[end] = f"{node} of {bar.name}"
        self.places[point], self.node_of[point] = self.places[node], node

    def _closes(self, bar: Bar) -> bool:
        """Joins its ends into one body. If they are already, it is cut at its end."""
        if closes := self.body[bar.ends[0]] == self.body[bar.ends[1]]:
            self._part(bar, 1)
            self.body[bar.ends[1]] = bar.ends[1]
        first, second = (self.body[end] for end in bar.ends)
        self.body = {point: first if body == second else body for point, body in self.body.items()}
        return closes

    def side(self, bar: Bar, end: int) -> set[str]:
        """The points that stay joined to one end of a bar when it is cut."""
        reached, others = {bar.ends[end]}, [each for each in self.beams if each is not bar]
        while joined := [each for each in others if len(reached.intersection(each.ends)) == 1]:
            reached.update(point for each in joined for point in each.ends)
        return reached

    def action(self, point: str, freedom: int, size: Poly = ONE) -> Action:
        force, couple = along(freedom, size), along(freedom - 3, size)
        return Action(point, self.places[point], force, couple)

    @cached_property
    def loads(self) -> list[Load]:
        return [self.load(spec) for spec in self.specs if spec.kind != "heat"]

    def load(self, spec: LoadSpec) -> Load:
        given = self.book.given
        if spec.kind == "spread":
            bar = self.bars[str(spec.on)]
            first, last = (
                tuple(given((getattr(spec, key) or (None,))[end]) for key in INTENSITIES)
                for end in (0, -1)
            )
            return Spread(bar, given(spec.start), given(spec.end) or bar.length, first, last)
        wrench = scaled(
            tuple(given(getattr(spec, key)) for key in ACTIONS), self.impact if spec.drop else 1
        )
        if spec.at:
            action = Action(spec.at, self._rim(spec), wrench[:3], wrench[3:])
            return action._replace(place=self.places[spec.at], couple=action.about(NULL)[3:])
        return self.inside(self.bars[str(spec.on)], given(spec.x), wrench)

    def inside(self, bar: Bar, distance: Poly, wrench: Vector) -> Action:
        for end, limit in enumerate((ZERO, bar.length)):
            if distance.equals(limit):
                return Action(bar.ends[end], self.places[bar.ends[end]], wrench[:3], wrench[3:])
        if bar.arc:
            raise Underivable(
                f"The arc {bar.member} is worked by hand only for its ends' movements."
            )
        return Action(bar.ends[0], bar.place(distance), wrench[:3], wrench[3:], bar, distance)

    def _rim(self, spec: LoadSpec) -> Vector:
        if not spec.rim:
            return NULL
        pulley = self.structure.pulleys[str(spec.at)]
        radius = self.book.given(pulley.radius) + self.book.given(pulley.diameter) / 2
        return along("xyz".index(spec.rim[1]), radius if spec.rim[0] == "+" else -radius)

    def misfit(self, expr: Expr | None) -> Poly:
        return self.book.given(expr) if self.strained else ZERO

    def imposed(self, node: str, freedom: int) -> Poly:
        moves = (getattr(spec, FREEDOMS[freedom]) for spec in self.specs if spec.at == node)
        return self.misfit(next(filter(None, moves), None))

    def heat(self, bar: Bar) -> tuple[Poly, Poly]:
        """The strain of its axis, and its curvature, if nothing held it."""
        top = bottom = ZERO
        for spec in self.specs:
            if spec.on == bar.name and spec.kind == "heat":
                top += self.book.given(spec.heat or spec.heat_top)
                bottom += self.book.given(spec.heat or spec.heat_bottom)
        if not (top or bottom):
            return ZERO, ZERO
        shape = self.sections[bar.member]
        if top.equals(bottom):
            return shape.alpha * top, ZERO
        low, high = shape.fibres("y")
        rate = over(top - bottom, high - low)
        return shape.alpha * self.book.simplified(bottom - rate * low), -shape.alpha * rate

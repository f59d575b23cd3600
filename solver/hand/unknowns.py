"""The forces that hold a frame together, in the order in which a teacher would keep them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from solver.expressions.tree import Apply
from solver.hand.frame import Frame
from solver.hand.loads import Action, Bar
from solver.hand.notebook import steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import (
    NULL,
    ONE,
    ZERO,
    Poly,
    Vector,
    added,
    along,
    cross,
    dot,
    minus,
    scaled,
)
from solver.hand.writing import over
from solver.structures.attachments import Gears
from solver.structures.loads import FREEDOMS

FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
_ORDER = (
    "hinge",
    "anchor",
    "support",
    "over support",
    "gears",
    "coupling",
    "tie",
    "spring",
    "loop",
    "gap",
)


@dataclass(eq=False)
class Unknown:
    """The structure moves against it by `slack`, and by its size over any stiffness."""

    kind: str
    owner: str
    """The node, bar or link that it belongs to."""
    names: list[str]
    what: Phrase
    actions: list[Action]
    """At unit size."""
    arrows: list[dict[str, Any]] = field(default_factory=list)
    """One for each action, or none, as a sketch has them."""
    removes: str = ""
    """What a sketch leaves out when it is released."""
    slack: Poly = ZERO
    stiffness: Poly | None = None
    bar: Bar | None = None
    """Of a tie, whose stiffness is its section's."""
    gap: Poly = ZERO
    either_way: bool = False
    """The gap is play, which can close in both senses."""
    sense: int = 1
    """-1 if the model counts it the other way."""

    @property
    def is_couple(self) -> bool:
        return not any(self.actions[0].force)


def unknowns_of(frame: Frame) -> list[Unknown]:
    """Redundants are taken from the end. In a truss, a support goes before a bar does."""
    found = [*_supports(frame), *_links(frame), *_joints(frame)]
    order = _ORDER if frame.beams else ("anchor", "tie", *_ORDER)
    if frame.continuous:  # every span is left simply supported
        found = sorted(_of_spans(frame, found), key=lambda unknown: unknown.is_couple)
    return sorted(found, key=lambda unknown: order.index(unknown.kind))


def force_index(force: str) -> int:
    """Its place in `FORCES`. The V of a plane is along y."""
    return FORCES.index("Vy" if force == "V" else force)


def arrow(node: str, freedom: int, sign: int = 1) -> dict[str, Any]:
    side = ("+" if sign > 0 else "-") + "xyz"[freedom % 3]
    return {"at": node, "along" if freedom < 3 else "about": side}


def _supports(frame: Frame) -> Iterator[Unknown]:
    """A clamp first, then the supports that are furthest from it."""
    structure, book = frame.structure, frame.book
    held = {
        node: [i for i in frame.freedoms if FREEDOMS[i] in structure.held(node, frame.case)]
        for node in structure.nodes
    }
    first = max(held, key=lambda node: len(held[node]))

    def rank(node: str) -> tuple[bool, bool, float]:
        apart = sum(p.values[0] ** 2 for p in minus(frame.places[node], frame.places[first]))
        moved = any(frame.imposed(node, freedom) for freedom in held[node])
        return node != first, moved, -apart

    for node in sorted(held, key=rank):
        bars = [bar for bar in frame.bars.values() if node in bar.nodes]
        anchor = len(bars) == 1 and bars[0] in frame.ties and len(held[node]) > 1
        across, up, _ = (abs(p.values[0]) for p in minus(frame.places[node], frame.places[first]))
        # Of a second pin, the force with the longer arm is kept, and the thrust released.
        for freedom in sorted(held[node], key=lambda each: each != int(across > up)):
            action, drawn = frame.action(node, freedom), arrow(node, freedom)
            axis, what = "xyz"[freedom % 3], "reaction" if freedom < 3 else "fixing moment"
            if not structure.plane:
                what = ("reaction along", "fixing moment about")[freedom > 2]
                what = "fixing torque" if freedom == 3 and frame.is_straight else what
            elif freedom < 2 and not structure.on_track(node, frame.case):
                both = {0, 1} <= {*held[node]} and not frame.is_straight
                what = ("horizontal reaction", "vertical reaction")[freedom] if both else what
                what = "horizontal reaction" if freedom == 0 and frame.beams else what
            letter = ("H", "R", "R", "T", "M", "M")[freedom]
            names = [f"{letter}_{node}", f"{'R' if freedom < 3 else 'M'}_{node}{axis}"]
            if freedom in (2, 4) or (freedom in (0, 3) and not structure.plane and len(bars) > 1):
                names = names[1:]
            if structure.on_track(node, frame.case) and freedom < 2:
                angle = structure.supports[node].angle
                assert angle
                sin, cos = (book.given(Apply(function, (angle,))) for function in ("sin", "cos"))
                action = action._replace(force=(-sin, cos, ZERO) if freedom else (cos, sin, ZERO))
                drawn, names = drawn | {"angle": angle}, [f"R_{node}", f"R_{node}n"]
            whole = len(held[node]) == 1 or node not in structure.supports
            yield Unknown(
                "anchor" if anchor else "support",
                node,
                names,
                Phrase(what, node=node, axis=axis),
                [action],
                [drawn],
                node if whole else f"{node}.{FREEDOMS[freedom]}",
                -frame.imposed(node, freedom),
            )


def _of_spans(frame: Frame, unknowns: list[Unknown]) -> Iterator[Unknown]:
    """Each span has its own share of an inner reaction, and every end moment sags it."""
    ending = {bar.nodes[1]: bar for bar in frame.continuous}
    starting = {bar.nodes[0]: bar for bar in frame.beams}
    for unknown in unknowns:
        node, action = unknown.owner, unknown.actions[0]
        if unknown.kind == "support" and node in ending and action.force[1]:
            for bar, end in (ending[node], 1), (starting[node], 0):
                yield replace(
                    unknown,
                    names=[f"R_{node}{bar.nodes[1 - end]}"],
                    what=Phrase("span reaction", node=node, member=bar.name),
                    actions=[frame.action(bar.ends[end], 1)],
                )
        elif unknown.kind == "support" and unknown.is_couple and node in starting:
            yield replace(
                unknown,
                names=[f"M_{node}", f"M_{starting[node].name}"],
                actions=[action.times(-1)],
                arrows=[arrow(node, 5, -1)],
                slack=-unknown.slack,
            )
        else:
            yield unknown
    for node, bar in ending.items():
        for kind, letter, freedom in ("hinge", "N", 0), ("over support", "M", 5):
            yield Unknown(
                kind,
                node,
                [f"{letter}_{node}", f"{letter}_{node}{bar.nodes[0]}"],
                Phrase("over support", force=Phrase(f"the {letter}"), node=node),
                _pair(frame, bar, 1, along(freedom), along(freedom - 3)),
                [arrow(node, freedom), arrow(node, freedom, -1)],
            )


def _link(
    frame: Frame, kind: str, name: str, nodes: tuple[str, str | None], freedom: int, sign: int
) -> Unknown:
    """It acts on the first node in the sense of `sign`, and on any second in the other."""
    ends = [(node, sense) for node, sense in zip(nodes, (sign, -sign), strict=True) if node]
    letter = "T" if freedom > 2 else "R" if kind == "stop" else "F"
    names = [f"{letter}_{nodes[0]}_k" if kind == "spring" and name[2:] else f"{letter}_{name}"]
    if kind != "coupling":
        names.insert(len(name) < 3, f"{letter}_{nodes[0]}")
    actions = [frame.action(node, freedom, ONE * sense) for node, sense in ends]
    arrows = [arrow(node, freedom, sense) for node, sense in ends]
    what = Phrase("torsion spring" if kind == "spring" and freedom > 2 else kind, node=nodes[0])
    return Unknown(kind, name, names, what, actions, arrows, name)


def _links(frame: Frame) -> Iterator[Unknown]:
    structure, given = frame.structure, frame.book.given
    links = []
    for name, spring in structure.springs.items():
        sign = 1 if spring.side and spring.side[0] == "+" else -1
        freedom = FREEDOMS.index(spring.freedom)
        sense = 1 if spring.to else sign  # one to the ground is counted as a reaction is
        link = _link(frame, "spring", name, (spring.at, spring.to), freedom, sign * sense)
        link.slack, link.stiffness = -frame.misfit(spring.short_by) * sense, given(spring.k)
        link.sense = sense
        links.append(link)
    for name, stop in structure.stops.items():
        freedom, sign = "xyz".index(stop.side[1]), -1 if stop.side[0] == "+" else 1
        link = _link(frame, "stop", name, (stop.at, stop.against), freedom, sign)
        link.kind, link.gap = "gap", given(stop.gap)
        links.append(link)
    for name, coupling in structure.couplings.items():
        link = _link(frame, "coupling", name, coupling.between, 3 + "xyz".index(coupling.about), 1)
        link.slack = frame.misfit(coupling.misfit)
        if coupling.play:
            link.kind, link.gap, link.either_way = "gap", given(coupling.play), True
        links.append(link)
    links += [_mesh(frame, name, gears) for name, gears in structure.gears.items()]
    return (link for link in links if link.owner not in structure.absent_in(frame.case))


def _mesh(frame: Frame, name: str, gears: Gears) -> Unknown:
    first, second = (frame.places[node] for node in gears.between)
    apart, axis = frame.book.length(minus(second, first)), along("xyz".index(gears.about))
    tangent = tuple(over(part, apart) for part in cross(axis, minus(second, first)))
    turning = (load for load in frame.loads if isinstance(load, Action) and load.bar is None)
    driven = added(
        dot(load.couple, axis)
        for load in turning
        if frame.body[load.point] in {frame.body[node] for node in gears.between}
    )
    sense = -steady_sign(driven) if driven else 1  # so that the force mostly comes out positive
    tangent, axis = (scaled(each, sense or 1) for each in (tangent, axis))
    radii = [frame.book.given(size) for size in gears.radii or gears.diameters or gears.teeth or ()]
    scale = over(apart, radii[0] + radii[1]) if gears.teeth else ONE / (1 if gears.radii else 2)
    actions = [
        Action(node, frame.places[node], scaled(tangent, sign), scaled(axis, radius * scale))
        for node, sign, radius in zip(gears.between, (1, -1), radii, strict=True)
    ]
    rims = [_side(scaled(minus(second, first), sign)) for sign in (1, -1)]
    arrows = [
        {"at": action.point, "along": _side(action.force), "rim": rim}
        for action, rim in zip(actions, rims, strict=True)
        if rim
    ]
    return Unknown("gears", name, ["F", f"F_{name}"], Phrase("gears"), actions, arrows, name)


def _side(vector: Vector) -> str | None:
    """Like +y, if it lies along an axis."""
    axis, *others = (index for index, part in enumerate(vector) if not part.vanishes)
    return None if others else "+-"[steady_sign(vector[axis]) < 0] + "xyz"[axis]


def _pair(
    frame: Frame, bar: Bar, end: int, force: tuple[Poly, ...], couple: tuple[Poly, ...]
) -> list[Action]:
    on_bar = Action(bar.ends[end], frame.places[bar.ends[end]], force, couple)
    return [on_bar, on_bar.times(-1)._replace(point=bar.nodes[end])]


def _joints(frame: Frame) -> Iterator[Unknown]:
    for bar in frame.ties:
        ends = list(zip(bar.nodes, bar.nodes[::-1], (1, -1), strict=True))
        pulls = [Action(n, frame.places[n], scaled(bar.axes[0], sign)) for n, _, sign in ends]
        arrows = [{"at": node, "towards": other} for node, other, _ in ends]
        what = Phrase("tie", member=bar.name)
        yield Unknown("tie", bar.name, [f"N_{bar.name}"], what, pulls, arrows, bar.name, bar=bar)
    for bar, end in frame.hinged:
        node = bar.nodes[end]
        for axis in (freedom for freedom in frame.freedoms if freedom < 3):
            names = [f"{'HVV'[axis]}_{node}{'z' * (axis == 2)}", f"F_{node}{'xyz'[axis]}"]
            what = Phrase("vertical in hinge" if axis == 1 else "horizontal in hinge", node=node)
            actions = _pair(frame, bar, end, along(axis), NULL)
            arrows = [arrow(node, axis), arrow(node, axis, -1)]
            yield Unknown("hinge", node, names, what, actions, arrows)
    for bar in frame.opened:
        for freedom in frame.freedoms:
            way, force = bar.axes[freedom % 3], FORCES[freedom]
            if frame.structure.plane and force == "Vy":
                way = scaled(way, -1)
            actions = _pair(frame, bar, 1, *((way, NULL) if freedom < 3 else (NULL, way)))
            letter = force[0] if frame.structure.plane else force
            what = Phrase("loop", force=Phrase(f"the {force}"), member=bar.name, node=bar.nodes[1])
            yield Unknown("loop", bar.name, [f"{letter}_{bar.name}"], what, actions)

"""The forces that a sketch adds: its own arrows, and those on the face of its cut."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bank.figures.actions import actions
from bank.figures.drafting.lettering import Caption
from bank.figures.free_bodies.body import STUB, Body, Face, require
from bank.figures.layout import Layout, side_of
from bank.figures.machinery import wheel_radius
from bank.figures.places import Mark
from bank.figures.view import AXES, Vector, normalised
from solver.errors import TorsorError, at
from solver.expressions.tree import names_in
from solver.locales import gettext_noop
from solver.steps.sketch import Arrow

_COMPONENTS = ("N", "Vy", "Vz", "T", "My", "Mz")
_SHORT = {"V": "Vy", "M": "Mz"}

Wrench = tuple[Vector, Vector, bool]
"""A place, a direction, and whether it is a couple."""


@dataclass(frozen=True)
class Force:
    at: Vector
    way: Vector
    couple: bool
    caption: Caption
    place: str
    """In words."""
    pulls: float = 0.0
    """How far from its point the pull of a bar starts; 0 for any other force."""


def applied(body: Body, arrows: Sequence[Arrow]) -> list[Force]:
    forces = []
    for index, arrow in enumerate(arrows):
        with at("arrows", index):
            if not _on_anchor(body, arrow):
                forces.append(_force(body, arrow))
    return forces


def _on_anchor(body: Body, arrow: Arrow) -> bool:
    """A tie that is taken away takes its anchor with it."""
    if arrow.at not in body.whole.supports or not arrow.towards:
        return False
    return {member for member, _ in body.whole.branches(arrow.at)} <= body.layout.without


def _force(body: Body, arrow: Arrow) -> Force:
    layout, scene = body.layout, body.layout.scene
    for node in filter(None, (arrow.at, arrow.towards)):
        require(node, layout.structure.nodes, "node")
    if arrow.at:
        site, place = layout.node(arrow.at), str(scene.label(arrow.at))
        drawn = arrow.at in layout.nodes
        if arrow.rim and drawn:
            site = site + side_of(arrow.rim) * wheel_radius(layout, arrow.at)
    else:
        assert arrow.on and arrow.x
        run = body.run(arrow.on)
        member, fraction = run.member_at(run.share(arrow.x))
        first, last = layout.members.get(member, (1, 0))
        site, place, drawn = layout.point(member, fraction), arrow.on, first <= fraction <= last
    if not drawn:
        raise TorsorError(f"The arrow '{arrow.label}' is on a part that this sketch leaves out.")
    caption = scene.wording(arrow.label)
    if arrow.towards:
        way = normalised(layout.node(arrow.towards) - site)
        if not way.any():
            raise TorsorError(f"The arrow '{arrow.label}' is already at {arrow.towards}.")
        stub = body.joint and any(float(way @ own) > 0.999 for own in layout.ways(body.joint))
        return Force(site, way, False, caption, place, STUB if stub else 4.0)
    way = side_of(arrow.along or arrow.about or "")
    if arrow.angle:
        turned = complex(*way[:2]) * np.exp(1j * scene.value(arrow.angle))
        way = np.array([turned.real, turned.imag, way[2]])
    return Force(site, way, bool(arrow.about), caption, place)


def internal(body: Body, face: Face, forces: list[Force]) -> list[Force]:
    """Each in its positive sense. In a plane structure that of V is the textbook's."""
    layout, scene, found = body.layout, body.layout.scene, []
    labels = face.cut.forces
    for name, label in (_carried(layout, face, forces) if labels is None else labels).items():
        index = _COMPONENTS.index(_SHORT.get(name, name))
        textbook = name == "V" or (name == "Vy" and layout.structure.plane)
        sign = face.sign * (-1 if textbook != label.startswith("-") else 1)
        caption, place = scene.wording(label.lstrip("-")), scene.say(gettext_noop("the cut"))
        found.append(Force(face.at, sign * face.axes[index % 3], index > 2, caption, place))
    return found


def _carried(layout: Layout, face: Face, forces: list[Force]) -> dict[str, str]:
    """The internal forces that something on the part can cause, with their labels."""
    if layout.structure.is_tie(face.member):
        return {"N": "N"}
    sizes, axes = np.zeros(6), np.array(face.axes)
    for site, way, couple in (*((f.at, f.way, f.couple) for f in forces), *_acting(layout)):
        force, moment = (0 * way, way) if couple else (way, np.cross(site - face.at, way))
        sizes += np.abs([*axes @ force, *axes @ moment])
    possible = ("N", "Vy", "Mz") if layout.structure.plane else _COMPONENTS
    names = [n for n, size in zip(_COMPONENTS, sizes, strict=True) if size > 1e-6 and n in possible]
    plain = {name for name, other in (("Vy", "Vz"), ("Mz", "My")) if other not in names}
    labels = {n: n[0] if n in plain else "_".join(n) for n in names or possible}
    data = names_in(*(item.expr for load in layout.structure.loads for item in load.inputs()))
    member = face.cut.on.rstrip("_")
    return {n: f"{label}_{member}" if label in data else label for n, label in labels.items()}


def _acting(layout: Layout) -> Iterator[Wrench]:
    """The loads on the part, and whatever still holds it."""
    structure, nodes = layout.structure, layout.nodes
    for action in actions(layout.scene, structure):
        load, couple = action.load, action.component[0] in "Mrt"
        if load.at in nodes:
            rim = side_of(load.rim) if load.rim else 0.0
            yield layout.node(load.at) + rim, action.way, couple
        elif not load.at and load.kind != "heat":
            line = structure.line_of(load)
            ends = zip((load.x or load.start, load.x or load.end), line, strict=True)
            start, end = (layout.position(Mark(line, x) if x else node) for x, node in ends)
            on_arc = load.on in layout.members and structure.members[str(load.on)].curved
            for site in (start + (end - start) * share for share in (0.01, 0.5, 0.99)):
                if on_arc or layout.through(site):
                    yield site, action.way, couple
    held: list[tuple[str, str]] = [(n, f) for n, each in layout.supports.items() for f in each.held]
    held += [(s.at, s.freedom) for name, s in structure.springs.items() if layout.has(name, s.at)]
    held += [(s.at, "u" + s.side[1]) for n, s in structure.stops.items() if layout.has(n, s.at)]
    for node, (kind, axis) in ((node, tuple(freedom)) for node, freedom in held):
        yield layout.node(node), AXES[axis], kind == "r"

"""What a sketch leaves of the structure."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from bank.figures.free_bodies.runs import Extents, Run
from bank.figures.layout import Layout, member_axes
from bank.figures.spec import Figure, Place
from bank.figures.view import Vector, length
from solver.errors import TorsorError, at, suggest
from solver.steps.sketch import Cut, Sketch
from solver.structures.loads import FREEDOMS, Load
from solver.structures.spec import Structure

STUB = 34.0
"""What is left of each bar round a joint, in pixels."""
_MISFITS = {"members": "short_by", "springs": "short_by", "couplings": "misfit"}


@dataclass(frozen=True)
class Face:
    """Of a cut."""

    cut: Cut
    member: str
    at: Vector
    axes: tuple[Vector, Vector, Vector]
    """The member's own."""
    sign: int
    """1 if it looks along the member's x."""
    origin: Vector | None
    """Of the dimension x, which an arc does not have."""


@dataclass(frozen=True)
class Body:
    whole: Layout
    layout: Layout
    face: Face | None
    joint: str | None

    def run(self, name: str) -> Run:
        return Run.named(self.whole, name)


def freed(whole: Layout, sketch: Sketch) -> Body:
    structure, face = whole.structure, None
    if sketch.case:
        with at("case"):
            require(sketch.case, structure.cases, "case")
    without = frozenset((*sketch.without, *structure.absent_in(sketch.case)))
    with at("without"):
        left = _remaining(whole, without)
    with at("hinges"):
        for node in sketch.hinges:
            require(node, structure.nodes, "node")
    with at("members"):
        members = _merged(Run.named(whole, name).extents for name in sketch.members) or left
    if sketch.joint:
        with at("joint"):
            members = _stubs(whole, sketch.joint, left)
    elif sketch.cut:
        with at("cut"):
            face, members = _cut(whole, sketch.cut, members, without)
    if not members:
        raise TorsorError("Nothing of the structure is left to draw.")
    layout = replace(whole, members=members, without=without | _beyond_hinges(whole, members))
    scene = replace(
        whole.scene, structure=_released(structure, sketch), figure=_figure(layout, sketch)
    )
    return Body(whole, replace(layout, scene=scene), face, sketch.joint)


def require(name: str, known: Collection[str], what: str) -> None:
    if name not in known:
        raise TorsorError(f"The structure has no {what} '{name}'. {suggest(name, known)}")


def _remaining(whole: Layout, without: frozenset[str]) -> Extents:
    structure, members = whole.structure, dict(whole.members)
    links = (*structure.springs, *structure.stops, *structure.couplings, *structure.gears)
    freedoms = [f"{node}.{f}" for node, support in structure.supports.items() for f in support.held]
    for name in sorted(without.difference(structure.nodes, links, freedoms)):
        try:
            extents = Run.named(whole, name).extents
        except TorsorError:
            known = (*structure.supports, *freedoms, *links, *structure.members)
            raise TorsorError(
                f"'{name}' is no support, held freedom, member, spring, stop, coupling or pair of "
                f"gears. {suggest(name, known)}"
            ) from None
        for member, (first, last) in extents.items():
            # A gap in the middle of a member cannot be drawn.
            start, end = members.pop(member, (first, last))
            start, end = (last if first <= start else start), (first if last >= end else end)
            if start < end:
                members[member] = start, end
    return members


def _beyond_hinges(whole: Layout, members: Extents) -> set[str]:
    """What holds a joint stays with the members that are fixed to it, not with one pinned to it."""
    structure, parted = whole.structure, set()
    for node in structure.nodes:
        beams = {name for name, _ in whole.branches(node) if not structure.is_tie(name)}
        fixed = {name for name in beams if node not in structure.hinged(name)}
        if fixed and fixed.isdisjoint(members) and not beams.isdisjoint(members):
            parted.add(node)
    links = structure.springs | structure.stops
    return parted | {name for name, link in links.items() if link.at in parted}


def _merged(runs: Iterable[Extents]) -> Extents:
    members: Extents = {}
    for name, extent in (item for run in runs for item in run.items()):
        ends = (*extent, *members.get(name, ()))
        members[name] = min(ends), max(ends)
    return members


def _stubs(whole: Layout, node: str, members: Extents) -> Extents:
    require(node, whole.structure.nodes, "node")
    stubs = {}
    for name in whole.members:
        if (fraction := whole.meets(name, node)) is not None:
            start, end = whole.ends(name)
            share = (STUB if name in members else 1) / max(length(end - start), STUB)
            stubs[name] = max(fraction - share, 0), min(fraction + share, 1)
    return stubs


def _cut(
    whole: Layout, cut: Cut, members: Extents, without: frozenset[str]
) -> tuple[Face, Extents]:
    with at("on"):
        run, sign = Run.named(whole, cut.on), 1 if cut.keep == "start" else -1
    with at("x"):
        share = run.share(cut.x) if cut.x else 0.5
    with at("origin"):
        origin = run.share(cut.origin) if cut.origin else float(sign < 0)
    # At a node there would be nothing of the member to see.
    share = min(max(share, 0.08), 0.92) if share in (0, 1) else share
    name, fraction = run.member_at(share)
    forwards = 1 if run.pieces[name][0] < run.pieces[name][1] else -1
    first, last = members.get(name, (0, 1))
    if not first <= fraction <= last:
        raise TorsorError("The cut is not in the part that is kept.")
    members = members | {name: (first, fraction) if sign == forwards else (fraction, last)}
    x = forwards * whole.tangent(name, fraction)
    _, y, z = member_axes(x)
    start = None if run.curved or origin == share else run.point(origin)
    face = Face(cut, name, whole.point(name, fraction), (x, y, z), sign, start)
    return face, _joined_to(name, replace(whole, members=members), without)


def _joined_to(member: str, layout: Layout, without: frozenset[str]) -> Extents:
    structure = layout.structure
    meeting = {n: {branch.member for branch in layout.branches(n)} for n in structure.nodes}
    pairs = {name: link.between for name, link in (structure.couplings | structure.gears).items()}
    pairs |= {name: (link.at, link.to) for name, link in structure.springs.items() if link.to}
    pairs |= {name: (s.at, s.against) for name, s in structure.stops.items() if s.against}
    groups = [*meeting.values()]
    groups += [meeting[a] | meeting[b] for name, (a, b) in pairs.items() if name not in without]
    kept = {member}
    while more := set().union(*(group for group in groups if group & kept)) - kept:
        kept |= more
    return {name: extent for name, extent in layout.members.items() if name in kept}


def _released(structure: Structure, sketch: Sketch) -> Structure:
    supports = {}
    for node, support in structure.supports.items():
        free = [freedom for freedom in support.held if f"{node}.{freedom}" in sketch.without]
        if len(free) < len(support.held):
            supports[node] = support.model_copy(update={"free": (*support.free, *free)})
    loads = () if sketch.unloaded else structure.loads_of(sketch.case)
    loads = tuple(_acting(load, sketch) for load in loads if load.at or not sketch.joint)
    changes: dict[str, Any] = {"supports": supports, "loads": loads, "cases": {}, "points": {}}
    changes["hinges"] = (*structure.hinges, *sketch.hinges)
    if sketch.unloaded or sketch.joint:
        for field, misfit in _MISFITS.items():
            blocks = getattr(structure, field).items()
            changes[field] = {name: each.model_copy(update={misfit: None}) for name, each in blocks}
    return structure.model_copy(update=changes)


def _acting(load: Load, sketch: Sketch) -> Load:
    """A weight has landed. A settlement goes with its support, lest it be taken for a force."""
    gone = ["drop", *(FREEDOMS if load.at in sketch.without else ())]
    return load.model_copy(update=dict.fromkeys(gone))


def _figure(layout: Layout, sketch: Sketch) -> Figure:
    """Less the author's additions to what is not drawn."""
    figure, nodes = layout.scene.figure, layout.nodes
    partial = sketch.cut or sketch.members

    def drawn(*places: Place | None) -> bool:
        return all(place in nodes if isinstance(place, str) else not partial for place in places)

    changes = {
        "dimensions": tuple(span for span in figure.dimensions if drawn(span.start, span.end)),
        "angles": tuple(angle for angle in figure.angles if drawn(angle.at)),
        "motor": figure.motor if drawn(figure.motor) else None,
    }
    return figure.model_copy(update=changes)

"""Finds what the stiffness method would silently ignore, so that it never reaches a key."""

from collections.abc import Callable, Iterator
from itertools import combinations

import numpy as np

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.numerics import TIE
from solver.structures.build import Builder
from solver.structures.elements import RIGIDITIES
from solver.structures.geometry import Flaw, Geometry
from solver.structures.spec import Structure
from solver.structures.validation import links

_NEAR = 1e-3
"""A node this close to a member, beside its length, was meant to be on it."""


@np.errstate(all="ignore")
def check_model(
    structure: Structure | None, value: Callable[[Expr], Array], describe: Callable[[int], str]
) -> None:
    """For variants that meet the constraints. `describe` gives the values of one of them."""
    if structure is None or not structure.vetted:
        return
    for flaw in _flaws(Geometry(structure, value)):
        if flaw.variants.all():
            raise flaw.error("structure")
        if flaw.variants.any():
            raise TorsorError(
                f"{flaw.what} for {describe(int(flaw.variants.argmax()))}. {flaw.mend} Or rule "
                "such values out under 'require'.",
                ("structure", *flaw.location),
            )


@np.errstate(all="ignore")
def standing_flaw(geometry: Geometry) -> TorsorError | None:
    """One that every variant has. It explains a mechanism better than the motion does."""
    flaws = _flaws(geometry) if geometry.structure.vetted else ()
    return next((flaw.error() for flaw in flaws if flaw.variants.all()), None)


def _flaws(geometry: Geometry) -> Iterator[Flaw]:
    used = _used_nodes(geometry.structure)
    builder = Builder(geometry)
    for name, member in geometry.structure.members.items():
        yield from _nodes_inside(geometry, name, used)
        if member.curved:
            yield from _nodes_on_arc(geometry, name, builder.through(name), used)
    yield from _loose_nodes(geometry, used)
    yield from _twin_nodes(geometry)
    straight = [name for name, member in geometry.structure.members.items() if not member.curved]
    boxes = {
        name: np.sort([geometry.nodes[n].T for n in geometry.ends(name)], 0) for name in straight
    }
    for first, second in combinations(straight, 2):
        (low, high), (other_low, other_high) = boxes[first], boxes[second]
        gap = np.maximum(low - other_high, other_low - high).max(axis=0)
        if (gap <= TIE * geometry.size).any() and not geometry.passes(first, second):
            yield from _meetings(geometry, first, second)
    yield from builder.flaws
    for case in geometry.structure.load_cases:
        yield from builder.loading(case).flaws


def _used_nodes(structure: Structure) -> set[str | None]:
    """Any other only marks a place."""
    loads = (load for case in structure.load_cases for load in structure.loads_of(case))
    return {
        *(*structure.supports, *structure.hinges),
        *(node for member in structure.members.values() for node in (member.start, member.end)),
        *(node for load in loads for node in (load.at, load.origin, load.target)),
        *(node for _, ends in links(structure) for node in ends),
    }


def _nodes_inside(geometry: Geometry, member: str, used: set[str | None]) -> Iterator[Flaw]:
    (first, last), location = geometry.ends(member), ("members", member)
    touching = geometry.touching(member)
    for node, near in geometry.touching(member, _NEAR).items():
        if node not in used:
            continue
        on = touching.get(node, np.zeros_like(near))
        apart = f"If they do not touch, give {member} 'passes: {node}'."
        split = f"two members, {first}{node} and {node}{last}"
        if not geometry.structure.plane:
            what = f"{node} lies on {member} but is not joined to it"
            yield Flaw(on, what, f"Write {member} as {split}. {apart}", location)
        mend = f"Place it exactly, or write {member} as {split}. {apart}"
        yield Flaw(near & ~on, f"{node} just misses {member}", mend, location)
        if not on.any():
            continue
        hosts = {name: nodes[node] for name, nodes in geometry.joined.items() if node in nodes}
        what = f"{node} is joined to {member} in some variants, but is not on it"
        yield Flaw(~np.any(list(hosts.values()), axis=0), what, f"Move it. {apart}", location)
        for other in hosts.keys() - {member}:
            what = f"{node} lies inside both {member} and {other}"
            mend = f"Give the one that it does not touch 'passes: {node}'."
            yield Flaw(on & hosts[other] & _in_line(geometry, member, other), what, mend, location)


def _nodes_on_arc(
    geometry: Geometry, member: str, through: Array, used: set[str | None]
) -> Iterator[Flaw]:
    """From every point of an arc, its chord subtends one angle."""
    first, last = geometry.ends(member)

    def angle(arm: Array) -> Array:
        rest = geometry.span(first, last) - arm
        turn = np.c_[np.cross(arm, rest), np.vecdot(arm, rest)]
        return np.asarray(turn / np.linalg.norm(turn, axis=1, keepdims=True))

    for node in geometry.nodes:
        if node in used and not geometry.passes(member, node):
            on = np.abs(angle(geometry.span(first, node)) - angle(through)).max(axis=1) < _NEAR
            what = f"{node} lies on {member} but is not joined to it"
            mend = f"Write it as two arcs that meet there, or give it 'passes: {node}'."
            yield Flaw(on, what, mend, ("members", member))


def _loose_nodes(geometry: Geometry, used: set[str | None]) -> Iterator[Flaw]:
    for node in geometry.structure.nodes:
        if node in used and not geometry.members_at(node) and not geometry.linked_to(node):
            joins = [nodes[node] for nodes in geometry.joined.values() if node in nodes]
            loose = ~np.any([np.zeros(len(geometry.size), bool), *joins], axis=0)
            what = f"{node} is not joined to any member, so what acts there would be lost"
            yield Flaw(loose, what, "End a member at it, or move it.", ("nodes", node))


def _twin_nodes(geometry: Geometry) -> Iterator[Flaw]:
    """Two nodes in one place are fine as the ends of a core and its tube, or of a link."""
    structure = geometry.structure
    for first, second in combinations(structure.nodes, 2):
        together = geometry.coincide(first, second)
        if not together.any() or {first, second} <= structure.supports.keys():
            continue
        if any({first, second} <= nodes.keys() for nodes in geometry.joined.values()):
            what = f"{first} and {second} are at one point of a member"
            yield Flaw(together, what, "Use one node for both.", ("nodes", second))
        pairs = [(a, b) for a in geometry.members_at(first) for b in geometry.members_at(second)]
        meant = any(a == b or geometry.passes(a, b) for a, b in pairs)
        if pairs and not meant and second not in geometry.linked_to(first):
            nested = np.any([_overlap(geometry, a, b) for a, b in pairs], axis=0)
            (a, b), what = pairs[0], f"{first} and {second} are at one place but are not joined"
            mend = f"Use one node for both. If they do not touch, give {a} 'passes: {b}'."
            yield Flaw(together & ~nested, what, mend, ("nodes", second))


def _in_line(geometry: Geometry, first: str, second: str) -> Array:
    located = geometry.located(*geometry.ends(first))
    return np.asarray(np.maximum(*(located[end][1] for end in geometry.ends(second))) <= TIE)


def _overlap(geometry: Geometry, first: str, second: str) -> Array:
    located = geometry.located(*geometry.ends(first))
    a, b = (located[end][0].clip(0, 1) for end in geometry.ends(second))
    return np.asarray(_in_line(geometry, first, second) & (np.abs(a - b) > TIE))


def _meetings(geometry: Geometry, first: str, second: str) -> Iterator[Flaw]:
    structure, (a, b), (c, d) = geometry.structure, geometry.ends(first), geometry.ends(second)
    apart, location = f"If they do not touch, give {first} 'passes: {second}'.", ("members", second)
    if {a, b} != {c, d} and not _may_nest(structure, first, second):
        mend = f"End one where the other starts, or make the outer one a tube. {apart}"
        what = f"{first} and {second} overlap"
        yield Flaw(_overlap(geometry, first, second), what, mend, location)
    if {a, b} & {c, d} or structure.is_tie(first) or structure.is_tie(second):
        return
    # The nearest points of the two lines, as fractions of each member.
    u, v, w = geometry.span(a, b), geometry.span(c, d), geometry.span(a, c)
    normal = np.cross(u, v)
    square = np.vecdot(normal, normal)
    s, t = (np.vecdot(np.cross(w, span), normal) / square for span in (v, u))
    cross = (np.maximum(np.abs(s - 0.5), np.abs(t - 0.5)) < 0.5 - _NEAR) & (
        np.abs(np.vecdot(w, normal)) <= TIE * geometry.size * np.sqrt(square)
    )
    cross &= square > TIE * np.vecdot(u, u) * np.vecdot(v, v)
    for node in geometry.joined[first].keys() & geometry.joined[second].keys():
        cross &= ~geometry.joined[first][node]
    for node in geometry.joined[first]:  # they may meet through a spring or stop
        for other in geometry.joined[second].keys() & geometry.linked_to(node):
            cross &= ~geometry.coincide(node, other)
    mend = f"Put a node where they meet. {apart}"
    yield Flaw(cross, f"{first} and {second} cross but are not joined", mend, location)


def _may_nest(structure: Structure, first: str, second: str) -> bool:
    """Whether one could pass inside the other. A rigid arm or a set of constants has any shape."""
    if structure.members[first].rigid or structure.members[second].rigid:
        return True
    one, other = structure.section_of(first), structure.section_of(second)
    tied = structure.is_tie(first) or structure.is_tie(second)
    if tied and structure.described_by(first) is not structure.described_by(second):
        return True
    if one is other:
        return any(
            structure.rigidity_of(first, k) != structure.rigidity_of(second, k) for k in RIGIDITIES
        )
    return not all(section and section.shape in ("round", "rectangle") for section in (one, other))

"""The checks of a structure that need no numbers. `faults` has those that do."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from solver.errors import Location, TorsorError, at, suggest
from solver.sections.points import check_point
from solver.structures.attachments import Point
from solver.structures.loads import FREEDOMS, OUT_OF_PLANE, ZERO, Load
from solver.structures.shorthand import limit

if TYPE_CHECKING:
    from solver.structures.spec import Structure

MAX_CASES = 12
MAX_CONTACTS = 8
RESERVED = ("max", "governing")
NAMED = ("nodes", "members", "springs", "stops", "couplings", "gears", "points", "cases")
"""The blocks whose names can start a result, and so must all differ."""
_REMOVABLE = ("springs", "stops", "couplings", "gears", "supports")


def validate(structure: "Structure") -> None:
    if not structure.members:
        raise TorsorError("A structure needs a member.", ("members",))
    limit(len(structure.cases), MAX_CASES, "cases")
    _check_names(structure)
    for location, node in _node_references(structure):
        _known(node, structure.nodes, "node", location)
    for name, member in structure.members.items():
        for other in member.passes:
            known = [*structure.members, *structure.nodes]
            _known(other, known, "member or node", ("members", name, "passes"))
    _check_links(structure)
    _check_loads(structure, structure.loads, "loads")
    removable = [name for block in _REMOVABLE for name in getattr(structure, block)]
    for name, case in structure.cases.items():
        _check_loads(structure, case.loads or (), "cases", name, "loads")
        for absent in case.without:
            what = "spring, stop, coupling, gear or support"
            _known(absent, removable, what, ("cases", name, "without"))
    for name, point in structure.points.items():
        with at("points", name):
            _check_point(structure, point)
    for location in _out_of_plane(structure) if structure.plane else ():
        raise TorsorError(
            "This is out of the plane. Keep to x, y and turns about z, or remove 'plane: true'.",
            location,
        )


def _check_names(structure: "Structure") -> None:
    taken = dict.fromkeys(RESERVED, "results")
    for block in NAMED:
        for name in getattr(structure, block):
            if name in taken:
                raise TorsorError(
                    f"'{name}' already names one of the {taken[name]}. Choose another name.",
                    (block, name),
                )
            taken[name] = block


def _node_references(structure: "Structure") -> Iterator[tuple[Location, str]]:
    for name, member in structure.members.items():
        yield ("members", name, "from"), member.start
        yield ("members", name, "to"), member.end
    for block in ("supports", "pulleys"):
        yield from (((block, node), node) for node in getattr(structure, block))
    for block in ("discs", "hinges"):
        yield from (((block,), node) for node in getattr(structure, block))
    for location, ends in links(structure):
        yield from ((location, node) for node in ends if node)


def links(structure: "Structure") -> Iterator[tuple[Location, tuple[str, str | None]]]:
    """The two ends of every spring, stop, coupling and pair of gears. None is the ground."""
    yield from ((("springs", name), (s.at, s.to)) for name, s in structure.springs.items())
    yield from ((("stops", name), (s.at, s.against)) for name, s in structure.stops.items())
    yield from ((("couplings", name), c.between) for name, c in structure.couplings.items())
    yield from ((("gears", name), g.between) for name, g in structure.gears.items())


def _check_links(structure: "Structure") -> None:
    for location, (node, other) in links(structure):
        if node == other:
            raise TorsorError(f"Both ends are {node}. Name two different nodes.", location)
    for name, spring in structure.springs.items():
        support = structure.supports.get(spring.at)
        if support and not support.angle and not spring.to and spring.freedom in support.held:
            raise TorsorError(
                f"The support of {spring.at} holds {spring.freedom}, so this spring would do "
                f"nothing. Add 'free: {spring.freedom}' to the support.",
                ("springs", name),
            )
    plays = sum(bool(coupling.play) for coupling in structure.couplings.values())
    if len(structure.stops) + 2 * plays > MAX_CONTACTS:
        raise TorsorError(
            f"A structure may have {MAX_CONTACTS} stops; a coupling with play counts as two.",
            ("stops" if structure.stops else "couplings",),
        )


def _check_loads(structure: "Structure", loads: tuple[Load, ...], *location: str) -> None:
    imposed = set()
    for index, load in enumerate(loads):
        with at(*location, index):
            (_check_at_node if load.at else _check_on_line)(structure, load)
            for freedom in load.given(*FREEDOMS):
                if (load.at, freedom) in imposed:
                    raise TorsorError(f"{freedom} of {load.at} is imposed twice.", (freedom,))
                imposed.add((load.at, freedom))
            if load.drop and any(other.drop for other in loads[:index]):
                raise TorsorError("Only one weight can fall. Give each its own case.", ("drop",))
            if load.drop and structure.has_gaps:
                raise TorsorError("An impact needs a structure with no stops or play.", ("drop",))


def _check_at_node(structure: "Structure", load: Load) -> None:
    node = str(load.at)
    if node in structure.members:
        raise TorsorError(f"{node} is a member. Write 'on: {node}' and the distance 'x'.", ("at",))
    _known(node, structure.nodes, "node", ("at",))
    pulley, support = structure.pulleys.get(node), structure.supports.get(node)
    if load.rim and not pulley:
        raise TorsorError(f"{node} has no rim. Add it to 'pulleys'.", ("rim",))
    if load.rim and pulley and load.rim[1] == pulley.axis:
        raise TorsorError("That is the pulley's axis. Name a side across it.", ("rim",))
    for freedom in load.given("ux", "uy") if support and support.angle else ():
        raise TorsorError(f"{node} runs on a sloping track, which cannot be moved.", (freedom,))


def _check_on_line(structure: "Structure", load: Load) -> None:
    if not load.on:
        for key, node in zip(("from", "to"), structure.line_of(load), strict=True):
            _known(node, structure.nodes, "node", (key,))
        if load.origin == load.target:
            raise TorsorError(f"Both ends are {load.origin}. Name two different nodes.", ("to",))
        return
    _known(load.on, structure.members, "member", ("on",))
    if structure.members[load.on].curved and not load.heat:
        mend = "End it at a node where a force acts, or use straight members."
        raise TorsorError(f"An arc is loaded at its ends only. {mend}", ("on",))


def _out_of_plane(structure: "Structure") -> Iterator[Location]:
    """A coordinate that is only zero by its value is left to the builder."""
    for name, spring in structure.springs.items():
        if spring.freedom in OUT_OF_PLANE:
            yield "springs", name
    yield from (("stops", name) for name, s in structure.stops.items() if s.side[1] == "z")
    for block in ("couplings", "gears"):
        yield from (
            (block, n) for n, link in getattr(structure, block).items() if link.about != "z"
        )
    for node, support in structure.supports.items():
        if set(support.held) <= set(OUT_OF_PLANE):
            yield "supports", node
    lists: dict[Location, tuple[Load, ...]] = {("loads",): structure.loads}
    lists |= {("cases", name, "loads"): case.loads or () for name, case in structure.cases.items()}
    for location, loads in lists.items():
        for index, load in enumerate(loads):
            fields = [key for key in load.given(*OUT_OF_PLANE) if getattr(load, key) != ZERO]
            fields += ["rim"] if load.rim and load.rim[1] == "z" else []
            yield from ((*location, index, field) for field in fields)


def _check_point(structure: "Structure", point: Point) -> None:
    _known(point.on, structure.members, "member", ("on",))
    section = structure.section_of(point.on)
    if section is None:
        raise TorsorError(f"{point.on} needs a section with a shape to have points.", ("on",))
    check_point(section, point)


def _known(name: str, names: Collection[str], what: str, location: Location) -> None:
    if name not in names:
        raise TorsorError(f"Unknown {what} '{name}'. {suggest(name, names)}", location)

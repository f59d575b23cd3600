"""The `structure:` block of a template. docs/structures.md describes it for authors."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from solver.dimensions import LENGTH
from solver.errors import Location, TorsorError, at, suggest
from solver.spec import ExprField, Identifier, OneOrMore
from solver.structures.attachments import (
    FREEDOMS,
    Case,
    Coupling,
    Load,
    Point,
    Pulley,
    Spring,
    Stop,
    Support,
)
from solver.structures.members import SHAPES, Material, Member, Section, spelled_out

MAX_NODES = 60
MAX_MEMBERS = 120
MAX_CASES = 12
MAX_CONTACTS = 8
RESERVED = ("max", "governing")
NAMED = ("nodes", "members", "springs", "stops", "couplings", "points", "cases")
"""The blocks whose names can start a result, and so must all differ."""


def _coordinates(value: object) -> object:
    given = list(value) if isinstance(value, list | tuple) else [value]
    if not 1 <= len(given) <= 3:
        raise TorsorError("A node is at [x, y, z]. Quote a coordinate that has a comma.")
    return given + ["0"] * (3 - len(given))


Coordinates = Annotated[tuple[ExprField, ExprField, ExprField], BeforeValidator(_coordinates)]


class Structure(Material):
    DIMENSIONS = Material.DIMENSIONS | {"nodes": LENGTH}

    let: dict[Identifier, ExprField] = {}
    """Nominal values that the problem does not give. They are not among `inputs()`."""
    nodes: dict[Identifier, Coordinates]
    members: dict[Identifier, Member]
    section: Section | None = None
    neglect: Annotated[tuple[Literal["axial_strain", "axial_stress"], ...], OneOrMore] = ()
    supports: dict[Identifier, Support] = {}
    springs: dict[Identifier, Spring] = {}
    stops: dict[Identifier, Stop] = {}
    couplings: dict[Identifier, Coupling] = {}
    pulleys: dict[Identifier, Pulley] = {}
    discs: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Nodes that a figure draws as a rigid plate."""
    loads: Annotated[tuple[Load, ...], OneOrMore] = ()
    cases: dict[Identifier, Case] = {}
    points: dict[Identifier, Point] = {}

    def section_of(self, member: str) -> Section | None:
        """A rigid arm or a tie has none."""
        own = self.members[member]
        if own.rigid or own.tie:
            return None
        return own if own.shape else self.section

    @property
    def load_cases(self) -> tuple[str | None, ...]:
        """None stands for the structure's own loads and misfits, unless only cases load it."""
        misfits = (
            *(member.short_by for member in self.members.values()),
            *(spring.short_by for spring in self.springs.values()),
            *(coupling.misfit for coupling in self.couplings.values()),
        )
        own = self.loads or any(misfits) or not self.cases
        return (None, *self.cases) if own else tuple(self.cases)

    def loads_of(self, case: str | None) -> tuple[Load, ...]:
        loads = self.cases[case].loads if case else None
        return self.loads if loads is None else loads

    def absent_in(self, case: str | None) -> tuple[str, ...]:
        return self.cases[case].without if case else ()

    def held(self, node: str, case: str | None = None) -> set[str]:
        """The freedoms of a node that a support holds or a load imposes."""
        supported = node in self.supports and node not in self.absent_in(case)
        imposed = (load.given(*FREEDOMS) for load in self.loads_of(case) if load.at == node)
        return set[str](self.supports[node].held if supported else ()).union(*imposed)

    @model_validator(mode="before")
    @classmethod
    def _short_members(cls, data: Any) -> Any:
        if not isinstance(data, dict) or not isinstance(data.get("nodes"), dict):
            return data
        members = data.get("members")
        if isinstance(members, str | list):
            names = members if isinstance(members, list) else [members]
            if not all(isinstance(name, str) for name in names):
                raise TorsorError(
                    "List names only, like [AB, BC], or map them, like {AB, BC: rigid}.",
                    ("members",),
                )
            members = dict.fromkeys(names)
        if not isinstance(members, dict):
            return data
        _limit(len(data["nodes"]), MAX_NODES, "nodes")
        _limit(len(members), MAX_MEMBERS, "members")
        spelled = {}
        for name, member in members.items():
            with at("members", name):
                spelled[name] = spelled_out(name, member, list(map(str, data["nodes"])))
        return {**data, "members": spelled}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.members:
            raise TorsorError("A structure needs a member.", ("members",))
        _limit(len(self.cases), MAX_CASES, "cases")
        self._check_names()
        for location, node in self._node_references():
            _known(node, self.nodes, "node", location)
        self._check_members()
        self._check_links()
        self._check_loads(self.loads, "loads")
        removable = [*self.springs, *self.stops, *self.couplings, *self.supports]
        for name, case in self.cases.items():
            self._check_loads(case.loads or (), "cases", name, "loads")
            for absent in case.without:
                what = "spring, stop, coupling or support"
                _known(absent, removable, what, ("cases", name, "without"))
        for name, point in self.points.items():
            with at("points", name):
                self._check_point(point)
        return self

    def _check_names(self) -> None:
        taken = dict.fromkeys(RESERVED, "results")
        for block in NAMED:
            for name in getattr(self, block):
                if name in taken:
                    raise TorsorError(
                        f"'{name}' already names one of the {taken[name]}. Choose another name.",
                        (block, name),
                    )
                taken[name] = block

    def _node_references(self) -> Iterator[tuple[Location, str]]:
        for name, member in self.members.items():
            yield ("members", name, "from"), member.start
            yield ("members", name, "to"), member.end
        for block in ("supports", "pulleys"):
            yield from (((block, node), node) for node in getattr(self, block))
        yield from ((("discs",), node) for node in self.discs)
        for location, ends in self._links():
            yield from ((location, node) for node in ends if node)

    def _links(self) -> Iterator[tuple[Location, tuple[str, str | None]]]:
        yield from ((("springs", name), (s.at, s.to)) for name, s in self.springs.items())
        yield from ((("stops", name), (s.at, s.against)) for name, s in self.stops.items())
        yield from ((("couplings", name), c.between) for name, c in self.couplings.items())

    def _check_members(self) -> None:
        for name, member in self.members.items():
            section = self.section_of(name)
            if not (member.rigid or member.tie or (section and section.shape)):
                raise TorsorError(
                    f"{name} has no section. Give it one ({', '.join(SHAPES)}), or give the "
                    "structure one for all, like section: {round: d}.",
                    ("members", name),
                )

    def _check_links(self) -> None:
        for location, (node, other) in self._links():
            if node == other:
                raise TorsorError(f"Both ends are {node}. Name two different nodes.", location)
        for name, spring in self.springs.items():
            support = self.supports.get(spring.at)
            if support and not spring.to and spring.freedom in support.held:
                raise TorsorError(
                    f"The support of {spring.at} holds {spring.freedom}, so this spring would do "
                    f"nothing. Add 'free: {spring.freedom}' to the support.",
                    ("springs", name),
                )
        if len(self.stops) + 2 * sum(bool(c.play) for c in self.couplings.values()) > MAX_CONTACTS:
            raise TorsorError(
                f"A structure may have {MAX_CONTACTS} stops; a coupling with play counts as two.",
                ("stops" if self.stops else "couplings",),
            )

    def _check_loads(self, loads: tuple[Load, ...], *location: str) -> None:
        imposed = set()
        for index, load in enumerate(loads):
            with at(*location, index):
                if load.on:
                    _known(load.on, self.members, "member", ("on",))
                    if self.members[load.on].tie:
                        raise TorsorError("A tie is loaded at its ends only.", ("on",))
                    continue
                _known(str(load.at), self.nodes, "node", ("at",))
                pulley = self.pulleys.get(str(load.at))
                if load.rim and not pulley:
                    raise TorsorError(f"{load.at} has no rim. Add it to 'pulleys'.", ("rim",))
                if load.rim and pulley and load.rim[1] == pulley.axis:
                    raise TorsorError("That is the pulley's axis. Name a side across it.", ("rim",))
                for freedom in load.given(*FREEDOMS):
                    if (load.at, freedom) in imposed:
                        raise TorsorError(f"{freedom} of {load.at} is imposed twice.", (freedom,))
                    imposed.add((load.at, freedom))

    def _check_point(self, point: Point) -> None:
        _known(point.on, self.members, "member", ("on",))
        section = self.section_of(point.on)
        if section is None or section.constants:
            raise TorsorError(f"{point.on} needs a section with a shape to have points.", ("on",))
        if section.layers and not point.layer:
            raise TorsorError(f"Add the point's 'layer': {' or '.join(section.layers)}.")
        if point.layer:
            _known(point.layer, section.layers or (), "layer", ("layer",))
        if section.layers and point.shear_force:
            raise TorsorError("A bonded section has no shear-force stress.", ("shear_force",))


def _known(name: str, names: Collection[str], what: str, location: Location) -> None:
    if name not in names:
        raise TorsorError(f"Unknown {what} '{name}'. {suggest(name, names)}", location)


def _limit(count: int, most: int, block: str) -> None:
    if count > most:
        raise TorsorError(f"A structure may have {most} {block}; this has {count}.", (block,))

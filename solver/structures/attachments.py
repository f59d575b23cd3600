"""What a template attaches to its nodes and members: supports, springs, gaps, loads, points."""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import model_validator

from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from solver.errors import TorsorError, suggest
from solver.expressions.tree import Expr, Number
from solver.spec import ExprField, Identifier, OneOrMore
from solver.structures.members import Block

Axis = Literal["x", "y", "z"]
Side = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
Freedom = Literal["ux", "uy", "uz", "rx", "ry", "rz"]
SupportType = Literal["clamp", "pin", "ball", "bearing", "prop"]
Freedoms = Annotated[tuple[Freedom, ...], OneOrMore]
Intensity = Annotated[tuple[ExprField, ...], OneOrMore]

FREEDOMS: tuple[Freedom, ...] = get_args(Freedom)
ACTIONS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
INTENSITIES = ("qx", "qy", "qz", "torque")
ZERO = Number(0.0)


class Support(Block):
    type: SupportType | None = None
    """None for a bare list of freedoms."""
    axis: Axis = "x"
    """Of a bearing."""
    side: Side = "-y"
    """Where a prop stands. A figure puts the ground of a pin or ball there too."""
    hold: Freedoms = ()
    free: Freedoms = ()

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, data: Any) -> Any:
        if isinstance(data, list) or data in FREEDOMS:
            return {"hold": data}
        if isinstance(data, str) and data not in get_args(SupportType):
            raise TorsorError(f"Unknown support '{data}'. {suggest(data, get_args(SupportType))}")
        return {"type": data} if isinstance(data, str) else data

    @model_validator(mode="after")
    def _holds(self) -> Self:
        if not self.held:
            raise TorsorError("This support holds nothing. Give a type, or freedoms like [uy, rx].")
        if "axis" in self.model_fields_set and self.type != "bearing":
            raise TorsorError("Only a bearing has an axis. A prop has a side, like -z.", ("axis",))
        return self

    @property
    def held(self) -> tuple[Freedom, ...]:
        usual = {
            None: (),
            "clamp": FREEDOMS,
            "pin": FREEDOMS[:3],
            "ball": FREEDOMS[:3],
            "bearing": tuple(f for f in FREEDOMS[:3] if f[1] != self.axis),
            "prop": ("u" + self.side[1],),
        }[self.type]
        return tuple(f for f in FREEDOMS if f in (*usual, *self.hold) and f not in self.free)


class Spring(Block):
    """Linear, with its anchor on one `side` of the node, or rotational, `about` an axis."""

    at: Identifier
    k: ExprField
    side: Side | None = None
    about: Axis | None = None
    to: Identifier | None = None
    """The node at its other end, where that is not the ground."""
    short_by: ExprField | None = None

    def dimension(self, field: str) -> Dimension | None:
        return {"k": MOMENT if self.about else FORCE / LENGTH, "short_by": LENGTH}.get(field)

    @model_validator(mode="after")
    def _one_direction(self) -> Self:
        if len(self.given("side", "about")) != 1:
            raise TorsorError(
                "Give a spring either the side of its anchor (side: -y) or, if it is rotational, "
                "its axis (about: x)."
            )
        if self.about and self.short_by:
            raise TorsorError("Only a linear spring can be too short.", ("short_by",))
        return self

    @property
    def freedom(self) -> str:
        return f"u{self.side[1]}" if self.side else f"r{self.about}"


class Stop(Block):
    """A rigid obstacle on one side of a node. It can only push."""

    DIMENSIONS = {"gap": LENGTH}

    at: Identifier
    side: Side
    gap: ExprField = ZERO
    against: Identifier | None = None
    """The node that is the obstacle, where that is not the ground."""


class Coupling(Block):
    """Passes torque between two nodes once either has turned `play` against the other."""

    DIMENSIONS = {"play": NUMBER, "misfit": NUMBER}

    between: tuple[Identifier, Identifier]
    about: Axis = "x"
    play: ExprField | None = None
    misfit: ExprField | None = None
    """How far the second node is turned against the first in order to fasten them."""


class Pulley(Block):
    DIMENSIONS = {"radius": LENGTH, "diameter": LENGTH}

    radius: ExprField | None = None
    diameter: ExprField | None = None
    axis: Axis = "x"

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if len(self.given("radius", "diameter")) != 1:
            raise TorsorError("Give a pulley either its radius or its diameter.")
        return self


class Load(Block):
    """Forces, couples and imposed movements `at` a node, or a load spread `on` a member."""

    DIMENSIONS = (
        dict.fromkeys(("Fx", "Fy", "Fz", "torque"), FORCE)
        | dict.fromkeys(("Mx", "My", "Mz"), MOMENT)
        | dict.fromkeys(("ux", "uy", "uz"), LENGTH)
        | dict.fromkeys(("rx", "ry", "rz"), NUMBER)
        | dict.fromkeys(("qx", "qy", "qz"), FORCE / LENGTH)
    )

    at: Identifier | None = None
    rim: Side | None = None
    """The force acts on this side of the node's pulley."""
    Fx: ExprField | None = None
    Fy: ExprField | None = None
    Fz: ExprField | None = None
    Mx: ExprField | None = None
    My: ExprField | None = None
    Mz: ExprField | None = None
    ux: ExprField | None = None
    uy: ExprField | None = None
    uz: ExprField | None = None
    rx: ExprField | None = None
    ry: ExprField | None = None
    rz: ExprField | None = None
    on: Identifier | None = None
    qx: Intensity = ()
    """One value, or those at the member's start and end."""
    qy: Intensity = ()
    qz: Intensity = ()
    torque: Intensity = ()
    label: Identifier | None = None
    """The symbol that a figure shows in place of the expression."""

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if len(self.given("at", "on")) != 1:
            raise TorsorError("A load is either 'at' a node or 'on' a member.")
        nodal = (*ACTIONS, *FREEDOMS)
        fitting, others = (nodal, INTENSITIES) if self.at else (INTENSITIES, (*nodal, "rim"))
        for field in self.given(*others):
            place = "'on' a member" if self.at else "'at' a node. Add a node where it acts"
            raise TorsorError(f"{field} belongs to a load {place}.", (field,))
        if not self.given(*fitting):
            raise TorsorError(f"This load has no size. Give one of {', '.join(fitting)}.")
        for field in self.given(*INTENSITIES):
            if len(getattr(self, field)) > 2:
                raise TorsorError("Give one value, or two: [at the start, at the end].", (field,))
        return self

    def components(self, fields: tuple[str, ...]) -> dict[str, Expr]:
        """Those of `ACTIONS` or of `FREEDOMS` that are given."""
        return {field: getattr(self, field) for field in self.given(*fields)}


class Case(Block):
    loads: Annotated[tuple[Load, ...], OneOrMore] | None = None
    """None stands for the structure's own loads."""
    without: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Springs, stops, couplings and the supports of nodes that are taken away."""

    @model_validator(mode="before")
    @classmethod
    def _bare_loads(cls, data: Any) -> Any:
        bare = isinstance(data, list) or (isinstance(data, dict) and {"at", "on"} & set(data))
        return {"loads": data} if bare else data


class Point(Block):
    """A point of a member's cross-section, in the member's own axes."""

    DIMENSIONS = dict.fromkeys("xyz", LENGTH)

    on: Identifier
    x: ExprField = ZERO
    y: ExprField = ZERO
    z: ExprField = ZERO
    layer: Identifier | None = None
    shear_force: bool = False
    """Count the stress due to the shear force."""

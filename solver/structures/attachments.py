"""What a template attaches to its nodes and members: supports, springs, gaps, gears, points."""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import model_validator

from solver.blocks import Block
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from solver.errors import TorsorError, suggest
from solver.sections.spec import Angle, Spot
from solver.spec import ExprField, Identifier, OneOrMore
from solver.structures.loads import FREEDOMS, ZERO, Freedom
from solver.structures.loads import Load as Load
from solver.structures.loads import Side as Side

Axis = Literal["x", "y", "z"]
SupportType = Literal["clamp", "pin", "roller", "ball", "bearing", "prop"]
Freedoms = Annotated[tuple[Freedom, ...], OneOrMore]

_SYNONYMS = {"fixed": "clamp", "pinned": "pin"}


class Support(Block):
    DIMENSIONS = {"angle": NUMBER}

    type: SupportType | None = None
    """None for a bare list of freedoms."""
    axis: Axis = "x"
    """Of a bearing."""
    side: Side = "-y"
    """Where a prop or roller stands. A figure puts the ground of a pin or ball there too."""
    angle: Angle | None = None
    """Turns a roller's track anticlockwise about z."""
    hold: Freedoms = ()
    free: Freedoms = ()

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, data: Any) -> Any:
        if isinstance(data, list) or data in FREEDOMS:
            return {"hold": data}
        data = {"type": data} if isinstance(data, str) else data
        if not isinstance(data, dict) or not isinstance(name := data.get("type"), str):
            return data
        if name not in (*get_args(SupportType), *_SYNONYMS):
            raise TorsorError(f"Unknown support '{name}'. {suggest(name, get_args(SupportType))}")
        return {**data, "type": _SYNONYMS.get(name, name)}

    @model_validator(mode="after")
    def _holds(self) -> Self:
        if not self.held:
            raise TorsorError("This support holds nothing. Give a type, or freedoms like [uy, rx].")
        if "axis" in self.model_fields_set and self.type != "bearing":
            raise TorsorError("Only a bearing has an axis. A prop has a side, like -z.", ("axis",))
        if self.angle and (self.type != "roller" or self.side[1] == "z"):
            raise TorsorError("Only a roller that runs in x-y has an angle.", ("angle",))
        if self.angle and {"ux", "uy"} & {*self.hold, *self.free}:
            raise TorsorError("The angle already says how it moves along x and y.", ("angle",))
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
            "roller": ("u" + self.side[1],),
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


class Gears(Block):
    """Two wheels in mesh, on parallel shafts. They turn opposite ways."""

    DIMENSIONS = {"radii": LENGTH, "diameters": LENGTH, "teeth": NUMBER}

    between: tuple[Identifier, Identifier]
    about: Axis = "x"
    radii: tuple[ExprField, ExprField] | None = None
    diameters: tuple[ExprField, ExprField] | None = None
    teeth: tuple[ExprField, ExprField] | None = None
    """They share out the distance between the shafts."""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if len(self.given("radii", "diameters", "teeth")) != 1:
            raise TorsorError("Give the two wheels their radii, their diameters or their teeth.")
        return self


class Point(Spot):
    """A point of a member's cross-section, in the member's own axes."""

    DIMENSIONS = Spot.DIMENSIONS | {"x": LENGTH}

    on: Identifier
    x: ExprField = ZERO

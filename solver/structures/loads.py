"""Loads as a template describes them, and the cases that group them."""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from solver.blocks import Block
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from solver.errors import TorsorError
from solver.expressions.tree import Expr, Number
from solver.sections.spec import Angle
from solver.spec import ExprField, Identifier, OneOrMore

Side = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
Freedom = Literal["ux", "uy", "uz", "rx", "ry", "rz"]
Intensity = Annotated[tuple[ExprField, ...], OneOrMore]
Kind = Literal["nodal", "point", "spread", "heat"]

FREEDOMS: tuple[Freedom, ...] = get_args(Freedom)
ACTIONS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
INTENSITIES = ("qx", "qy", "qz", "torque")
SPREAD = (*INTENSITIES, "qt", "qn")
POINT = (*ACTIONS, "F", "Ft", "Fn")
HEAT = ("heat", "heat_top", "heat_bottom")
OUT_OF_PLANE = ("uz", "rx", "ry", "Fz", "Mx", "My", "qz", "torque")
ZERO = Number(0.0)

# What gives each kind of load its size, and what else it may have.
_FIELDS: dict[Kind, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "nodal": ((*ACTIONS, "F", *FREEDOMS), ("angle", "rim", "drop")),
    "point": (POINT, ("x", "angle", "drop")),
    "spread": (SPREAD, ("start", "end", "projected")),
    "heat": (HEAT, ()),
}
_BELONGS: dict[Kind, str] = {
    "nodal": "a load 'at' a node",
    "point": "a force or couple 'on' a member, at a distance 'x'",
    "spread": "a load spread 'on' a member",
    "heat": "a load of its own, 'on' a member",
}


class Load(Block):
    """`at` a node, `on` a member, or along the straight run `from` one node `to` another."""

    DIMENSIONS = (
        dict.fromkeys(("Fx", "Fy", "Fz", "F", "Ft", "Fn", "torque"), FORCE)
        | dict.fromkeys(("Mx", "My", "Mz"), MOMENT)
        | dict.fromkeys(("ux", "uy", "uz", "x", "start", "end", "drop"), LENGTH)
        | dict.fromkeys(("rx", "ry", "rz", "angle"), NUMBER)
        | dict.fromkeys(("qx", "qy", "qz", "qt", "qn"), FORCE / LENGTH)
        | dict.fromkeys(HEAT, Dimension(temperature=1))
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
    F: ExprField | None = None
    angle: Angle | None = None
    """Of `F`, anticlockwise from x in the plane x-y."""
    drop: ExprField | None = None
    """The force is a weight, and falls this far before it strikes."""
    ux: ExprField | None = None
    uy: ExprField | None = None
    uz: ExprField | None = None
    rx: ExprField | None = None
    ry: ExprField | None = None
    rz: ExprField | None = None
    on: Identifier | None = None
    origin: Identifier | None = Field(None, alias="from")
    target: Identifier | None = Field(None, alias="to")
    x: ExprField | None = None
    Ft: ExprField | None = None
    """Along the member's own x. `Fn` is along its y, and so are `qt` and `qn`."""
    Fn: ExprField | None = None
    start: ExprField | None = None
    end: ExprField | None = None
    qx: Intensity = ()
    """One value, or those where the load starts and ends."""
    qy: Intensity = ()
    qz: Intensity = ()
    qt: Intensity = ()
    qn: Intensity = ()
    torque: Intensity = ()
    projected: bool = False
    """`qx`, `qy` and `qz` are each per length of the member as seen along that axis."""
    heat: ExprField | None = None
    heat_top: ExprField | None = None
    heat_bottom: ExprField | None = None
    label: Identifier | None = None
    """The symbol that a figure shows in place of the expression."""

    @property
    def kind(self) -> Kind:
        if self.at:
            return "nodal"
        if self.given(*SPREAD):
            return "spread"
        return "heat" if self.given(*HEAT) else "point"

    def components(self, fields: tuple[str, ...]) -> dict[str, Expr]:
        """Those of these fields that are given."""
        return {field: getattr(self, field) for field in self.given(*fields)}

    @model_validator(mode="before")
    @classmethod
    def _usual_slips(cls, data: Any) -> Any:
        keys = set(data) if isinstance(data, dict) else set()
        if "on" in keys and keys & {"at", "from", "to"}:
            raise TorsorError(
                "A load 'on' a member is placed by distances: 'x' for a force, or 'start' and "
                "'end'. 'at', 'from' and 'to' name nodes, and take the place of 'on'."
            )
        if keys & {"q", "w"}:
            raise TorsorError("Give the load its direction, like qy: -q for one that acts down.")
        return data

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if len(self.given("at", "on", "origin")) != 1 or bool(self.origin) != bool(self.target):
            raise TorsorError(
                "A load is either 'at' a node, 'on' a member, or 'from' one node 'to' another."
            )
        sizes, extras = _FIELDS[self.kind]
        for kind in ("spread", "heat", "point", "nodal"):
            for field in self.given(*_FIELDS[kind][0], *_FIELDS[kind][1]):
                if field not in (*sizes, *extras):
                    raise TorsorError(f"{field} belongs to {_BELONGS[kind]}.", (field,))
        if not (given := self.given(*sizes)):
            known = sizes if self.at else (*SPREAD, *POINT, "heat")
            raise TorsorError(f"This load has no size. Give one of {', '.join(known)}.")
        if self.kind == "point" and not self.x:
            raise TorsorError(
                "Say where it acts: add 'x', the distance from the member's start.", (given[0],)
            )
        return self

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for field in self.given(*SPREAD):
            if len(getattr(self, field)) > 2:
                raise TorsorError("Give one value, or two: [at the start, at the end].", (field,))
        if bool(self.F) != bool(self.angle):
            raise TorsorError(
                "Give 'F' with its 'angle', anticlockwise from x, or else Fx and Fy.",
                ("F" if self.F else "angle",),
            )
        if self.given(*HEAT) not in ([], ["heat"], ["heat_top", "heat_bottom"]):
            raise TorsorError("Give either 'heat', or both 'heat_top' and 'heat_bottom'.")
        if self.projected and not self.given("qx", "qy", "qz"):
            raise TorsorError("Only qx, qy and qz can be per projected length.", ("projected",))
        if self.drop and self.given("Mx", "My", "Mz", *FREEDOMS):
            raise TorsorError("Only a force can fall. Make the rest another load.", ("drop",))
        return self


class Case(Block):
    loads: Annotated[tuple[Load, ...], OneOrMore] | None = None
    """None stands for the structure's own loads."""
    without: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Springs, stops, couplings, gears and the supports of nodes that are taken away."""

    @model_validator(mode="before")
    @classmethod
    def _bare_loads(cls, data: Any) -> Any:
        return {"loads": data} if is_bare(data) else data


def is_bare(case: object) -> bool:
    """Whether a case is written as just its loads."""
    marks = {"at", "on", "from", *HEAT}
    return isinstance(case, list) or (isinstance(case, dict) and bool(marks & set(case)))

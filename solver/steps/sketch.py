"""A step's `sketch`: the structure, or a part of it, freed and with the forces that free it."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.dimensions import LENGTH, NUMBER
from solver.errors import Location, TorsorError
from solver.spec import ExprField, Identifier, Input, OneOrMore, Spec, scalar
from solver.structures.loads import Side

Label = Annotated[str, scalar(str.strip), Field(max_length=40)]
InternalForce = Literal["N", "V", "M", "T", "Vy", "Vz", "My", "Mz"]


class Arrow(Spec):
    """A force `along` an axis or `towards` a node, or a couple `about` an axis."""

    at: Identifier | None = None
    on: Identifier | None = None
    """A member, or two nodes in a line. `x` is measured from the first."""
    x: ExprField | None = None
    rim: Side | None = None
    """The side of the wheel at its node on which it acts."""
    along: Side | None = None
    angle: ExprField | None = None
    """Turns `along` anticlockwise about z, as it does a roller."""
    towards: Identifier | None = None
    about: Side | None = None
    label: Label
    """A name, which no step need define, or 1."""

    @model_validator(mode="after")
    def _placed_and_aimed(self) -> Self:
        if bool(self.at) == bool(self.on) or bool(self.on) != bool(self.x):
            raise TorsorError("An arrow is either 'at' a node, or 'on' a member at a distance 'x'.")
        if sum(map(bool, (self.along, self.towards, self.about))) != 1:
            raise TorsorError("Give an arrow one of 'along', 'towards' and 'about'.")
        if self.rim and not (self.at and self.along):
            raise TorsorError("'rim' places a force that is given 'at' a node.", ("rim",))
        if self.angle and not self.along:
            raise TorsorError("'angle' turns a force that is given 'along' an axis.", ("angle",))
        return self


class Cut(Spec):
    on: Identifier
    """A member, or two nodes in a line. `x` is measured from the first."""
    x: ExprField | None = None
    """Where it is drawn; half way by default."""
    keep: Literal["start", "end"] = "start"
    origin: ExprField | None = None
    """Where the dimension x starts; at the end that is kept by default."""
    forces: dict[InternalForce, Label] | None = None
    """Each with its label, which a minus sign reverses. By default, all that the part can carry."""

    def __hash__(self) -> int:
        return hash((self.on, self.x, self.keep))


class Sketch(Spec):
    case: Identifier | None = None
    unloaded: bool = False
    without: Annotated[tuple[Label, ...], OneOrMore] = ()
    """Supports by their node or by one freedom (`B.rz`), ties, springs, stops, couplings, gears."""
    hinges: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Nodes that are drawn with a hinge, to release the bending moment there."""
    members: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Only these are drawn."""
    joint: Identifier | None = None
    cut: Cut | None = None
    arrows: Annotated[tuple[Arrow, ...], OneOrMore] = Field(default=(), max_length=40)

    @model_validator(mode="after")
    def _one_part(self) -> Self:
        if self.joint and self.cut:
            raise TorsorError("A sketch shows a 'joint' or a 'cut', not both.", ("joint",))
        return self

    def inputs(self) -> Iterator[Input]:
        blocks: list[tuple[Location, Arrow | Cut | None]] = [(("cut",), self.cut)]
        blocks += [(("arrows", index), arrow) for index, arrow in enumerate(self.arrows)]
        for location, block in blocks:
            for field, dimension in (("x", LENGTH), ("origin", LENGTH), ("angle", NUMBER)):
                if expr := getattr(block, field, None):
                    yield Input((*location, field), expr, dimension)

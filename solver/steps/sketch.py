"""A step's `sketch`: the structure, or a part of it, freed and with the forces that free it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.errors import TorsorError
from solver.spec import ExprField, Identifier, OneOrMore, Spec, scalar
from solver.structures.loads import Side

Label = Annotated[str, scalar(str.strip)]


class Arrow(Spec):
    """A force `along` an axis or `towards` a node, or a couple `about` an axis."""

    at: Identifier | None = None
    on: Identifier | None = None
    """A member, or two nodes in a line. `x` is measured from the first."""
    x: ExprField | None = None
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
        return self


class Cut(Spec):
    on: Identifier
    """A member, or two nodes in a line. `x` is measured from the first."""
    x: ExprField | None = None
    """Where it is drawn; half way by default."""
    keep: Literal["start", "end"] = "start"
    origin: ExprField | None = None
    """Where the dimension x starts; at the end that is kept by default."""


class Sketch(Spec):
    case: Identifier | None = None
    unloaded: bool = False
    without: Annotated[tuple[Label, ...], OneOrMore] = ()
    """Supports by their node or by one freedom (`B.rz`), ties, springs, stops, couplings, gears."""
    members: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Only these are drawn."""
    joint: Identifier | None = None
    cut: Cut | None = None
    arrows: Annotated[tuple[Arrow, ...], OneOrMore] = Field(default=(), max_length=40)

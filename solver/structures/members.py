"""Members as a template describes them: their ends, cross-sections and materials."""

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, model_validator

from solver.dimensions import AREA, INERTIA, LENGTH, NUMBER, STRESS, Dimension
from solver.errors import Location, TorsorError
from solver.expressions.tree import Expr
from solver.spec import ExprField, Identifier, Input, OneOrMore, Spec

SHAPES = ("round", "tube", "thin_tube", "rectangle", "constants", "layers")


class Block(Spec):
    """A block that knows the dimension of each of its expressions."""

    DIMENSIONS: ClassVar[dict[str, Dimension]] = {}

    def dimension(self, field: str) -> Dimension | None:
        return self.DIMENSIONS.get(field)

    def inputs(self) -> Iterator[Input]:
        for field in type(self).model_fields:
            if value := getattr(self, field):
                yield from _inputs(value, (field,), self.dimension(field))

    def given(self, *fields: str) -> list[str]:
        return [field for field in fields if getattr(self, field)]


def _inputs(value: object, location: Location, dimension: Dimension | None) -> Iterator[Input]:
    if isinstance(value, Block):
        for inner in value.inputs():
            yield inner._replace(location=(*location, *inner.location))
    elif isinstance(value, dict | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _inputs(item, (*location, key), dimension)
    elif isinstance(value, Expr) and dimension is not None:
        yield Input(location, value, dimension)


def _pair(meaning: str) -> BeforeValidator:
    def validate(value: object) -> object:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise TorsorError(f"Two values are needed here: [{meaning}].")
        return value

    return BeforeValidator(validate)


class Material(Block):
    DIMENSIONS = {"E": STRESS, "G": STRESS, "nu": NUMBER}

    E: ExprField | None = None
    G: ExprField | None = None
    nu: ExprField | None = None

    @model_validator(mode="after")
    def _two_constants(self) -> Self:
        if len(self.given("E", "G", "nu")) == 3:
            raise TorsorError("Any two of E, G and nu fix the third. Remove one.", ("nu",))
        return self


class Circular(Block):
    DIMENSIONS = dict.fromkeys(("round", "tube", "thin_tube"), LENGTH)

    round: ExprField | None = None
    """The diameter."""
    tube: Annotated[tuple[ExprField, ExprField], _pair("outer diameter, bore")] | None = None
    thin_tube: Annotated[tuple[ExprField, ExprField], _pair("mean diameter, wall")] | None = None


class Layer(Circular, Material):
    """One of the concentric materials of a bonded section."""

    DIMENSIONS = Circular.DIMENSIONS | Material.DIMENSIONS

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if len(self.given(*Circular.DIMENSIONS)) != 1:
            raise TorsorError("A layer needs one of round, tube and thin_tube.")
        return self


class Constants(Block):
    """A section of no particular shape."""

    DIMENSIONS = {"A": AREA} | dict.fromkeys(("I", "Iy", "Iz", "J"), INERTIA)

    A: ExprField | None = None
    I: ExprField | None = None
    Iy: ExprField | None = None
    Iz: ExprField | None = None
    J: ExprField | None = None

    @model_validator(mode="after")
    def _one_inertia(self) -> Self:
        if self.I and self.given("Iy", "Iz"):
            raise TorsorError("I stands for both Iy and Iz. Give either it or them.", ("I",))
        return self


class Section(Circular):
    DIMENSIONS = Circular.DIMENSIONS | {"rectangle": LENGTH}

    rectangle: Annotated[tuple[ExprField, ExprField], _pair("width, depth")] | None = None
    constants: Constants | None = None
    layers: Annotated[dict[Identifier, Layer], Field(min_length=1, max_length=8)] | None = None

    @property
    def shape(self) -> str | None:
        """Which of `SHAPES` is given."""
        return next(iter(self.given(*SHAPES)), None)

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if len(shapes := self.given(*SHAPES)) > 1:
            raise TorsorError(f"A section is {shapes[0]} or {shapes[1]}, not both.", (shapes[1],))
        return self


class Member(Section, Material):
    """A beam, a rigid arm or a tie. `Structure.section_of` gives a beam's section."""

    DIMENSIONS = Section.DIMENSIONS | Material.DIMENSIONS | {"tie": AREA, "short_by": LENGTH}

    start: Identifier = Field(alias="from")
    end: Identifier = Field(alias="to")
    rigid: bool = False
    tie: ExprField | None = None
    """The area of a pin-ended bar."""
    short_by: ExprField | None = None
    hinge: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """The ends that meet their node in a ball joint."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.start == self.end:
            raise TorsorError(f"Both ends are {self.end}. A member joins two nodes.", ("to",))
        if len(kinds := self.given("rigid", "tie", *SHAPES)) > 1:
            raise TorsorError(f"A member takes {kinds[0]} or {kinds[1]}, not both.", (kinds[1],))
        for node in self.hinge:
            if node not in (self.start, self.end):
                raise TorsorError(
                    f"A hinge is at an end of its member: {self.start} or {self.end}.", ("hinge",)
                )
        return self


def spelled_out(name: object, member: object, nodes: list[str]) -> Any:
    """Expand the short forms: `AB`, which runs from A to B, and `AB: rigid`."""
    if member in ("", None, "rigid"):
        member = {"rigid": member == "rigid"}
    if not isinstance(member, dict):
        raise TorsorError("Describe the member, like {round: d}, or write rigid, or nothing.")
    if "from" in member or "to" in member:
        return member
    text = str(name)
    ends = [(a, text[len(a) :]) for a in nodes if text.startswith(a) and text[len(a) :] in nodes]
    if len(ends) != 1:
        raise TorsorError(
            f"The name '{text:.60}' does not say which two nodes the member joins. Name it after "
            "them, like AB, or give 'from' and 'to'."
        )
    return {"from": ends[0][0], "to": ends[0][1], **member}

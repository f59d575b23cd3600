"""Cross-sections and materials as a template describes them. See docs/sections.md."""

import math
import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from solver.blocks import Block, pair
from solver.dimensions import AREA, INERTIA, LENGTH, NUMBER, STRESS, Dimension
from solver.errors import TorsorError, suggest
from solver.expressions.tree import Apply, Expr, Name, Number, Option, Result
from solver.sections import layouts, profiles
from solver.spec import ExprField, Identifier, Input, identifier, scalar

WALLED = ("i", "tee", "channel", "zed", "box", "angle")
CIRCULAR = ("round", "tube", "thin_tube")
SHAPES = (*CIRCULAR, "slit_tube", "rectangle", *WALLED, "plates", "profile", "constants", "layers")
MAX_PLATES = 16

ZERO = Number(0)


def _in_degrees(angle: Expr) -> Expr:
    bare = angle.arguments[0] if isinstance(angle, Apply) and angle.operator == "neg" else angle
    if isinstance(bare, Number) and not bare.unit.powers and bare.value > math.tau:
        raise TorsorError(f'An angle with no unit is in radians. Write "{bare.value:g}[deg]".')
    return angle


def _profile(text: str) -> Name | Option:
    if re.fullmatch(r"\w+", text) and not profiles.names_a_profile(text):
        return Name(identifier(text))
    return Option(profiles.profile(text).name)


def _profiles(texts: Any) -> tuple[str, ...]:
    listed = (
        profiles.listed(str(text)) for text in (texts if isinstance(texts, list) else [texts])
    )
    return tuple(dict.fromkeys(name for names in listed for name in names))


def _column(text: str) -> str:
    if text not in profiles.COLUMNS:
        raise TorsorError(f"A profile has no '{text:.40}'. {suggest(text, profiles.COLUMNS)}")
    return text


ProfileList = Annotated[tuple[str, ...], BeforeValidator(_profiles), Field(min_length=1)]
Column = Annotated[str, scalar(_column)]
Angle = Annotated[ExprField, AfterValidator(_in_degrees)]
Wall = Annotated[tuple[ExprField, ExprField], pair("mean diameter, wall")]


class Material(Block):
    DIMENSIONS = {"E": STRESS, "G": STRESS, "nu": NUMBER, "alpha": Dimension(temperature=-1)}

    E: ExprField | None = None
    G: ExprField | None = None
    nu: ExprField | None = None
    alpha: ExprField | None = None

    @model_validator(mode="after")
    def _two_constants(self) -> Self:
        if len(self.given("E", "G", "nu")) == 3:
            raise TorsorError("Any two of E, G and nu fix the third. Remove one.", ("nu",))
        return self


class Circular(Block):
    DIMENSIONS = dict.fromkeys(CIRCULAR, LENGTH)

    round: ExprField | None = None
    """The diameter."""
    tube: Annotated[tuple[ExprField, ExprField], pair("outer diameter, bore")] | None = None
    thin_tube: Wall | None = None


class Layer(Circular, Material):
    """One of the concentric materials of a bonded section."""

    DIMENSIONS = Circular.DIMENSIONS | Material.DIMENSIONS

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if len(self.given(*CIRCULAR)) != 1:
            raise TorsorError("A layer needs one of round, tube and thin_tube.")
        return self


class Plate(Material):
    """One rectangle of a built-up section, placed by its centre."""

    DIMENSIONS = Material.DIMENSIONS | dict.fromkeys("bhyz", LENGTH)

    b: ExprField
    h: ExprField
    y: ExprField
    z: ExprField = ZERO


class Sizes(Block):
    """Those of an I, tee, channel, zed, box or angle."""

    DIMENSIONS = dict.fromkeys(("h", "b", "t", "tw", "tf"), LENGTH)

    h: ExprField
    b: ExprField
    t: ExprField | None = None
    tw: ExprField | None = None
    tf: ExprField | None = None
    midline: bool = False
    """h and b reach the walls' mid-lines, and not their outer faces."""

    @model_validator(mode="after")
    def _both_walls(self) -> Self:
        if self.given("t", "tw", "tf") not in (["t"], ["tw", "tf"]):
            raise TorsorError("Give the thickness of web and flange, tw and tf, or one t for both.")
        return self

    @property
    def sizes(self) -> dict[str, Expr]:
        """h, b, tw and tf, as they are given."""
        tw, tf = self.tw or self.t, self.tf or self.t
        assert tw and tf
        return {"h": self.h, "b": self.b, "tw": tw, "tf": tf}


class Constants(Block):
    """A section of no particular shape."""

    DIMENSIONS = (
        {"A": AREA}
        | dict.fromkeys(("I", "Iy", "Iz", "Iyz", "J"), INERTIA)
        | dict.fromkeys(("h", "b", "y_c"), LENGTH)
        | dict.fromkeys(("Sz", "Sy", "Zz"), LENGTH**3)
    )

    A: ExprField | None = None
    I: ExprField | None = None
    Iy: ExprField | None = None
    Iz: ExprField | None = None
    Iyz: ExprField | None = None
    J: ExprField | None = None
    h: ExprField | None = None
    b: ExprField | None = None
    y_c: ExprField | None = None
    Sz: ExprField | None = None
    Sy: ExprField | None = None
    Zz: ExprField | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.I and self.given("Iy", "Iz"):
            raise TorsorError("I stands for both Iy and Iz. Give either it or them.", ("I",))
        if self.Iyz and not (self.I or (self.Iy and self.Iz)):
            raise TorsorError("A product of inertia needs both Iy and Iz.", ("Iyz",))
        if self.y_c and not self.h:
            raise TorsorError("y_c places the centroid within the depth. Give h too.", ("y_c",))
        self.at_most_one("y_c", "Sz")
        return self


class Section(Circular):
    DIMENSIONS = Circular.DIMENSIONS | {"slit_tube": LENGTH, "rectangle": LENGTH, "turn": NUMBER}

    slit_tube: Wall | None = None
    rectangle: Annotated[tuple[ExprField, ExprField], pair("width, depth")] | None = None
    i: Sizes | None = None
    tee: Sizes | None = None
    channel: Sizes | None = None
    zed: Sizes | None = None
    box: Sizes | None = None
    angle: Sizes | None = None
    plates: (
        Annotated[dict[Identifier, Plate], Field(min_length=1, max_length=MAX_PLATES)] | None
    ) = None
    profile: Annotated[Name | Option, scalar(_profile)] | None = None
    """One of the tables, or the parameter or part that picks one."""
    constants: Constants | None = None
    layers: Annotated[dict[Identifier, Layer], Field(min_length=1, max_length=8)] | None = None
    flip: Literal["y", "z"] | None = None
    """The coordinate that changes sign, before the section is turned."""
    turn: Angle | None = None
    """Anticlockwise, with y up and z to the right."""
    braced: bool = False
    """Held sideways all along, so that it bends about z alone whatever its product of inertia."""

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if len(shapes := self.given(*SHAPES)) > 1:
            raise TorsorError(f"A section is {shapes[0]} or {shapes[1]}, not both.", (shapes[1],))
        for field in self.given("flip", "turn", "braced") if not shapes else ():
            raise TorsorError(f"'{field}' goes beside the shape that it applies to.", (field,))
        return self

    @property
    def shape(self) -> str | None:
        """Which of `SHAPES` is given."""
        return next(iter(self.given(*SHAPES)), None)

    @property
    def walled(self) -> Sizes | None:
        return next((getattr(self, shape) for shape in self.given(*WALLED)), None)

    @property
    def parts(self) -> dict[str, tuple[str, ...]]:
        """What can be read by name, with the layers, plates or walls that each name stands for."""
        if self.shape in (*WALLED, "profile"):
            return layouts.walls(self.shape)
        return {name: (name,) for name in self.layers or self.plates or ()}

    def tabulated(self) -> dict[str, Expr]:
        """A profile's row of its table."""
        if isinstance(self.profile, Name):
            return {column: Result((self.profile.name, column)) for column in profiles.COLUMNS}
        row = profiles.profile(self.profile.id).values if self.profile else {}
        return {column: Number(value.magnitude, value.unit) for column, value in row.items()}

    def rectangles(self) -> dict[str, layouts.Rectangle]:
        """Before it is flipped or turned, and with no fillets. A round section has none."""
        shape = str(self.shape)
        if given := self.walled:
            sizes = layouts.outer_sizes(shape, given.sizes) if given.midline else given.sizes
            return layouts.rectangles(shape, sizes)
        if self.rectangle:
            return layouts.rectangles(shape, dict(zip("bh", self.rectangle, strict=True)))
        if self.profile:
            return layouts.rectangles(shape, self.tabulated())
        return {n: layouts.Rectangle(p.b, p.h, p.y, p.z) for n, p in (self.plates or {}).items()}

    def inputs(self) -> Iterator[Input]:
        yield from super().inputs()
        for column, expr in self.tabulated().items():
            yield Input(("profile",), expr, profiles.COLUMNS[column])


class Spot(Block):
    """A point of a cross-section: from its centroid, or from one of its extreme fibres."""

    DIMENSIONS = dict.fromkeys(
        ("y", "z", "from_top", "from_bottom", "from_left", "from_right"), LENGTH
    )

    y: ExprField = ZERO
    z: ExprField = ZERO
    from_top: ExprField | None = None
    from_bottom: ExprField | None = None
    from_left: ExprField | None = None
    from_right: ExprField | None = None
    layer: Identifier | None = None
    """The layer, plate or wall that it is in."""
    shear_force: bool = False
    """Count the stress due to the shear force."""

    @model_validator(mode="after")
    def _placed_once(self) -> Self:
        for ways in (("y", "from_top", "from_bottom"), ("z", "from_left", "from_right")):
            if len(given := [way for way in ways if way in self.model_fields_set]) > 1:
                raise TorsorError(f"Give {given[0]} or {given[1]}, not both.", (given[1],))
        return self

"""The `figure:` block of a template. docs/figures.md describes it for authors."""

from collections.abc import Collection, Iterator, Mapping
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, PlainValidator, TypeAdapter, model_validator

from solver.dimensions import LENGTH, MOMENT, NUMBER, STRESS, Dimension
from solver.errors import Location, TorsorError, suggest
from solver.expressions.parse import parse_expression
from solver.expressions.tree import Expr, Number
from solver.spec import (
    ExprField,
    Identifier,
    Input,
    OneOrMore,
    Spec,
    Text,
    TextField,
    UnitField,
    identifier,
)
from solver.structures.attachments import Side
from solver.structures.spec import NAMED, Structure

MAX_ITEMS = 40
MAX_LABEL = 40
_IN_A_STUDY = ("points", "plates", "layers")

Triple = tuple[Expr, Expr, Expr]
Place = str | Triple
"""A node's name, or coordinates."""
Wording = str | Text
"""A formula such as `2*b` or `p(x)`, or words by language. An empty one shows nothing."""
DiagramKind = Literal[
    "axial", "shear", "bending", "torque", "deflection", "buckling", "stress", "element", "mohr"
]

_WORDS: TypeAdapter[Text] = TypeAdapter(TextField)


def _triple(value: object, example: str) -> Triple:
    if not isinstance(value, list | tuple) or not 2 <= len(value) <= 3:
        raise TorsorError(f"Write {example}. Quote an expression that has a comma or brackets.")
    x, y, z, *_ = (parse_expression(str(item)) for item in (*value, "0"))
    return x, y, z


def _place(value: object) -> Place:
    return identifier(value) if isinstance(value, str) else _triple(value, "a node, or [x, y, z]")


def _direction(value: object) -> Triple:
    if isinstance(value, str) and value in get_args(Side):
        x, y, z = (Number(float(value[0] + "1") * (axis == value[1])) for axis in "xyz")
        return x, y, z
    return _triple(value, "a direction like +x or -y, or its components like [cos(a), sin(a), 0]")


def _wording(value: object) -> Wording:
    wording = value if isinstance(value, str) else _WORDS.validate_python(value)
    if max(map(len, [wording] if isinstance(wording, str) else wording.values())) > MAX_LABEL:
        raise TorsorError(f"A label may have {MAX_LABEL} characters.")
    return wording


PlaceField = Annotated[Place, PlainValidator(_place)]
DirectionField = Annotated[Triple, PlainValidator(_direction)]
WordingField = Annotated[Wording, PlainValidator(_wording)]
Names = Annotated[tuple[Identifier, ...], OneOrMore]
_FEW = Field(max_length=MAX_ITEMS)


class Span(Spec):
    """A centre line or an elastic bed."""

    start: PlaceField = Field(alias="from")
    end: PlaceField = Field(alias="to")
    label: WordingField | None = None


class DimensionLine(Span):
    in_place: bool = False
    """Draw it between its two places, with no extension lines."""


class Angle(Spec):
    at: PlaceField
    start: DirectionField = Field(alias="from")
    end: DirectionField = Field(alias="to")
    label: WordingField


class Arrow(Spec):
    """A force or a moment vector that is only drawn. With `to`, a force is distributed."""

    at: PlaceField
    to: PlaceField | None = None
    force: DirectionField | None = None
    moment: DirectionField | None = None
    label: WordingField = ""
    varying: bool = False
    """Draw a distributed force as one of no particular shape."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.force is None) == (self.moment is None):
            raise TorsorError("Give the direction of either a force or a moment, like force: -y.")
        if (self.moment and self.to) or (self.varying and not self.to):
            raise TorsorError("A distributed load needs 'force' and 'to'.")
        return self


class Plate(Spec):
    corners: Annotated[tuple[PlaceField, ...], Field(min_length=3, max_length=MAX_ITEMS)]
    hatched: bool = False
    label: WordingField = ""


class Bolt(Spec):
    at: PlaceField
    label: WordingField = ""
    diameter: ExprField | None = None
    """To draw it as wide as another view shows it."""


class Diagrams(Spec):
    show: Annotated[tuple[DiagramKind, ...], OneOrMore] | None = None
    cases: Names | None = None
    points: Names | None = None
    """Where Mohr's circle is drawn."""
    units: Annotated[tuple[UnitField, ...], OneOrMore] = ()
    criterion: Literal["tresca", "von_mises"] = "tresca"
    allowable: dict[Identifier, ExprField] = {}
    """The stress that each member or layer may take, which decides the critical point."""
    moments: Literal["tension", "compression"] = "tension"
    """The side on which bending moments are drawn."""
    values: bool | None = None
    """Unless this is given, values that rest on nominal data are relative or left out."""

    @model_validator(mode="after")
    def _useful_units(self) -> Self:
        for unit in self.units:
            if unit.dimension not in (MOMENT, MOMENT / LENGTH, STRESS, LENGTH, NUMBER):
                raise TorsorError(
                    f"No diagram is in {unit}. Use one of moment, force, stress or length.",
                    ("units",),
                )
        return self


class Figure(Spec):
    view: Literal["axonometric", "side", "end"] | None = None
    axes: Literal["corner", "origin", "none"] | None = None
    hide: Names = ()
    """Symbols whose loads, dimensions and notes are left out."""
    labels: dict[Identifier, WordingField] = {}
    motor: Identifier | None = None
    pulls: Names = ()
    """Nodes whose forces pull, as a cable does."""
    dimensions: Annotated[tuple[DimensionLine, ...], _FEW] = ()
    angles: Annotated[tuple[Angle, ...], _FEW] = ()
    arrows: Annotated[tuple[Arrow, ...], _FEW] = ()
    plates: Annotated[tuple[Plate, ...], _FEW] = ()
    """Drawn in place of the structure."""
    bolts: Annotated[tuple[Bolt, ...], _FEW] = ()
    fasteners: Literal["nails", "welds"] | None = None
    """What joins the plates of a built-up section."""
    beds: Annotated[tuple[Span, ...], _FEW] = ()
    centre_lines: Annotated[tuple[Span, ...], _FEW] = ()
    description: TextField | None = None
    diagrams: Diagrams = Diagrams()

    def places(self) -> Iterator[tuple[Location, Place]]:
        for index, plate in enumerate(self.plates):
            yield from ((("plates", index, "corners", i), c) for i, c in enumerate(plate.corners))
        for block in ("dimensions", "beds", "centre_lines"):
            for index, span in enumerate(getattr(self, block)):
                yield (block, index, "from"), span.start
                yield (block, index, "to"), span.end
        for block in ("angles", "arrows", "bolts"):
            yield from (((block, i, "at"), item.at) for i, item in enumerate(getattr(self, block)))
        yield from ((("arrows", i, "to"), a.to) for i, a in enumerate(self.arrows) if a.to)

    def inputs(self) -> Iterator[Input]:
        triples: list[tuple[Location, Place | None, Dimension]] = [
            (location, place, LENGTH) for location, place in self.places()
        ]
        for i, angle in enumerate(self.angles):
            triples.append((("angles", i, "from"), angle.start, NUMBER))
            triples.append((("angles", i, "to"), angle.end, NUMBER))
        for i, arrow in enumerate(self.arrows):
            triples.append((("arrows", i, "force"), arrow.force, NUMBER))
            triples.append((("arrows", i, "moment"), arrow.moment, NUMBER))
        for location, triple, dimension in triples:
            if isinstance(triple, tuple):
                yield from (Input((*location, i), e, dimension) for i, e in enumerate(triple))
        for i, bolt in enumerate(self.bolts):
            if bolt.diameter:
                yield Input(("bolts", i, "diameter"), bolt.diameter, LENGTH)
        for name, stress in self.diagrams.allowable.items():
            yield Input(("diagrams", "allowable", name), stress, STRESS)

    def check(self, structure: Structure | None, studies: Mapping[str, Spec] = {}) -> None:
        """Refuse references to what the structure and the studies do not have."""
        if structure is None and not studies:
            if self != Figure() and not self.plates:
                raise TorsorError("There is nothing to draw. Add a structure, or 'plates' here.")
            if self.diagrams != Diagrams():
                raise TorsorError("Diagrams need a structure.", ("diagrams",))
        nodes = structure.nodes if structure else {}
        for location, place in self.places():
            if isinstance(place, str):
                _known(place, nodes, "node", location)
        for node in self.pulls:
            _known(node, nodes, "node", ("pulls",))
        if self.motor:
            _known(self.motor, nodes, "node", ("motor",))
        named = [*studies, *(_labelled(structure) if structure else ())]
        for study in studies.values():
            named += (name for block in _IN_A_STUDY for name in getattr(study, block, None) or ())
        for name in self.labels:
            _known(name, named, "name", ("labels", name))
        if structure:
            self._check_diagrams(structure)

    def _check_diagrams(self, structure: Structure) -> None:
        for case in self.diagrams.cases or ():
            _known(case, structure.cases, "case", ("diagrams", "cases"))
        for point in self.diagrams.points or ():
            _known(point, structure.points, "point", ("diagrams", "points"))
        for name in self.diagrams.allowable:
            parts = [*structure.members, *_layers(structure)]
            _known(name, parts, "member or layer", ("diagrams", "allowable", name))


def _layers(structure: Structure) -> list[str]:
    sections = filter(None, map(structure.section_of, structure.members))
    return [name for section in sections for name in section.layers or section.plates or ()]


def _labelled(structure: Structure) -> list[str]:
    return [*(name for block in NAMED for name in getattr(structure, block)), *_layers(structure)]


def _known(name: str, names: Collection[str], what: str, location: Location) -> None:
    if name not in names:
        raise TorsorError(f"Unknown {what} '{name}'. {suggest(name, names)}", location)

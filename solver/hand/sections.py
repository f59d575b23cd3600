"""The constants and rigidities of a section, each worked out when it is first needed."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from solver.expressions.tree import Expr, Name
from solver.hand.laws import law, summed
from solver.hand.materials import Nominals
from solver.hand.notebook import Notebook
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Atom, Poly, added, gathered
from solver.hand.rectangles import Rectangles
from solver.hand.walls import ThinWalls, solid_rectangle
from solver.hand.writing import bracket, intact, over, written
from solver.sections.spec import Circular, Constants, Section
from solver.structures.spec import Structure

RIGIDITIES = {"N": "EA", "T": "GJ", "My": "EIy", "Mz": "EIz"}
"""What resists each internal force: a modulus, and then a constant."""

_ROUND = {
    "A": ("pi*(D**2 - d**2)/4", "pi*D*d"),
    "Iz": ("pi*(D**4 - d**4)/64", "pi*D**3*d/8"),
    "J": ("pi*(D**4 - d**4)/32", "pi*D**3*d/4"),
    "Q": ("(D**3 - d**3)/12", "D**2*d/2"),
    "Zz": ("(D**3 - d**3)/6", "D**2*d"),
}
"""By the outer diameter and the bore; and by the mean diameter and the wall of a thin tube."""
_TURNED = {
    "Iz": "Iz*cos(a)**2 + Iy*sin(a)**2 + Iyz*sin(2*a)",
    "Iy": "Iz*sin(a)**2 + Iy*cos(a)**2 - Iyz*sin(2*a)",
    "Iyz": "Iyz*cos(2*a) - (Iz - Iy)/2*sin(2*a)",
}


@dataclass(eq=False)
class Shape(Rectangles):
    stated: Mapping[str, Expr | None] = field(default_factory=dict)
    """The A, EA, EI and GJ that a member gives beside its section."""
    tie: bool = False
    lettered: dict[object, int] = field(default_factory=dict)
    """The corners whose stress has a step."""

    @cached_property
    def rings(self) -> Mapping[str, Circular]:
        spec = self.spec
        if spec.slit_tube:
            return {"": Circular.model_construct(thin_tube=spec.slit_tube)}
        return spec.layers or ({"": spec} if spec.given("round", "tube", "thin_tube") else {})

    @cached_property
    def walls(self) -> ThinWalls:
        return ThinWalls(self)

    @cached_property
    def upright(self) -> "Shape":
        """The same in its own axes, if it is tilted."""
        if self.rings or not self.tilt:
            return self
        spec, of = self.spec.model_copy(update={"turn": None}), Phrase("own axes", of=self.of)
        return replace(self, spec=spec, of=of, plane=False)

    @cached_property
    def skew(self) -> bool:
        """Whether a moment about one axis bends it about the other too."""
        if self.spec.braced or self.rings:
            return False
        if not self.composite:
            return bool(self.constant("Iyz"))
        return not added(self.weight(n) * self.constant("Iyz", n) for n in self.boxes).vanishes

    def rigidity(self, force: str, part: str = "") -> Poly:
        """As one term."""
        name = RIGIDITIES[force]
        if not part and (whole := self.stated.get(name[:2])):
            return bracket(self.book.given(whole))
        if force[0] == "M" and not (part or self.composite) and self.skew:
            return bracket(self.modulus("E")) * self.reduced(name[1:])
        if part or not self.composite:
            return bracket(self.modulus(name[0], part)) * bracket(self.constant(name[1:], part))
        shares = [self.rigidity(force, each) for each in self.rings or self.boxes]
        return self.let(name, gathered(shares), say="bonded rigidity")

    @property
    def alpha(self) -> Poly:
        """Bonded materials expand together, by the mean of their coefficients."""
        parts = list(self.rings or self.boxes) if self.composite else []
        if all(self.expansion(part).equals(self.expansion()) for part in parts):
            return self.expansion()
        total = summed([self.rigidity("N", part) * bracket(self.expansion(part)) for part in parts])
        mean = law(self.book, "total/EA", total=total, EA=self.rigidity("N"))
        return self.book.let(self.names("alpha_m"), mean, Phrase("mean expansion"), early=True)

    def reduced(self, quantity: str) -> Poly:
        """In unsymmetric bending, M over E times Iy, Iz or Iyz so reduced is a curvature."""
        own = {name: self.constant(name) for name in _TURNED}
        divisor = {"Iz": "Iy", "Iy": "Iz"}.get(quantity, quantity)
        formula = law(self.book, f"(Iy*Iz - Iyz**2)/{divisor}", **own)
        return self.let(f"I_{quantity[1:]}_e", formula, say=f"reduced {quantity}")

    def constant(self, quantity: str, part: str = "") -> Poly:
        """A, Iy, Iz, Iyz or J."""
        spec = self.spec
        if self.rings:
            return self._of_rings(quantity, part)
        if self.tilt and quantity in _TURNED:
            own = {name: self.upright.constant(name, part) for name in _TURNED}
            turned = law(self.book, _TURNED[quantity], a=self.tilt, **own)
            return self.let(f"I_{quantity[1:]}_r", turned, part, f"turned {quantity}")
        if self.tilt:
            return self.upright.constant(quantity, part)
        if spec.profile and not part:
            return ZERO if quantity == "Iyz" else self.listed(quantity)
        if not self.boxes:
            return self._stated(quantity)
        if quantity == "J":
            return solid_rectangle(self).J if spec.rectangle else self.walls.constant(part)
        return self.whole_area(part) if quantity == "A" else self.second_moment(quantity, part)

    def _stated(self, quantity: str) -> Poly:
        constants = self.spec.constants or Constants.model_construct()
        stated = getattr(constants, quantity) or (quantity in ("Iy", "Iz") and constants.I)
        if (stated := stated or self.stated.get(quantity)) or quantity == "Iyz":
            return self.book.given(stated)
        return self.nominals.of(quantity, (id(self.spec.constants), self.tie))

    def listed(self, quantity: str) -> Poly:
        """From a profile's table."""
        turned = self.quarter_turns % 2
        column = quantity.translate(str.maketrans("yz", "zy")) if turned else quantity
        value = self.book.given(self.spec.tabulated()[column])
        if isinstance(written(value), Name):  # the statement gives it
            return value
        what, axis = quantity.rstrip("yz"), quantity[-1]
        about = Phrase("about", axis=axis) if axis in "y" + "z" * (not self.plane) else ""
        say = Phrase("tabulated", what=Phrase(f"listed {what}"), about=about)
        return self.book.let(self.names(quantity), value, say, early=True, small=True)

    def _of_rings(self, quantity: str, part: str) -> Poly:
        quantity = "Iz" if quantity == "Iy" else quantity
        if quantity == "Iyz":
            return ZERO
        if self.spec.slit_tube and quantity == "J":
            D, t = map(self.book.given, self.spec.slit_tube)
            return self.let("J", law(self.book, "pi*D*t**3/3", D=D, t=t), say="open constant")
        if self.spec.layers and not part:
            return self.let(
                quantity, [self._of_rings(quantity, n) for n in self.rings], say="added"
            )
        say = {"J": "polar", "Iz": "constant I"}.get(quantity, "")
        return self.let(quantity, self.of_ring(quantity, part), part, say)

    def of_ring(self, quantity: str, part: str = "") -> Poly:
        """A, Iz, J, Q or Zz."""
        ring = self.rings[part]
        D, d = map(self.book.given, ring.thin_tube or ring.tube or (ring.round, None))
        return law(self.book, _ROUND[quantity][bool(ring.thin_tube)], D=D, d=d)

    def radius(self, part: str = "") -> Poly:
        """Of a layer, or of the outermost."""
        rings = [self.rings[part]] if part else self.rings.values()
        sizes = (ring.round or (ring.tube or ring.thin_tube or (None,))[0] for ring in rings)
        return max(map(self.book.given, sizes), key=lambda size: size.values.mean()) / 2

    def fibres(self, axis: str, part: str = "") -> tuple[Poly, Poly]:
        """The least and the greatest y or z, from the centroid."""
        if self.rings:
            return -self.radius(part), self.radius(part)
        if self.boxes:
            centroid = self.centroid(axis)
            return self.edge(axis, -1, part) - centroid, self.edge(axis, 1, part) - centroid
        constants = self.spec.constants or Constants.model_construct()
        if modulus := self.book.given(constants.Sz if axis == "y" else constants.Sy):
            reach = over(self.constant("Iz" if axis == "y" else "Iy"), modulus)
            return -reach, reach
        depth = self.book.given(constants.h if axis == "y" else constants.b)
        below = self.book.given(constants.y_c) if axis == "y" and constants.y_c else depth / 2
        return -below, depth - below

    def transformed(self, force: str, part: str) -> Poly:
        """The constant that resists a force; in a bonded section, as if all of this material."""
        name = RIGIDITIES[force]
        if not self.composite:
            return intact(self.constant(name[1:]))
        return self.rigidity(force) / bracket(self.modulus(name[0], part))


class Sections:
    """Those of a structure. Members that are described alike share one."""

    def __init__(self, book: Notebook, structure: Structure) -> None:
        self.book, self.structure, self.nominals = book, structure, Nominals(book)
        self._shapes: dict[object, Shape] = {}

    def __getitem__(self, member: str) -> Shape:
        key = self._key(member)
        if key not in self._shapes:
            self._shapes[key] = self._shape(member, key)
        return self._shapes[key]

    def _shape(self, member: str, key: object) -> Shape:
        structure = self.structure
        elastic = [name for name, each in structure.members.items() if not each.rigid]
        sharing = [name for name in elastic if self._key(name) == key] or [member]
        label = sharing[0] if len(sharing) < len(elastic) else ""
        spec = structure.section_of(member) or Section.model_construct()
        stated = {name: structure.rigidity_of(member, name) for name in ("EA", "EI", "GJ")}
        return Shape(
            self.book,
            self.nominals,
            spec,
            owners=[structure.members[member], structure],
            name=member,
            label=label,
            of=Phrase("of", owner=sharing) if label else Phrase("of it"),
            plane=structure.plane or is_round(spec),
            stated=stated | {"A": structure.area_of(member)},
            tie=structure.is_tie(member),
        )

    def _key(self, member: str) -> object:
        own, described = self.structure.members[member], self.structure.described_by(member)
        given = (*described.inputs(), *own.inputs())
        placing = ("short_by", "centre", "through")
        inputs = frozenset(item for item in given if item.location[0] not in placing)
        return inputs, own.rigid, described.flip, self.structure.is_tie(member)

    @property
    def left_out(self) -> set[Atom]:
        return {atom for value in self.nominals.taken.values() for atom in value.atoms}


def is_round(spec: Section) -> bool:
    return bool(spec.given("round", "tube", "thin_tube", "slit_tube", "layers"))

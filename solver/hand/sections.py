"""The constants and rigidities of a member's section, each worked out when it is first needed."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from solver.expressions.parse import parse_expression
from solver.expressions.tree import PI, Expr, Number
from solver.hand.notebook import Names, Notebook, Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Atom, Poly, added, gathered
from solver.hand.walls import ThinWalls
from solver.hand.writing import bracket, call, intact, over, size
from solver.sections.spec import Circular, Constants, Material, Section
from solver.structures.spec import Structure

RIGIDITIES = {"N": "EA", "T": "GJ", "My": "EIy", "Mz": "EIz"}
"""What resists each internal force: a modulus, and then a constant."""

_NOMINAL = {
    "E": "200[GPa]", "G": "80[GPa]", "A": "100[cm**2]", "J": "20000[cm**4]",
    "Iy": "10000[cm**4]", "Iz": "10000[cm**4]",
}  # fmt: skip


class Box(NamedTuple):
    """A rectangle of a section, by its centre."""

    b: Poly
    h: Poly
    y: Poly
    z: Poly


class Sections:
    """Members that are described alike share one."""

    def __init__(self, book: Notebook, structure: Structure) -> None:
        self.book, self.structure = book, structure
        self._shapes: dict[object, Shape] = {}
        self._nominal: dict[tuple[str, object], Poly] = {}

    def __getitem__(self, member: str) -> "Shape":
        key = self._key(member)
        if key not in self._shapes:
            elastic = [name for name, each in self.structure.members.items() if not each.rigid]
            sharing = [name for name in elastic if self._key(name) == key] or [member]
            label = sharing[0] if len(sharing) < len(elastic) else ""
            self._shapes[key] = Shape(self, member, label, sharing)
        return self._shapes[key]

    def _key(self, member: str) -> object:
        own, described = self.structure.members[member], self.structure.described_by(member)
        given = (*described.inputs(), *own.inputs())
        placing = ("short_by", "centre", "through")
        inputs = frozenset(item for item in given if item.location[0] not in placing)
        return inputs, own.rigid, described.flip, self.structure.is_tie(member)

    @property
    def left_out(self) -> set[Atom]:
        return {atom for value in self._nominal.values() for atom in value.atoms}

    def nominal(self, quantity: str, owner: object) -> Poly:
        """For what the structure leaves out, as it cancels."""
        if (quantity, owner) not in self._nominal:
            value = self.book.given(parse_expression(_NOMINAL[quantity]))
            others = sum(key == quantity for key, _ in self._nominal)
            found = self.book.let(
                _symbols(quantity, ""), value * (1 + others), Phrase("cancels"), early=True
            )
            self._nominal[quantity, owner] = found
        return self._nominal[quantity, owner]


def _symbols(quantity: str, label: str) -> Names:
    spellings = {"Iz": ("I", "I_z"), "Iy": ("I_y",), "J": ("J", "I_p"), "EIz": ("EI", "EI_z")}
    suffix = f"_{label}" if label else ""
    return [name + suffix for name in spellings.get(quantity, (quantity,))]


class Shape:
    def __init__(self, sections: Sections, member: str, label: str, sharing: list[str]) -> None:
        self.sections, self.book, self.structure = sections, sections.book, sections.structure
        self.member, self.label, self.sharing = member, label, sharing
        self.spec = self.structure.section_of(member) or Section.model_construct()
        self.rings: Mapping[str, Circular] = self.spec.layers or (
            {"": self.spec} if self.spec.given("round", "tube", "thin_tube") else {}
        )
        materials = {(plate.E, plate.G) for plate in (self.spec.plates or {}).values()}
        self.walls = ThinWalls(self.book, self.spec, member, self.let)
        self.composite = bool(self.spec.layers) or len(materials) > 1

    def let(self, quantity: str, formula: Poly | list[Poly], part: str = "", say: str = "") -> Poly:
        """A datum keeps its own name."""
        if isinstance(formula, Poly) and size(formula) == 1:
            return formula
        owner = Phrase("of", owner=part or self.sharing) if part or self.label else Phrase("of it")
        names, sentence = _symbols(quantity, part or self.label), say or f"constant {quantity}"
        return self.book.let(names, formula, Phrase(sentence, of=owner), early=True, small=True)

    def _owners(self, part: str) -> list[Material]:
        pieces: Mapping[str, Material] = self.spec.layers or self.spec.plates or {}
        own = pieces.get(part) or next(iter(pieces.values()), None)
        return [*filter(None, [own]), self.structure.members[self.member], self.structure]

    def modulus(self, which: str, part: str = "") -> Poly:
        """E or G, from the two nearest constants."""
        given: dict[str, Expr] = {}
        for owner in self._owners(part):
            for key in owner.given("E", "G", "nu"):
                if len(given) < 2:
                    given.setdefault(key, getattr(owner, key))
        known = {key: self.book.given(expr) for key, expr in given.items()}
        if which in known:
            if isinstance(given[which], Number):
                return self.book.let(which, known[which], Phrase("modulus"), early=True)
            return known[which]
        if "nu" not in known or (which == "E" and "G" not in known):
            return self.sections.nominal(which, tuple(given.items()))
        ratio = 2 * bracket(ONE + known["nu"])
        E = known.get("E")
        formula = known["G"] * ratio if which == "E" else (E or self.modulus("E", part)) / ratio
        return self.book.let(which, formula, Phrase(f"constant {which}"), early=True)

    @property
    def alpha(self) -> Poly:
        return self.book.given(next((o.alpha for o in self._owners("") if o.alpha), None))

    def rigidity(self, force: str, part: str = "") -> Poly:
        """As one term."""
        name = RIGIDITIES[force]
        if not part and (whole := self.structure.rigidity_of(self.member, name[:2])):
            return bracket(self.book.given(whole))
        if part or not self.composite:
            return bracket(self.modulus(name[0], part)) * bracket(self.constant(name[1:], part))
        shares = [self.rigidity(force, each) for each in self.rings or self.boxes]
        return self.let(name, shares, say="bonded rigidity")

    def constant(self, quantity: str, part: str = "") -> Poly:
        """A, Iy, Iz or J."""
        spec, given = self.spec, self.book.given
        if self.rings and (part or not spec.layers):
            quantity = "Iz" if quantity == "Iy" else quantity
            return self.let(quantity, self._of_ring(quantity, self.rings[part]), part)
        if self.rings:
            return self.let(quantity, [self.constant(quantity, each) for each in self.rings])
        if spec.profile and not part:
            turned = {"Iy": "Iz", "Iz": "Iy"} if self.quarter_turns % 2 else {}
            value = given(spec.tabulated()[turned.get(quantity, quantity)])
            return self.listed(quantity, value)
        if self.boxes:
            return self.let(quantity, self._of_boxes(quantity, part), part, self._way(quantity))
        if spec.slit_tube:
            whole = self._of_ring(
                quantity[:1] + "z" * (quantity[0] == "I"),
                Circular.model_construct(thin_tube=spec.slit_tube),
            )
            return self.let(quantity, self.walls.constant() if quantity == "J" else whole)
        constants = spec.constants or Constants.model_construct()
        stated = getattr(constants, quantity) or (constants.I if quantity[0] == "I" else None)
        if stated := stated or (quantity == "A" and self.structure.area_of(self.member)):
            return given(stated)
        return self.sections.nominal(
            quantity, (id(spec.constants), self.structure.is_tie(self.member))
        )

    def listed(self, quantity: str, value: Poly) -> Poly:
        names = _symbols(quantity, self.label)
        return self.book.let(names, value, Phrase("tabulated"), early=True, small=True)

    def _way(self, quantity: str) -> str:
        return "parallel axes" if quantity[0] == "I" and len(self.boxes) > 1 else ""

    def _of_ring(self, quantity: str, ring: Circular) -> Poly:
        given, pi = self.book.given, self.book.given(PI)
        power, divisor = {"A": (2, 4), "Iz": (4, 64), "J": (4, 32)}[quantity]
        if ring.thin_tube:
            mean, wall = (bracket(given(each)) for each in ring.thin_tube)
            return pi * mean ** (power - 1) * wall * 2 * power / divisor
        outer, inner = (bracket(given(each)) for each in ring.tube or (ring.round, None))
        return pi * bracket(outer**power - inner**power) / divisor

    def radius(self, part: str = "") -> Poly:
        ring = self.rings[part]
        return self.book.given(ring.round or (ring.tube or ring.thin_tube or (None,))[0]) / 2

    @cached_property
    def quarter_turns(self) -> int:
        turns = self.book.given(self.spec.turn).values / self.book.given(PI).values * 2
        if abs(turns - turns[0].round()).max() > 1e-9:
            raise Underivable(f"The section of {self.member} is turned by other than right angles.")
        return round(float(turns[0])) % 4

    @cached_property
    def boxes(self) -> dict[str, Box]:
        """As they stand, with y from the lowest fibre."""
        boxes = {}
        for name, sizes in self.spec.rectangles().items():
            b, h, y, z = map(self.book.given, sizes)
            box = Box(b, h, -y if self.spec.flip == "y" else y, -z if self.spec.flip == "z" else z)
            for _ in range(self.quarter_turns):
                box = Box(box.h, box.b, box.z, -box.y)
            boxes[name] = box
        lowest = outermost([box.y - box.h / 2 for box in boxes.values()], -1) if boxes else ZERO
        return {name: box._replace(y=box.y - lowest) for name, box in boxes.items()}

    def boxes_of(self, part: str) -> list[Box]:
        return [self.boxes[name] for name in (self.spec.parts[part] if part else self.boxes)]

    def centroid(self, axis: str) -> Poly:
        """Each material counts by its modulus."""
        places: list[Poly] = [getattr(box, axis) for box in self.boxes.values()]
        weights = [
            bracket(box.b) * bracket(box.h) * (self.modulus("E", name) if self.composite else ONE)
            for name, box in self.boxes.items()
        ]
        moments = [weight * intact(place) for weight, place in zip(weights, places, strict=True)]
        middle = (places[0] + places[-1]) / 2
        if middle.equals(added(moments) / bracket(added(weights))):
            return middle
        whole = self.rigidity("N") if self.composite else self.constant("A")
        return self.let(f"{axis}_c", [moment / whole for moment in gathered(moments)])

    def _of_boxes(self, quantity: str, part: str) -> list[Poly]:
        if quantity == "J":
            return self.walls.constant()
        terms = []
        for box in self.boxes_of(part):
            b, h = bracket(box.b), bracket(box.h)
            if quantity == "A":
                terms.append(b * h)
            else:
                axis, depth = ("y", h) if quantity == "Iz" else ("z", b)
                arm = getattr(box, axis) - self.centroid(axis)
                terms += [
                    b * h * depth**2 / 12,
                    ZERO if arm.vanishes else b * h * intact(arm * (steady_sign(arm) or 1)) ** 2,
                ]
        return gathered(terms)

    def fibres(self, axis: str, part: str = "") -> tuple[Poly, Poly]:
        """The least and the greatest y or z, from the centroid."""
        if self.rings:
            return -self.radius(part or list(self.rings)[-1]), self.radius(
                part or list(self.rings)[-1]
            )
        if self.boxes:
            halves = [
                (getattr(b, axis), (b.h if axis == "y" else b.b) / 2) for b in self.boxes_of(part)
            ]
            low, high = (outermost([c + half * s for c, half in halves], s) for s in (-1, 1))
            return low - self.centroid(axis), high - self.centroid(axis)
        constants = self.spec.constants or Constants.model_construct()
        if modulus := self.book.given(constants.Sz if axis == "y" else constants.Sy):
            reach = over(self.constant("Iz" if axis == "y" else "Iy"), modulus)
            return -reach, reach
        depth = self.book.given(constants.h if axis == "y" else constants.b)
        below = self.book.given(constants.y_c) if axis == "y" and constants.y_c else depth / 2
        return -below, depth - below


def outermost(places: list[Poly], sign: int) -> Poly:
    """The greatest (1) or least (-1)."""
    for place in places:
        if all(steady_sign((place - other) * sign) > 0 for other in places):
            return place
    return call("max" if sign > 0 else "min", *places)

"""The `structure:` block of a template. docs/structures.md describes it for authors."""

from typing import Annotated, Any, Literal, Self

from pydantic import PrivateAttr, model_validator

from solver.dimensions import LENGTH
from solver.expressions.tree import Expr
from solver.publishing import publishing
from solver.sections.spec import Material, Section
from solver.spec import ExprField, Identifier, OneOrMore
from solver.structures.attachments import Coupling, Gears, Point, Pulley, Spring, Stop, Support
from solver.structures.elements import RIGIDITIES, CommonSection, Coordinates, Element, Rigidities
from solver.structures.loads import FREEDOMS, Case, Load
from solver.structures.shorthand import expanded
from solver.structures.validation import NAMED as NAMED
from solver.structures.validation import RESERVED as RESERVED
from solver.structures.validation import validate


class Structure(Material, Rigidities):
    DIMENSIONS = Material.DIMENSIONS | Rigidities.DIMENSIONS | {"nodes": LENGTH}

    plane: bool = False
    """It lies and moves in x-y."""
    let: dict[Identifier, ExprField] = {}
    """Nominal values that the problem does not give. They are not among `inputs()`."""
    nodes: dict[Identifier, Coordinates]
    members: dict[Identifier, Element]
    section: CommonSection | None = None
    hinges: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Nodes to which every member is pinned."""
    neglect: Annotated[tuple[Literal["axial_strain", "axial_stress"], ...], OneOrMore] = ()
    supports: dict[Identifier, Support] = {}
    springs: dict[Identifier, Spring] = {}
    stops: dict[Identifier, Stop] = {}
    couplings: dict[Identifier, Coupling] = {}
    gears: dict[Identifier, Gears] = {}
    pulleys: dict[Identifier, Pulley] = {}
    discs: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Nodes that a figure draws as a rigid plate."""
    loads: Annotated[tuple[Load, ...], OneOrMore] = ()
    cases: dict[Identifier, Case] = {}
    points: dict[Identifier, Point] = {}

    _publishing: bool = PrivateAttr(default_factory=publishing)

    @property
    def vetted(self) -> bool:
        """Whether `faults` may refuse it. A stored version that is not plane may predate them."""
        return self._publishing or self.plane

    def described_by(self, member: str) -> Element | CommonSection:
        """The member itself, or the common section if the member does not say what it is."""
        own = self.members[member]
        if own.shape or own.given("rigid", "tie", "pin_ended") or not self.section:
            return own
        bends = own.curved or own.given("EI", "GJ")
        return own if bends and not self.section.shape else self.section

    def section_of(self, member: str) -> Section | None:
        """A rigid arm or a tie has none, and a beam's may be left out."""
        described = self.described_by(member)
        return described if described.shape else None

    def is_tie(self, member: str) -> bool:
        return bool(self.described_by(member).given("tie", "pin_ended"))

    def area_of(self, tie: str) -> Expr | None:
        return self.described_by(tie).tie

    def rigidity_of(self, member: str, key: str) -> Expr | None:
        """EA, GJ or EI where it is given whole. A member's own section or modulus comes first."""
        own = self.members[member]
        differs = own.shape or own.given("rigid", "tie", "G" if key == "GJ" else "E")
        owners = (own,) if differs else (own, self.section, self)
        return next((getattr(owner, key) for owner in owners if owner and owner.given(key)), None)

    @property
    def is_bare(self) -> bool:
        """Nothing says how stiff any of it is, so all its members are alike."""
        owners = (self, *self.members.values())
        given = any(owner.given(*RIGIDITIES) for owner in owners) or self.springs or self.has_gaps
        return not given and not any(self.section_of(m) or self.is_tie(m) for m in self.members)

    def is_inextensible(self, member: str) -> bool:
        """As in textbooks, a plane frame's beam that is given no area does not stretch."""
        if self.is_tie(member) or "axial_strain" in self.neglect:
            return not self.is_tie(member)
        if not self.plane or self.rigidity_of(member, "EA") or not self._stretching_bends:
            return False
        section = self.section_of(member)
        if section and (not section.constants or section.constants.A):
            return False
        inertia = section and section.constants and section.constants.given("I", "Iz")
        return bool(inertia or self.rigidity_of(member, "EI")) or self.is_bare

    @property
    def _stretching_bends(self) -> bool:
        """False of a level beam or an upright column, where the two do not meet."""
        xs, ys, _ = map(set, zip(*self.nodes.values(), strict=True))
        curved = any(member.curved for member in self.members.values())
        sloping = any(support.angle for support in self.supports.values())
        return min(len(xs), len(ys)) > 1 or curved or sloping

    def on_track(self, node: str, case: str | None = None) -> bool:
        """Whether it has a roller with an angle."""
        support = self.supports.get(node)
        return bool(support and support.angle) and node not in self.absent_in(case)

    def hinged(self, member: str) -> tuple[str, ...]:
        """The ends at which a member is pinned."""
        own = self.members[member]
        return tuple(node for node in (own.start, own.end) if node in (*own.hinge, *self.hinges))

    def line_of(self, load: Load) -> tuple[str, str]:
        """The nodes between which a load that is not `at` one lies."""
        if load.on:
            return self.members[load.on].start, self.members[load.on].end
        return str(load.origin), str(load.target)

    @property
    def has_gaps(self) -> bool:
        return bool(self.stops) or any(coupling.play for coupling in self.couplings.values())

    @property
    def load_cases(self) -> tuple[str | None, ...]:
        """None stands for the structure's own loads and misfits, unless only cases load it."""
        misfits = (
            *(member.short_by for member in self.members.values()),
            *(spring.short_by for spring in self.springs.values()),
            *(coupling.misfit for coupling in self.couplings.values()),
        )
        own = self.loads or any(misfits) or not self.cases
        return (None, *self.cases) if own else tuple(self.cases)

    def loads_of(self, case: str | None) -> tuple[Load, ...]:
        loads = self.cases[case].loads if case else None
        return self.loads if loads is None else loads

    def absent_in(self, case: str | None) -> tuple[str, ...]:
        return self.cases[case].without if case else ()

    def held(self, node: str, case: str | None = None) -> set[str]:
        """The freedoms of a node that a support holds or a load imposes."""
        supported = node in self.supports and node not in self.absent_in(case)
        imposed = (load.given(*FREEDOMS) for load in self.loads_of(case) if load.at == node)
        return set[str](self.supports[node].held if supported else ()).union(*imposed)

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, data: Any) -> Any:
        return expanded(data)

    @model_validator(mode="after")
    def _check(self) -> Self:
        validate(self)
        return self

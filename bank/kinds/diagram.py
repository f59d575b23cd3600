"""Parts answered by drawing the diagram of an internal force."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from bank.curves import Axes, as_text, landmarks, pieces_of, size_of
from bank.kinds.base import Entry, Names, Part, Printed, Value, Variant
from bank.kinds.blanks import Blank, NumberBlank
from bank.kinds.fields import RelativeTolerance
from bank.kinds.runs import Run, Tracer
from bank.tolerance import Tolerance
from solver.dimensions import FORCE, LENGTH, MOMENT
from solver.errors import TorsorError, suggest
from solver.locales import LANGUAGES, gettext_noop, translate
from solver.notation import number_latex, unit_latex, unit_text
from solver.spec import Identifier, Text, UnitField
from solver.steps.batch import Batch
from solver.units import named_unit

MAX_PIECES = 100
MAX_LENGTH = 50_000
"""Characters: enough for that many pieces, however their JSON is indented."""

_LETTERS = {"axial": "N", "shear": "V", "bending": "M", "torque": "T"}
_ASKS = {
    "axial": gettext_noop("Draw the axial force diagram from %(first)s to %(last)s."),
    "shear": gettext_noop("Draw the shear force diagram from %(first)s to %(last)s."),
    "bending": gettext_noop("Draw the bending moment diagram from %(first)s to %(last)s."),
    "torque": gettext_noop("Draw the torque diagram from %(first)s to %(last)s."),
}
_SIGNS = {
    "axial": gettext_noop("N is positive in tension."),
    "shear": gettext_noop("V is positive if it turns the element clockwise."),
    "bending": gettext_noop("M is positive if it sags the beam."),
    "torque": gettext_noop("T is positive if its vector points out of the cut face."),
    "slope": gettext_noop("V = dM/dx, with M positive if it sags the beam."),
    "right": gettext_noop("M is positive if it stretches the side on your right as x grows."),
    "left": gettext_noop("M is positive if it stretches the side on your left as x grows."),
}
_VALUES = {
    "max": gettext_noop("In place of the drawing, give the greatest value,"),
    "min": gettext_noop("In place of the drawing, give the least value,"),
    "+": gettext_noop("In place of the drawing, give the value just after %s,"),
    "-": gettext_noop("In place of the drawing, give the value just before %s,"),
}


class DiagramPart(Part):
    of: Literal["axial", "shear", "bending", "torque"]
    along: tuple[Identifier, ...] = Field(min_length=2, max_length=30)
    unit: UnitField
    length_unit: UnitField = named_unit("m")
    case: Identifier | None = None
    rtol: RelativeTolerance = 0.01
    sign: Literal["exact", "ignore"] = "exact"
    """Whether the opposite convention, kept throughout, is a wrong sign."""

    requires = ("of", "along", "unit")
    stored_length = MAX_LENGTH + 1

    @classmethod
    def implied_by(cls, fields: Mapping[str, Any]) -> bool:
        return "along" in fields

    @model_validator(mode="after")
    def _units_suit(self) -> Self:
        wanted = FORCE if self.of in ("axial", "shear") else MOMENT
        if self.unit.dimension != wanted:
            raise TorsorError(f"The unit of this diagram must be {wanted}.", ("unit",))
        if self.length_unit.dimension != LENGTH:
            raise TorsorError("'length_unit' must be a length, like m.", ("length_unit",))
        if any(first == last for first, last in pairwise(self.along)):
            raise TorsorError("A run leads from one node to another, like [A, C].", ("along",))
        return self

    def check(self, name: str, names: Names) -> None:
        if not (structure := names.scope.structure):
            raise TorsorError("A diagram is that of a structure. Add a 'structure' block.")
        for node in self.along:
            if node not in structure.nodes:
                mend = suggest(node, structure.nodes)
                raise TorsorError(f"The structure has no node '{node}'. {mend}", ("along",))
        if self.case not in structure.load_cases:
            cases = ", ".join(structure.cases)
            mend = f"Give 'case' as one of {cases}." if cases else "Remove 'case'."
            raise TorsorError(f"The structure has no such loading. {mend}", ("case",))
        if structure.plane and self.of == "torque":
            raise TorsorError("A plane structure has no torque. Remove 'plane'.", ("of",))

    def solve(self, batch: Batch) -> list[Run]:
        units = self.unit.factor, self.length_unit.factor
        tracer = Tracer(batch.analysis, self.of, self.case, *units)
        return [tracer.run(self.along, row) for row in range(batch.size)]

    def run(self, variant: Variant, name: str) -> Run:
        return Run.from_json(variant.solved[name])

    def tolerance(self, size: float) -> Tolerance:
        """For the values of a diagram whose largest is `size`. Small ones come from large ones."""
        return Tolerance(self.rtol, max(self.rtol / 2, 1e-9) * size)

    # On screen

    @property
    def letter(self) -> str:
        return _LETTERS[self.of]

    def subject(self, name: str) -> str:
        return f"${self.letter}$"

    def request(self, name: str, locale: str) -> str:
        ends = {"first": self.along[0], "last": self.along[-1]}
        return translate("bank", _ASKS[self.of], locale) % ends

    def entry(self, variant: Variant, name: str) -> Entry:
        run = self.run(variant, name)
        stations = dict.fromkeys(run.loads, "") | {place: node for node, place in run.nodes}
        axes = Axes(
            letter=self.letter,
            unit=unit_text(self.unit),
            length_unit=unit_text(self.length_unit),
            stations=tuple(sorted(stations.items())),
            corners=tuple(leg.left for leg in run.legs[1:]),
            reach=self._reach(variant, run.length),
            signs=self._signs(run),
        )
        return Entry("diagram", unit=axes.unit, axes=axes)

    def _reach(self, variant: Variant, length: float) -> float:
        """A size for the empty grid. It comes from the data alone, so it tells nothing."""
        half = length * self.length_unit.factor / 2
        sizes = [
            abs(datum.si) * arm / self.unit.factor
            for datum in variant.parameters.values()
            for power, arm in enumerate((1, half, half * half / 2))
            if datum.unit.dimension * LENGTH**power == self.unit.dimension
        ]
        size = max(sizes, default=0) or 10
        decade = 10.0 ** math.floor(math.log10(size))
        return next(step * decade for step in (1, 2, 5, 10) if step * decade >= size)

    def _signs(self, run: Run) -> str:
        facing = [leg.axes[2][2] for leg in run.legs]
        level = all(leg.axes[1][1] > 0.7 for leg in run.legs)
        if self.of == "shear" and min(facing) < 0.5:
            return _SIGNS["slope"]
        if self.of == "bending" and not level:
            return _SIGNS["right" if facing[0] > 0 else "left"]
        return _SIGNS[self.of]

    def key_markup(self, variant: Variant, name: str, locale: str) -> str:
        def number(value: float) -> str:
            return "{" + number_latex(value, locale) + "}"

        stretches = []
        for piece in pieces_of(self.run(variant, name).curve):
            peak = [rf"{number(piece.peak[1])}\;(x={number(piece.peak[0])})"] if piece.peak else []
            values = [number(piece.start), *peak, *[number(piece.end)] * bool(piece.degree)]
            joined = r"\to ".join(values)
            stretches.append(rf"${number(piece.left)}<x<{number(piece.right)}$: ${joined}$")
        units = rf"${unit_latex(self.length_unit)}$, ${unit_latex(self.unit)}$"
        return f"{'; '.join(stretches)} ({units})"

    def key_text(self, variant: Variant, name: str) -> str:
        return as_text(pieces_of(self.run(variant, name).curve))

    # On paper, in an export and in a regrade

    def box(self, variant: Variant, name: str, locale: str) -> dict[str, Printed]:
        return {"layout": "grid"}

    def key_cells(self, variant: Variant, name: str) -> list[Value]:
        return [self.key_text(variant, name), unit_text(self.unit), "", ""]

    def blanks(self, variant: Variant, name: str) -> dict[str, Blank]:
        """Its extremes, and its values beside the nodes that the author names."""
        run = self.run(variant, name)
        values, near = [value for _, value in landmarks(run.curve)], 1e-7 * run.length
        asked = [("max", "", max(values)), ("min", "", min(values))]
        # A moment is most often zero at the ends.
        for node in self.along[1:-1] if self.of == "bending" else dict.fromkeys(self.along):
            x = next(place for own, place in run.nodes if own == node)
            asked += [("-", node, s.at(x)) for s in run.curve if s.left + near < x < s.right + near]
            asked += [("+", node, s.at(x)) for s in run.curve if s.left - near < x < s.right - near]
        size = size_of(run.curve)
        return {
            f"{name}.{node}{which}": NumberBlank(
                self._blank_label(which, node, self._signs(run)),
                self.unit,
                self.tolerance(size).around(value if abs(value) > 1e-9 * size else 0.0),
                {},
            )
            for which, node, value in asked
        }

    def _blank_label(self, which: str, node: str, signs: str) -> Text:
        symbol = f"${self.letter}$" if node else rf"${self.letter}_{{\{which}}}$"
        return Text(
            {
                language: f"{translate('bank', signs, language)} "
                f"{translate('bank', _VALUES[which], language).replace('%s', node)} {symbol}"
                for language in LANGUAGES
            }
        )

    def export_losses(self) -> Iterator[str]:
        yield gettext_noop("Part %(part)s asks for the key values of its diagram, not a drawing.")
        if self.sign == "ignore":
            yield gettext_noop("Part %(part)s takes only the sign convention that it states.")

    @property
    def answer_form(self) -> str:
        return f"{self.of} diagram"

    def unit_lost_in(self, new: Part) -> str | None:
        assert isinstance(new, DiagramPart)
        pairs = (self.unit, new.unit), (self.length_unit, new.length_unit)
        changed = (old for old, now in pairs if not math.isclose(old.factor, now.factor))
        return next(map(unit_text, changed), None)

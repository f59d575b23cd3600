"""Parts answered with a number: `numeric`, and `integer` for a whole one."""

import math
from collections.abc import Iterator, Sequence
from typing import ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from bank.kinds.base import Entry, Latex, Part, Printed, Value, Variant, relative_difference
from bank.kinds.blanks import Blank, NumberBlank
from bank.kinds.fields import Formula, RelativeTolerance, Sign
from bank.kinds.stepped import Fault, StepPart, mistaken_answers
from bank.tolerance import Accepted, Tolerance
from solver.errors import TorsorError
from solver.expressions.functions import ROUNDOFF, Array
from solver.expressions.kinds import Kind
from solver.expressions.tree import Apply, Result
from solver.locales import gettext_noop, translate
from solver.notation import number_latex, quantity_latex, quantity_text, unit_latex, unit_text
from solver.spec import QuantityField, UnitField
from solver.units import ONE, Quantity, Unit

RESULT_FIGURES = 4

_DIRECTION_ATOL = math.radians(0.5)
_DIRECTIONS = dict.fromkeys(("theta_1", "theta_2", "theta_n"), math.pi) | dict.fromkeys(
    ("theta_p", "theta_s"), math.pi / 2
)
"""The period of each result that is a direction."""


class NumberPart(StepPart):
    unit: UnitField = ONE
    unit_shown: bool = True
    rtol: RelativeTolerance = 0.01
    atol: QuantityField | None = None
    sigfigs: int | None = Field(default=None, ge=1, le=10)
    sign: Sign = "exact"
    modulo: QuantityField | None = None

    whole: ClassVar[bool] = False

    @model_validator(mode="after")
    def _atol_suits(self) -> Self:
        if self.atol and self.atol.unit.powers and self.atol.unit.dimension != self.unit.dimension:
            raise TorsorError(f"'atol' must be {self.unit.dimension}, like the answer.", ("atol",))
        if self.atol and self.atol.magnitude < 0:
            raise TorsorError("'atol' cannot be negative.", ("atol",))
        if self.modulo and not (
            self.unit.angle == 1 and 0 < self.period < math.tau * (1 + ROUNDOFF)
        ):
            message = "'modulo' is an angle up to a turn, like 180 deg, for a part in deg or rad."
            raise TorsorError(message, ("modulo",))
        return self

    def _in_si(self, amount: Quantity) -> float:
        """A bare number is in the part's unit."""
        return amount.si if amount.unit.powers else amount.magnitude * self.unit.factor

    @property
    def period(self) -> float:
        """Zero, unless the part says so or its model is a direction."""
        if self.modulo:
            return self._in_si(self.modulo)
        model = self.model
        while isinstance(model, Apply) and model.operator in ("neg", "abs"):
            model = model.arguments[0]
        return _DIRECTIONS.get(model.path[-1], 0.0) if isinstance(model, Result) else 0.0

    @property
    def key_unit(self) -> Unit:
        return self.unit

    @property
    def answer_unit(self) -> Unit:
        return self.unit

    @property
    def tolerance(self) -> Tolerance:
        """In SI. A direction's size depends on where it is measured from, so it has an atol."""
        atol = _DIRECTION_ATOL * bool(self.period) if self.atol is None else self._in_si(self.atol)
        return Tolerance(self.rtol, atol, self.sign == "ignore", self.period)

    def wanted(self) -> tuple[str, Kind]:
        return "unit", self.unit.dimension

    def key(self, variant: Variant, name: str) -> float:
        key = float(super().key(variant, name))
        return abs(key) if self.sign == "ignore" else key

    def passes(self, keys: Array, answers: Array) -> Array:
        return self.tolerance.accepts(keys, answers)

    def same(self, keys: Array, others: Array) -> Array:
        rule = self.tolerance
        return rule._replace(rtol=ROUNDOFF, atol=ROUNDOFF * rule.atol).accepts(keys, others)

    def difference(self, first: Array, second: Array) -> Array:
        if self.period:
            return np.nan_to_num(self.tolerance.gap(first, second), nan=np.inf)
        return relative_difference(first, second, self.sign == "ignore", self.tolerance.atol)

    def check_sample(self, name: str, keys: Sequence[Value]) -> None:
        sizes = np.abs(np.array(keys))
        if (
            not self.whole
            and self.atol is None
            and not self.period
            and sizes.min() <= 1e-12 * sizes.max()
        ):
            raise TorsorError(
                f"The key of '{name}' can be zero, where a relative tolerance accepts nothing "
                "else. Give the part an 'atol'.",
                ("parts", name),
            )

    def _magnitude(self, value: float) -> float:
        """In the part's unit, with round-off about zero taken away."""
        return 0.0 if abs(value) < 1e-6 * self.tolerance.atol else value / self.unit.factor

    def around(self, value: float) -> Accepted:
        """The answers, in the part's unit, that count as this value of its step."""
        rule, factor = self.tolerance, self.unit.factor
        in_unit = rule._replace(atol=rule.atol / factor, period=rule.period / factor)
        return in_unit.around(self._magnitude(value))

    def accepted(self, variant: Variant, name: str) -> Accepted:
        return self.around(self.key(variant, name))

    def shown(self, variant: Variant, name: str) -> tuple[Quantity, int]:
        """The key, and enough figures for it to be marked correct."""
        figures = next((n for n in range(RESULT_FIGURES, 12) if 10 ** (1 - n) <= self.rtol), 12)
        quantity = Quantity(self._magnitude(self.key(variant, name)), self.answer_unit)
        return quantity, max(figures, self.sigfigs or 0)

    def entry(self, variant: Variant, name: str) -> Entry:
        unit = unit_text(self.answer_unit) if self.unit_shown else ""
        return Entry("text", symbol=self.subject(name), unit=unit)

    def key_markup(self, variant: Variant, name: str, locale: str) -> str:
        quantity, figures = self.shown(variant, name)
        return f"${quantity_latex(quantity, locale, figures, padded=bool(self.sigfigs))}$"

    def key_text(self, variant: Variant, name: str) -> str:
        return str(Quantity(self.key(variant, name) / self.unit.factor + 0.0, self.unit))

    def key_typed(self, variant: Variant, name: str, locale: str) -> str:
        quantity, figures = self.shown(variant, name)
        return quantity_text(quantity, locale, figures, padded=bool(self.sigfigs))

    def box(self, variant: Variant, name: str, locale: str) -> dict[str, Printed]:
        figures = translate("bank", gettext_noop("At least %s significant figures."), locale)
        return {
            "layout": "number",
            "unit": Latex(unit_latex(self.answer_unit)) if self.entry(variant, name).unit else "",
            "with_unit": self._asks_for_unit,
            "note": figures % self.sigfigs if self.sigfigs else "",
        }

    def printed_range(self, variant: Variant, name: str, locale: str) -> Printed:
        band, figures = self.accepted(variant, name), self.shown(variant, name)[1]
        low, high = (number_latex(end, locale, figures) for end in band.ends(figures))
        ends = (
            rf"{low}\;\ldots\;{{{high}}}" if band.tolerance else number_latex(band.key, locale, 12)
        )
        ends = rf"\pm({ends})" if band.either_sign else ends
        period = number_latex(band.period, locale)
        return Latex(rf"{ends}\;(\text{{mod }}{period})" if band.period else ends)

    def printed_mistake(self, value: Value | None, wrong: Formula | None, locale: str) -> Printed:
        return None if value is None else Latex(number_latex(self.around(float(value)).key, locale))

    def key_cells(self, variant: Variant, name: str) -> list[Value]:
        band = self.accepted(variant, name)
        modulo = f" (mod {band.period:.6g})" if band.period else ""
        return [band.key, unit_text(self.answer_unit) + modulo, *band.ends(10)]

    def blanks(self, variant: Variant, name: str) -> dict[str, Blank]:
        mistakes = {m: self.around(float(v)) for m, v in mistaken_answers(variant, name).items()}
        symbol, band = self.subject(name), self.accepted(variant, name)
        return {name: NumberBlank(symbol, self.answer_unit, band, mistakes, self.whole)}

    def export_losses(self) -> Iterator[str]:
        if self._asks_for_unit:
            yield gettext_noop("Part %(part)s shows its unit, since a student cannot type one.")
        if self.sigfigs:
            yield gettext_noop("Part %(part)s does not check significant figures.")

    @property
    def _asks_for_unit(self) -> bool:
        return bool(self.unit.powers) and not self.unit_shown

    @property
    def answer_form(self) -> str:
        return "numeric"

    def unit_lost_in(self, new: Part) -> str | None:
        """A unit of another dimension is the mending of a wrong one, and is let through."""
        assert isinstance(new, NumberPart)
        shown, now = self.answer_unit, new.answer_unit
        hidden = bool(now.powers) and not new.unit_shown
        alike = self.unit_shown and shown.dimension == now.dimension
        if alike and (hidden or abs(now.factor / shown.factor - 1) > 1e-9):
            return unit_text(shown) or "1"
        return None


class IntegerPart(NumberPart):
    counts: UnitField | None = None

    refuses = frozenset({"rtol", "atol", "sigfigs", "modulo"})
    whole = True

    @model_validator(mode="after")
    def _one_unit(self) -> Self:
        if self.counts and self.unit != ONE:
            raise TorsorError("Give 'unit' or 'counts', not both.", ("counts",))
        return self

    @property
    def answer_unit(self) -> Unit:
        return self.counts or self.unit

    @property
    def tolerance(self) -> Tolerance:
        return super().tolerance._replace(rtol=1e-9)

    def faults(self, keys: Array) -> Iterator[Fault]:
        counts = keys / self.unit.factor
        for row in np.flatnonzero(np.abs(counts - np.rint(counts)) > 1e-6):
            what = f"is {counts[row]:g}, not a whole number,"
            yield Fault(int(row), what, "Use ceil, floor or round.")

    def around(self, value: float) -> Accepted:
        return Tolerance(0, 0, self.sign == "ignore").around(round(self._magnitude(value), 6))

"""Marks a number, whole or not."""

import math
from collections.abc import Set
from dataclasses import replace
from itertools import compress

import numpy as np

from bank.kinds.number import IntegerPart, NumberPart
from bank.kinds.stepped import mistaken_answers
from grading.answers import Judgement, NumberKey, Preview, check, preview
from grading.answers.reading.errors import Unreadable
from grading.answers.reading.quantities import read_quantity
from grading.kinds.base import ABSURD, ROUND, Marker, Stated, Values
from solver.dimensions import NUMBER
from solver.expressions.functions import Array
from solver.locales import gettext_noop

_NEAR = 0.1  # rounding explains no larger error
_CARRIED = 2e-3  # what rounding on the way adds to the error of an answer's last figure


class NumberMarker(Marker[NumberPart]):
    messages = {
        "rounded_too_early": gettext_noop(
            "It looks as if a value was rounded too early. Keep four figures or more until the end."
        ),
    }

    @property
    def step(self) -> str:
        return self.part.key_step(self.name)

    @property
    def key(self) -> float:
        return self.part.key(self.instance, self.name)

    def around(self, value: float) -> NumberKey:
        """The part's rules, around a value of its step."""
        part = self.part
        return NumberKey(
            value=value,
            unit=part.unit,
            rtol=part.rtol,
            atol=part.tolerance.atol,
            sigfigs=part.sigfigs,
            unit_shown=part.unit if part.unit_shown and part.unit.powers else None,
            ignore_sign=part.sign == "ignore",
            integer=part.whole,
            period=part.period,
        )

    def judge(self, text: str, locale: str) -> Judgement:
        return check(text, self.around(self.key), locale)

    def reads_alike(self, old: tuple[str, str], new: tuple[str, str]) -> bool:
        rules = self.around(1.0)
        try:
            first, second = (
                read_quantity(text, rules.unit, rules.unit_shown, locale)
                for text, locale in (old, new)
            )
        except Unreadable:
            return False
        return (
            first.quantity.unit.dimension == second.quantity.unit.dimension
            and math.isclose(first.quantity.si, second.quantity.si, rel_tol=1e-13)
            and (not rules.sigfigs or first.figures == second.figures)
        )

    def preview(self, text: str, locale: str) -> Preview:
        return preview(text, self.around(self.key), locale)

    def mistake(self, text: str, locale: str, judged: Judgement, right: Set[str]) -> str | None:
        """The nearest. One that would have spoilt a part that is right comes last."""
        results = mistaken_answers(self.instance, self.name)
        if not results or not (stated := self.stated(judged, {})):
            return None
        answer = stated.value
        fits = self.part.passes(np.array([*results.values()], float), np.asarray(answer))
        gaps = {m: abs(abs(float(results[m])) - abs(answer)) for m in compress(results, fits)}
        if gaps and self._figures(answer) == 1 and not self.part.whole:  # a guess, unless exact
            gaps = {m: gap for m, gap in gaps.items() if gap <= ROUND * abs(answer)}
        spoilt = self.instance.mistakes
        return min(gaps, key=lambda m: (not right.isdisjoint(spoilt[m]), gaps[m]), default=None)

    def reason(self, judged: Judgement) -> str:
        value = judged.value if judged.reason == "wrong_value" else None
        rounded = value is not None and self._rounded_too_early(value)
        return "rounded_too_early" if rounded else judged.reason

    def _rounded_too_early(self, answer: float) -> bool:
        """Rounding one step, or every step, to two or three figures gives this very answer."""
        instance, part, step = self.instance, self.part, self.step
        if part.whole or not math.isclose(abs(answer), abs(self.key), rel_tol=_NEAR):
            return False
        if self._figures(answer) <= 2:  # as likely a guess
            return False
        template, graph = instance.template, instance.template.calculation.graph
        reach = {step, *graph.upstream(step)}
        steps = [n for n in graph.order if n in reach and isinstance(instance.steps.get(n), float)]
        trials = [(2, steps), (2, steps[:-1]), (3, steps), *((2, [one]) for one in steps[-12:])]
        data = {name: instance.value(name) for name in (*instance.parameters, *instance.rows)}
        batch = template.batch({**data, **instance.steps}, len(trials))
        for each in steps:
            figures = np.array([count * (each in rounded) for count, rounded in trials])
            factor, exact = template.units[each].factor, batch[each]
            with np.errstate(all="ignore"):
                last = factor * 10.0 ** (np.floor(np.log10(abs(exact) / factor)) + 1 - figures)
                value = np.where(figures * (last > 0), np.rint(exact / last) * last, exact)
            batch = batch.assuming({each: value})
        results = abs(batch[step]) if part.sign == "ignore" else batch[step] * np.sign(answer)
        return bool(np.isclose(results, abs(answer), part.rtol / 5, 0).any())

    def _figures(self, answer: float) -> int:
        """How many it has, trailing zeros aside: in the part's unit or in SI, if that is fewer."""
        mantissas = (f"{abs(answer) / factor:.9e}"[:11] for factor in (self.part.unit.factor, 1))
        return min(len(mantissa.rstrip("0")) for mantissa in mantissas) - 1

    def reads(self) -> frozenset[str]:
        return frozenset([self.step])

    def stated(self, judged: Judgement, values: Values) -> Stated | None:
        return None if judged.value is None else Stated(self.step, judged.value, self.part.sign)

    def earned(self, judged: Judgement, values: Values) -> float:
        key, answer = float(values[self.step]), judged.value
        return float(answer is not None and math.isfinite(key) and self.around(key).accepts(answer))

    def trivial(self, values: Values, claimed: Set[str]) -> bool:
        """The key became 0, 1 or a number at hand."""
        instance, part, step = self.instance, self.part, self.step
        kinds, graph = instance.template.kinds, instance.template.calculation.graph
        key, true = abs(float(values[step])), abs(float(instance.value(step)))
        if key <= max(part.tolerance.atol, true / ABSURD**2):
            return True
        if kinds[step] == NUMBER and not part.unit.angle and math.isclose(key, 1, rel_tol=1e-6):
            return True
        alike = {
            name: abs(float(instance.value(name)))
            for name in graph.upstream(step) | claimed - {step}
            if kinds.get(name) == kinds[step]
            and (name in instance.parameters or name in instance.steps)
        }
        # Where the right key equals an input too, as a maximum does, copying is the method.
        if any(math.isclose(true, value, rel_tol=1e-9) for value in alike.values()):
            return False
        return any(
            math.isclose(key, abs(values[name]), rel_tol=part.rtol if name in claimed else 1e-6)
            and not math.isclose(true, value, rel_tol=10 * part.rtol)
            for name, value in alike.items()
            if name in instance.parameters or name in claimed
        )

    def precision(self, judged: Judgement) -> float:
        if self.part.whole or not judged.value:
            return 0.0
        figures = self._figures(judged.value)
        if figures == 1 and self._figures(self.key) > 3:  # a guess, where results are not round
            return 0.0
        if figures <= 2:
            return ROUND
        leading = float(f"{abs(judged.value) / self.part.unit.factor:e}"[:4])
        return 5 / (leading * 10.0**figures) + _CARRIED

    def ratios(self, judged: Judgement, values: Values) -> Array:
        ratios: Array = values[self.step] / judged.value
        return abs(ratios) if self.part.sign == "ignore" else ratios


class IntegerMarker(NumberMarker):
    """A step that `counts` some unit is a bare number, though the answer may name that unit."""

    part: IntegerPart

    def around(self, value: float) -> NumberKey:
        key, unit = super().around(value), self.part.counts
        return replace(key, value=value * unit.factor, unit=unit, unit_shown=unit) if unit else key

    def stated(self, judged: Judgement, values: Values) -> Stated | None:
        stated, unit = super().stated(judged, values), self.part.counts
        return stated._replace(value=stated.value / unit.factor) if stated and unit else stated

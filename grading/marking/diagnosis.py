"""Names a wrong answer from what the template knows about its problem."""

import math
from collections.abc import Set

from bank.variants.instance import Instance, Value
from grading.answers import check
from grading.marking.keys import formula_key, number_key

_NEAR = 0.1  # rounding explains no larger error


def mistaken_value(instance: Instance, name: str, answer: Value, right: Set[str]) -> str | None:
    """The declared mistake that leads nearest to this answer, if any leads to it.

    One that would have spoilt a part that the student has `right` comes last.
    """
    results = {m: keys[name] for m, keys in instance.mistakes.items() if name in keys}
    if isinstance(answer, str):
        # With few options, many slips end in the same one: name it only if one mistake does.
        leading = [mistake for mistake, option in results.items() if option == answer]
        return leading[0] if len(leading) == 1 else None
    keys = {m: number_key(instance, name, float(value)) for m, value in results.items()}
    gaps = {m: abs(abs(key.value) - abs(answer)) for m, key in keys.items() if key.accepts(answer)}
    return min(
        gaps, key=lambda m: (not right.isdisjoint(instance.mistakes[m]), gaps[m]), default=None
    )


def mistaken_formula(instance: Instance, name: str, text: str, locale: str) -> str | None:
    for mistake_id, mistake in instance.template.spec.mistakes.items():
        formula = mistake.changes.get(name)
        if (
            formula
            and check(text, formula_key(instance, name, formula), locale).verdict == "correct"
        ):
            return mistake_id
    return None


def rounded_too_early(instance: Instance, name: str, answer: float) -> bool:
    """Rounding one step, or every step, to two or three figures gives this very answer."""
    template, key = instance.template, float(instance.key(name))
    part, step = template.spec.parts[name], template.key_steps[name]
    if part.kind != "numeric" or not math.isclose(abs(answer), abs(key), rel_tol=_NEAR):
        return False
    graph, true = template.calculation.graph, instance.batch()
    reach = {step, *graph.upstream(step)}
    steps = [n for n in graph.order if n in reach and isinstance(instance.steps.get(n), float)]
    trials = [(2, steps), (2, steps[:-1]), (3, steps), (1, [step])]
    trials += [(2, [one]) for one in steps[-12:]]
    for figures, rounded in trials:
        batch, values = true, {}
        for each in rounded:
            factor = template.units[each].factor
            values[each] = float(f"{batch[each][0] / factor:.{figures}g}") * factor
            batch = true.assuming(values)
        result = float(batch[step][0])
        same_sign = part.sign == "ignore" or result * answer > 0
        if same_sign and math.isclose(abs(result), abs(answer), rel_tol=part.rtol / 5):
            return True
    return False

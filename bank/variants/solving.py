"""Reference solutions for a batch of variants, each key checked before it is used."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bank.kinds.base import Comparison, Value
from bank.template import Template
from bank.variants.instance import Instance
from solver.errors import TorsorError, at
from solver.expressions.functions import Array
from solver.steps.batch import Batch
from solver.steps.derivation import Formulas
from solver.structures.faults import check_model
from solver.units import Quantity

AGREEMENT = 1e-6
"""How closely two ways of finding a key must agree."""


def parameter_batch(template: Template, magnitudes: Mapping[str, Array], size: int) -> Batch:
    """`magnitudes` has each parameter's in its own unit, and the row of each table."""
    spec = template.spec
    given = {name: magnitudes[name] * p.unit.factor for name, p in spec.parameters.items()}
    return template.batch(given | {name: magnitudes[name] for name in spec.tables}, size)


def mistaken_keys(
    template: Template, batch: Batch, only: Mapping[str, Formulas] | None = None
) -> Iterator[tuple[str, dict[str, Array]]]:
    """Each declared mistake, or `only` these, with the answers that it gives to the parts."""
    for step in template.key_steps.values():
        batch[step]  # so that what no mistake touches is computed once
    for mistake, changes in (template.mistakes if only is None else only).items():
        wrong = batch.mistaken(changes)
        yield mistake, {part: wrong[step] for part, step in template.key_steps.items()}


def hides_a_mistake(template: Template, batch: Batch) -> Array:
    """The variants where a mistake changes the results and would still pass every part."""
    hidden = np.zeros(batch.size, bool)
    for _, answers in mistaken_keys(template, batch):
        same, passed = np.ones((2, batch.size), bool)
        for name, wrong in answers.items():
            part, keys = template.step_parts[name], batch[template.key_steps[name]]
            same &= part.same(keys, wrong)
            passed &= part.passes(keys, wrong)
        hidden |= passed & ~same
    return hidden


def comparisons(template: Template, batch: Batch) -> Iterator[Comparison]:
    """Every key that can be found in a second way, beside that second value."""
    ranges = {n: s.bounds for n, s in template.spec.symbols.items() if n not in template.kinds}
    free = {name: low.si + 0.618 * (high.si - low.si) for name, (low, high) in ranges.items()}
    for name, part in template.spec.parts.items():
        model_is_key = ("parts", name, "model") in template.steps
        if not model_is_key and (comparison := part.compare(name, batch, free)):
            yield comparison


def cross_check(template: Template, batch: Batch) -> None:
    for name, field, sides, first, second, difference, unit in comparisons(template, batch):
        row = int(np.argmax(difference))
        if difference[row] > AGREEMENT:
            if field == "model" and _undefined(second[row]):
                raise TorsorError(
                    f"The structure gives no value of '{name}' to check the key against, for "
                    f"{_described(template, batch, row)}. Check that it can be built with these "
                    "values, or rule them out under 'require'.",
                    ("parts", name, field),
                )
            one, other = (
                value if isinstance(value, str) else Quantity(value / unit.factor, unit)
                for value in (first[row], second[row])
            )
            raise TorsorError(
                f"The key of '{name}' fails its cross-check: {sides[0]} {one} and {sides[1]} "
                f"{other}, for {_described(template, batch, row)}. Correct the one that is wrong.",
                ("parts", name, field),
            )


def check_keys(template: Template, batch: Batch) -> None:
    """Every key is found from finite numbers, and is one that its part can ask for."""
    places = {name: place for place, step in template.steps.items() for name in step.names}
    graph = template.calculation.graph
    for name, step in template.key_steps.items():
        part, keys = template.step_parts[name], batch[step]
        needed = {step, *(graph.needs.get(step, ()) if part.hides_undefined else ())} & {*places}
        for numeric in sorted(n for n in needed if batch[n].dtype.kind == "f"):
            for row in np.flatnonzero(~np.isfinite(batch[numeric]))[:1]:
                suspects = [n for n in graph.order if n in graph.upstream(numeric) and n in places]
                cause = next((n for n in suspects if _undefined(batch[n][row])), numeric)
                raise TorsorError(
                    f"{cause} has no single finite value for {_described(template, batch, row)}. "
                    "Correct the step, or rule such values out under 'require'.",
                    places[cause],
                )
        for fault in part.faults(keys):
            values = _described(template, batch, fault.row)
            raise TorsorError(
                f"The key of '{name}' {fault.what} for {values}. {fault.advice}", ("parts", name)
            )


def _undefined(value: object) -> bool:
    return isinstance(value, float) and not np.isfinite(value)


def _described(template: Template, batch: Batch, row: int | np.intp) -> str:
    data = {name: batch[name][row] for name in template.spec.tables}
    for name, parameter in template.spec.parameters.items():
        data[name] = Quantity(batch[name][row] / parameter.unit.factor, parameter.unit)
    return ", ".join(f"{name} = {value}" for name, value in data.items())


def solve_batch(
    template: Template, batch: Batch, magnitudes: Mapping[str, Array], seeds: Sequence[int | None]
) -> list[Instance]:
    check_model(template.spec.structure, batch.value, lambda row: _described(template, batch, row))
    check_keys(template, batch)
    spec = template.spec
    columns = {name: _stored(batch[name]) for name in template.calculation.formulas}
    wrong = _wrong_answers(template, batch, template.mistakes)
    solved = {}
    for name, part in template.whole.spec.parts.items():
        with at("parts", name):
            solved[name] = part.solve(batch)
    data = {name: magnitudes[name].tolist() for name in (*spec.parameters, *spec.tables)}
    instances = [
        Instance(
            template,
            seed,
            {name: Quantity(data[name][row], p.unit) for name, p in spec.parameters.items()},
            {name: column[row] for name, column in columns.items() if column[row] != "nan"},
            wrong[row],
            {name: data[name][row] for name in spec.tables},
            {name: keys[row] for name, keys in solved.items() if keys},
        )
        for row, seed in enumerate(seeds)
    ]
    if not (worked := template.worked):
        return instances
    by_hand = parameter_batch(worked, magnitudes, len(seeds))
    steps = {name: _stored(by_hand[name]) for name in worked.calculation.formulas}
    # The structure knows nothing of a wrong key: only the steps can carry it to later parts.
    keys = set(template.whole.key_steps.values())
    in_keys = {name: changes for name, changes in worked.mistakes.items() if keys & changes.keys()}
    carried = _wrong_answers(worked, by_hand, in_keys)
    for row in np.flatnonzero(disagreement(template, batch, by_hand) <= AGREEMENT).tolist():
        found = {name: column[row] for name, column in steps.items() if column[row] != "nan"}
        instances[row] = replace(
            instances[row],
            template=worked,
            steps=found | {**instances[row].steps},
            mistakes=wrong[row] | carried[row],
        )
    return instances


def _wrong_answers(
    template: Template, batch: Batch, mistakes: Mapping[str, Formulas]
) -> list[dict[str, dict[str, Value]]]:
    """For each variant, by mistake and part, those that would not pass."""
    wrong: list[dict[str, dict[str, Value]]] = [{} for _ in range(batch.size)]
    for mistake, answers in mistaken_keys(template, batch, mistakes):
        for name, values in answers.items():
            missed = ~template.step_parts[name].passes(batch[template.key_steps[name]], values)
            rows = np.flatnonzero(missed).tolist()
            for row, value in zip(rows, _stored(values[missed]), strict=True):
                if value not in ("nan", ""):
                    wrong[row].setdefault(mistake, {})[name] = value
    return wrong


def disagreement(template: Template, batch: Batch, by_hand: Batch) -> Array:
    """For each variant, how far derived steps are from the key that they miss most."""
    parts = template.whole.step_parts.items()
    keys = ((part, part.key_step(name)) for name, part in parts)
    misses = [part.difference(by_hand[key], batch[key]) for part, key in keys]
    return np.asarray(np.max(misses or [np.zeros(batch.size)], 0))


def _stored(values: Array) -> list[Value]:
    """JSON has no nan or inf, and a step that a variant's keys do not use may well be one."""
    stored: list[Value] = values.tolist()
    if values.dtype.kind == "f":
        for row in np.flatnonzero(~np.isfinite(values)):
            stored[row] = "nan"
    return stored

"""Reference solutions for a batch of variants, each key checked before it is used."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from bank.format.parts import Part
from bank.template import Template
from bank.variants.instance import Instance, Value
from solver.errors import TorsorError
from solver.expressions.functions import ROUNDOFF, Array
from solver.expressions.tree import Equation, Expr
from solver.steps.batch import Batch
from solver.units import ONE, Quantity

AGREEMENT = 1e-6
"""How closely two ways of finding a key must agree."""


class Comparison(NamedTuple):
    part: str
    field: str
    """`model` or `equals`: the second way to the key."""
    first: Array
    second: Array
    difference: Array


def parameter_batch(template: Template, magnitudes: Mapping[str, Array], size: int) -> Batch:
    parameters = template.spec.parameters
    return template.batch({n: magnitudes[n] * p.unit.factor for n, p in parameters.items()}, size)


def mistaken_keys(template: Template, batch: Batch) -> Iterator[tuple[str, dict[str, Array]]]:
    """Each declared mistake, with the answers that it gives to the parts."""
    for step in template.key_steps.values():
        batch[step]  # so that what no mistake touches is computed once
    for mistake, changes in template.mistakes.items():
        wrong = batch.mistaken(changes)
        yield mistake, {part: wrong[step] for part, step in template.key_steps.items()}


def hides_a_mistake(template: Template, batch: Batch) -> Array:
    """The variants where a mistake changes the results and would still pass every part."""
    hidden = np.zeros(batch.size, bool)
    for _, answers in mistaken_keys(template, batch):
        same, passed = np.ones((2, batch.size), bool)
        for name, wrong in answers.items():
            part, keys = template.spec.parts[name], batch[template.key_steps[name]]
            same &= part.agree(keys, wrong, ROUNDOFF, ROUNDOFF * part.absolute_tolerance)
            passed &= part.passes(keys, wrong)
        hidden |= passed & ~same
    return hidden


def comparisons(template: Template, batch: Batch) -> Iterator[Comparison]:
    """Every key that can be found in a second way, beside that second value."""
    for name, part in template.spec.parts.items():
        if part.model and ("parts", name, "model") not in template.steps:
            keys, modelled = batch[template.key_steps[name]], batch.value(part.model)
            yield Comparison(name, "model", keys, modelled, _difference(part, keys, modelled))
        if part.formula and part.equals and not isinstance(part.formula.tree, Equation):
            first, second = _with_free_symbols(template, batch, part.formula.tree, part.equals)
            yield Comparison(name, "equals", first, second, _difference(part, first, second))


def _with_free_symbols(template: Template, batch: Batch, *exprs: Expr) -> list[Array]:
    free = {
        name: s.bounds for name, s in template.spec.symbols.items() if name not in template.kinds
    }
    values = {name: low.si + 0.618 * (high.si - low.si) for name, (low, high) in free.items()}
    return list(map((batch.assuming(values) if values else batch).value, exprs))


def _difference(part: Part, first: Array, second: Array) -> Array:
    """Relative, except below the part's `atol`, where round-off would swamp a zero."""
    if part.kind == "choice":
        return np.asarray(first != second, dtype=float)
    if part.sign == "ignore":
        first, second = np.abs(first), np.abs(second)
    scale = np.maximum(np.maximum(np.abs(first), np.abs(second)), part.absolute_tolerance)
    with np.errstate(all="ignore"):
        difference = np.where(first == second, 0, np.abs(first - second) / scale)
    return np.nan_to_num(difference, nan=np.inf)


def cross_check(template: Template, batch: Batch) -> None:
    for name, field, first, second, difference in comparisons(template, batch):
        row = int(np.argmax(difference))
        if difference[row] > AGREEMENT:
            part = template.spec.parts[name]
            if field == "model" and _undefined(second[row]):
                raise TorsorError(
                    f"The structure gives no value of '{name}' to check the key against, for "
                    f"{_described(template, batch, row)}. Check that it can be built with these "
                    "values, or rule them out under 'require'.",
                    ("parts", name, field),
                )
            unit = part.unit if field == "model" else ONE
            one, other = (
                value if isinstance(value, str) else Quantity(value / unit.factor, unit)
                for value in (first[row], second[row])
            )
            sides = ("the steps give", "the structure gives")
            sides = sides if field == "model" else ("in SI its formula gives", "'equals' gives")
            raise TorsorError(
                f"The key of '{name}' fails its cross-check: {sides[0]} {one} and {sides[1]} "
                f"{other}, for {_described(template, batch, row)}. Correct the one that is wrong.",
                ("parts", name, field),
            )


def check_keys(template: Template, batch: Batch) -> None:
    """Every key is a finite number, and a whole one where the part asks for that."""
    places = {name: place for place, step in template.steps.items() for name in step.names}
    graph = template.calculation.graph
    for name, step in template.key_steps.items():
        part, keys = template.spec.parts[name], batch[step]
        # A choice made between undefined numbers is undefined too, though it has a value.
        needed = {step, *(graph.needs.get(step, ()) if part.kind == "choice" else ())} & {*places}
        for numeric in sorted(n for n in needed if batch[n].dtype.kind == "f"):
            for row in np.flatnonzero(~np.isfinite(batch[numeric]))[:1]:
                suspects = [n for n in graph.order if n in graph.upstream(numeric) and n in places]
                cause = next((n for n in suspects if _undefined(batch[n][row])), numeric)
                raise TorsorError(
                    f"{cause} has no single finite value for {_described(template, batch, row)}. "
                    "Correct the step, or rule such values out under 'require'.",
                    places[cause],
                )
        for row in np.flatnonzero(keys == "")[:1] if part.options else ():
            raise TorsorError(
                f"The key of '{name}' is chosen between values that are not defined for "
                f"{_described(template, batch, row)}. Rule such values out under 'require'.",
                ("parts", name),
            )
        if part.kind == "integer":
            counts = keys / part.unit.factor
            for row in np.flatnonzero(np.abs(counts - np.rint(counts)) > 1e-6)[:1]:
                raise TorsorError(
                    f"The key of '{name}' is {counts[row]:g}, not a whole number, for "
                    f"{_described(template, batch, row)}. Use ceil, floor or round.",
                    ("parts", name),
                )


def _undefined(value: object) -> bool:
    return isinstance(value, float) and not np.isfinite(value)


def _described(template: Template, batch: Batch, row: int | np.intp) -> str:
    return ", ".join(
        f"{name} = {Quantity(batch[name][row] / parameter.unit.factor, parameter.unit)}"
        for name, parameter in template.spec.parameters.items()
    )


def solve_batch(
    template: Template, batch: Batch, magnitudes: Mapping[str, Array], seeds: Sequence[int | None]
) -> list[Instance]:
    check_keys(template, batch)
    spec = template.spec
    columns = {name: _stored(batch[name]) for name in template.calculation.formulas}
    wrong: list[dict[str, dict[str, Value]]] = [{} for _ in seeds]
    for mistake, answers in mistaken_keys(template, batch):
        for name, values in answers.items():
            missed = ~spec.parts[name].passes(batch[template.key_steps[name]], values)
            for row, value in zip(
                np.flatnonzero(missed).tolist(), _stored(values[missed]), strict=True
            ):
                if value != "nan":
                    wrong[row].setdefault(mistake, {})[name] = value
    data = {name: magnitudes[name].tolist() for name in spec.parameters}
    return [
        Instance(
            template,
            seed,
            {name: Quantity(data[name][row], p.unit) for name, p in spec.parameters.items()},
            {name: column[row] for name, column in columns.items() if column[row] != "nan"},
            wrong[row],
        )
        for row, seed in enumerate(seeds)
    ]


def _stored(values: Array) -> list[Value]:
    """JSON has no nan or inf, and a step that a variant's keys do not use may well be one."""
    stored: list[Value] = values.tolist()
    if values.dtype.kind == "f":
        for row in np.flatnonzero(~np.isfinite(values)):
            stored[row] = "nan"
    return stored

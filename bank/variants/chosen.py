"""A variant with values that somebody chose: the example's, or any others."""

from collections.abc import Iterator, Mapping

import numpy as np

from bank.template import Template
from bank.variants.draw import draw
from bank.variants.instance import Instance
from bank.variants.solving import cross_check, parameter_batch, solve_batch
from solver.errors import TorsorError, suggest
from solver.units import Quantity, parse_quantity


def instance_with(
    template: Template, values: Mapping[str, Quantity | str] | None = None, seed: int | None = None
) -> Instance:
    """The example, or the variant of a seed, with some values replaced.

    A value with no unit is in its parameter's unit, and a row brings its values. Ranges and
    constraints are not enforced.
    """
    spec, values = template.spec, values or {}
    chosen: dict[str, float | str] = {}
    if seed is None:
        chosen = {n: float(p.example) for n, p in spec.parameters.items() if p.example is not None}
    for name, table in spec.tables.items():
        if row := values.get(name, table.example if seed is None else None):
            chosen[name] = row = table.row_named(str(row))
            chosen |= {column: float(value) for column, value in table.magnitudes(row).items()}
    chosen |= {n: _magnitude(template, n, v) for n, v in values.items() if n not in spec.tables}
    if {*spec.parameters, *spec.tables} - chosen.keys():
        drawn = draw(template, 1, seed or 0)[0]
        chosen = {**drawn.rows, **{n: q.magnitude for n, q in drawn.parameters.items()}, **chosen}
    magnitudes = {name: np.array([magnitude]) for name, magnitude in chosen.items()}
    with template.source.errors():
        return solve_batch(template, parameter_batch(template, magnitudes, 1), magnitudes, [seed])[
            0
        ]


def _magnitude(template: Template, name: str, given: Quantity | str) -> float:
    parameters = template.spec.parameters
    if name not in parameters:
        mend = suggest(name, [*parameters, *template.spec.tables])
        raise TorsorError(f"{template.spec.id} has no parameter '{name:.40}'. {mend}")
    value = parse_quantity(given) if isinstance(given, str) else given
    unit = parameters[name].unit
    if not value.unit.powers or value.unit == unit:
        return value.magnitude
    if value.unit.dimension != unit.dimension:
        raise TorsorError(
            f"{name} must be {unit.dimension}, but '{value}' is {value.unit.dimension}."
        )
    return float(f"{value.si / unit.factor:.13g}")  # 0.07 m is 7 cm, not 7.000000000000001


def warnings_about(instance: Instance) -> Iterator[str]:
    """The ways in which chosen values leave what the template was written for."""
    template, batch = instance.template, instance.batch()
    for name, parameter in template.spec.parameters.items():
        (low, high), value = parameter.bounds, instance.parameters[name]
        if not low.magnitude <= value.magnitude <= high.magnitude:
            yield f"{name} = {value} is outside its range, {low} to {high}."
    for name, row in instance.rows.items():
        if row not in template.spec.tables[name].ids:
            yield f"{row} is not among the profiles of {name}."
    for index, constraint in enumerate(template.spec.require):
        if not batch.value(constraint)[0]:
            place = template.source.place(("require", index))
            yield f"These values fail the constraint at {place}."
    try:
        cross_check(template, batch)
    except TorsorError as error:
        yield str(error)

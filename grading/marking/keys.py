"""A variant's parts as keys that the checker understands."""

from bank.format.parts import Formula
from bank.variants.instance import Instance
from grading.answers import Domain, FormulaKey, NumberKey
from solver.dimensions import Dimension


def checker_key(instance: Instance, name: str) -> NumberKey | FormulaKey:
    formula = instance.template.spec.parts[name].formula
    if formula:
        return formula_key(instance, name, formula)
    return number_key(instance, name, float(instance.key(name)))


def number_key(instance: Instance, name: str, value: float) -> NumberKey:
    """The part's rules, around a value of its step."""
    part = instance.template.spec.parts[name]
    unit = part.counts or part.unit
    return NumberKey(
        value=value * unit.factor if part.counts else value,
        unit=unit,
        rtol=part.rtol,
        atol=part.absolute_tolerance,
        sigfigs=part.sigfigs,
        unit_shown=unit if part.counts or (part.unit_shown and unit.powers) else None,
        ignore_sign=part.sign == "ignore",
        integer=part.kind == "integer",
    )


def formula_key(instance: Instance, name: str, formula: Formula) -> FormulaKey:
    part = instance.template.spec.parts[name]
    names = [*part.symbols, *part.functions, *part.functions.values()]
    return FormulaKey(
        reference=formula.tree,
        symbols={symbol: _domain(instance, symbol) for symbol in names},
        functions=part.functions,
        rtol=part.rtol,
        ignore_sign=part.sign == "ignore",
    )


def _domain(instance: Instance, name: str) -> Domain:
    """A declared range, a parameter's own, or for a step from half to twice its value."""
    spec = instance.template.spec
    if ranged := spec.symbols.get(name) or spec.parameters.get(name):
        low, high = ranged.bounds
        if low != high:
            return Domain(low.si, high.si, low.unit.dimension)
    kind = instance.template.kinds[name]
    assert isinstance(kind, Dimension)
    size = abs(float(instance.value(name))) or 1.0
    return Domain(size / 2, size * 2, kind)

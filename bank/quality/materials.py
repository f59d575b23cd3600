"""Constants that no material has, alone or together."""

from collections.abc import Iterator

import numpy as np

from bank.quality.roles import Constants, materials, strengths
from bank.quality.sample import Doubt, Sample, amount
from solver.errors import Location
from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Name, names_in
from solver.units import ONE, parse_unit

_KNOWN = {"E": (3e5, 700e9), "G": (1e5, 300e9), "nu": (0.0, 0.5), "alpha": (1e-7, 300e-6)}
"""From soft rubber to tungsten carbide, and from fused silica to polyethylene."""
_UNITS = {"E": "GPa", "G": "GPa", "alpha": "1/K"}
_METAL = 40e9
"""What is stiffer than this is a metal, a glass or a ceramic."""
_OF_METALS = {"nu": (0.15, 0.45), "alpha": (1e-7, 35e-6)}
_TIMBER = 20e9
_WANDER = 0.15
_STRONGEST = 2200e6
_YIELD_STRAINS = (1e-4, 0.02)
"""Of a metal."""


def impossible_materials(sample: Sample) -> Iterator[Doubt]:
    found = (doubt for each in materials(sample) for doubt in _of_material(sample, each))
    yield from dict([*found, *_of_strengths(sample)]).items()  # one for each place


def moduli(sample: Sample) -> list[Array]:
    """E of each material, taken as 2.6 G where only that is known."""
    known = (_values(sample, each) for each in materials(sample))
    return [each["E"] if "E" in each else 2.6 * each["G"] for each in known if {"E", "G"} & {*each}]


def _values(sample: Sample, constants: Constants) -> dict[str, Array]:
    values = {key: sample.value(expr) for key, (_, expr) in constants.items()}
    return {key: value for key, value in values.items() if value is not None}


def _of_material(sample: Sample, constants: Constants) -> Iterator[Doubt]:
    values = _values(sample, constants)
    metal = values.get("E", 2.6 * values.get("G", np.zeros(sample.size))) > _METAL
    sound = True
    for key, value in values.items():
        odd = _outside(value, _KNOWN[key])
        odd |= metal & _outside(value, _OF_METALS.get(key, _KNOWN[key]))
        if odd.any():
            sound = False
            yield _no_material(sample, *constants[key], value[odd][0], key)
    if sound and "E" in constants and "G" in constants:
        yield from _of_poisson(sample, constants, values, metal)


def _of_poisson(
    sample: Sample, constants: Constants, values: dict[str, Array], metal: Array
) -> Iterator[Doubt]:
    (place, G), E = constants["G"], constants["E"][1]
    # The ratio may be a datum even where the moduli are nominal.
    ratio = sample.value(Apply("/", (E, G)))
    if ratio is None:
        return
    nu = ratio / 2 - 1
    timber = (values.get("E", 0) < _TIMBER) & (ratio > 8)  # it is not isotropic
    odd = np.where(metal, _outside(nu, _OF_METALS["nu"]), _outside(nu, _KNOWN["nu"]) & ~timber)
    columns = {column for table in sample.spec.tables.values() for column in table.columns}
    tabulated = names_in(E, G) <= columns
    if odd.any() or (np.ptp(nu) > _WANDER and not tabulated and not timber.all()):
        yield (
            place,
            f"E and G imply a Poisson's ratio from {nu.min():.2f} to {nu.max():.2f}, which is not "
            "that of one real material. Give nu in place of one, draw them as 'rows', or require "
            "0.25 <= E/(2*G) - 1 <= 0.35.",
        )
    elif "nu" in values and np.abs(nu - values["nu"]).max() > _WANDER / 3:
        yield place, "E, G and nu do not agree with G = E/(2*(1 + nu)). Give only two of them."


def _of_strengths(sample: Sample) -> Iterator[Doubt]:
    known = moduli(sample)
    for name, allowable in strengths(sample).items():
        value = np.abs(sample.batch[name])
        odd = value > _STRONGEST
        if known:
            softest, stiffest = np.min(known, axis=0), np.max(known, axis=0)
            odd |= (stiffest > _METAL) & (value > _YIELD_STRAINS[1] * stiffest)
            odd |= (softest > _METAL) & (value < _YIELD_STRAINS[0] * softest) & (not allowable)
            odd |= (stiffest > _KNOWN["E"][0] * 1e3) & (value > stiffest / 10)
        if odd.any():
            yield _no_material(sample, sample.place(name), Name(name), value[odd][0], name)


def _outside(values: Array, bounds: tuple[float, float]) -> Array:
    return np.asarray((values < bounds[0] - 1e-12) | (values > bounds[1] + 1e-12))


def _no_material(sample: Sample, place: Location, expr: Expr, value: float, key: str) -> Doubt:
    if isinstance(expr, Name):
        key, unit = expr.name, sample.template.units[expr.name]
    else:
        unit = parse_unit(_UNITS[key]) if key in _UNITS else ONE
    return (
        place,
        f"No material like this one has {key} = {amount(value, unit)}. Check its unit and range.",
    )

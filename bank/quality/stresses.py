"""Stresses far past what the material bears, in a problem that takes it as elastic."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from bank.quality.materials import moduli
from bank.quality.roles import strengths
from bank.quality.sample import Doubt, Sample, amount
from solver.dimensions import AREA, FORCE, NUMBER, STRESS
from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Result, walk
from solver.steps.batch import Batch
from solver.units import parse_unit

PAST_YIELD, PAST_ALLOWABLE = 1.5, 2.5
SHARE = 0.05
_STEEL = 200e9
_STRAINS = {150e9: 0.005, 5e9: 0.008, 0.1e9: 0.04, 0.0: 1.0}
"""By the least modulus: a strain past the yield of nearly any steel, alloy or timber, plastic."""
_OF_A_JOINT = 2e6
"""A lower limit is that of a glue or a soil, and not of the members."""
_STRESS = re.compile(r"(sigma|tau|[sf](?=_|\d|$)|stress).*")
_IDEAL = re.compile(r".*_(cr|crit|e|E|euler|trial|free)(_\w+|\d)?")
"""A stress that would be reached if nothing else came first."""
_NO_STRESS = re.compile(r"([EGKkCuU]|lambda|mu|modulus)(_\w+|\d+|[a-z]{0,2})")
"""Moduli and energies per volume have the same dimension."""
_PLASTIC = re.compile(r"Z[zy]|y_p|[MTPq]_?(p|pl|u|ult|collapse)|[ZW]_?pl?")
_PLASTIC_WORDS = re.compile(r"(?i)(elasto-?|fully |perfectly )pl[aá]stic|plastic (moment|hinge)")


class _Stress(NamedTuple):
    place: Location
    name: str
    size: Array
    modulus: Array | None = None
    shear: bool = False


def high_stresses(sample: Sample) -> Iterator[Doubt]:
    """Only the worst, since they have one mend."""
    if is_plastic(sample):
        return
    known, stated = moduli(sample), strengths(sample)
    stiffest = np.max(known, axis=0) if known else np.full(sample.size, _STEEL)
    found = []
    stresses = [*_of_steps(sample, stated), *_of_studies(sample), *_of_members(sample)]
    for stress in stresses or _of_data(sample):
        limit = _stated_limit(sample, stated, stress.shear, known)
        if limit is None:
            modulus = stiffest if stress.modulus is None else stress.modulus
            strain = np.select([modulus >= least for least in _STRAINS], list(_STRAINS.values()))
            limit = modulus * strain / (3**0.5 if stress.shear else 1)
        if sample.often(past := stress.size > limit, SHARE):
            found.append((int(past.sum()), stress))
    if found:
        count, stress = max(found, key=lambda each: each[0])
        shown = (u for n, u in sample.template.units.items() if _STRESS.fullmatch(n))
        unit = next((unit for unit in shown if unit.dimension == STRESS), parse_unit("MPa"))
        yield (
            stress.place,
            f"The stress in '{stress.name}' is far past yield in {count:,} of {sample.size:,} "
            f"variants, and reaches {amount(np.nanmax(stress.size), unit)}. Lower the loads, "
            "enlarge the section, or limit the stress under 'require'.",
        )


def is_plastic(sample: Sample) -> bool:
    """By its topic or its words, or as it works with a plastic modulus or a load of collapse."""
    models = (part.model for part in sample.template.step_parts.values() if part.model)
    exprs = (*sample.template.calculation.formulas.values(), *models)
    read = {node.path[-1] for expr in exprs for node in walk(expr) if isinstance(node, Result)}
    words = read | sample.template.calculation.formulas.keys()
    return (
        any("plastic" in topic for topic in sample.spec.topics)
        or any(map(_PLASTIC_WORDS.search, sample.spec.statement.values()))
        or any(map(_PLASTIC.fullmatch, words))
    )


def _stated_limit(
    sample: Sample, stated: dict[str, bool], shear: bool, known: list[Array]
) -> Array | None:
    """The highest, as it is not known which part each is of. One of shear bounds only shear."""
    limits = [
        np.abs(sample.batch[name]) * (PAST_ALLOWABLE if allowable else PAST_YIELD)
        for name, allowable in stated.items()
        if (shear or not name.startswith("tau")) and np.abs(sample.batch[name]).min() > _OF_A_JOINT
    ]
    if not limits:
        return None
    # A material with no limit of its own may be stiffer, and bear more at the same strain.
    ratio = np.max(known, axis=0) / np.min(known, axis=0) if known and len(limits) == 1 else 1
    return np.asarray(np.max(limits, axis=0) * np.where(ratio > 1.5, ratio, 1))


def _of_steps(sample: Sample, stated: dict[str, bool]) -> Iterator[_Stress]:
    asked = {name for name in sample.template.key_steps.values() if not _NO_STRESS.fullmatch(name)}
    for name, kind in sample.template.kinds.items():
        real = kind == STRESS and (name in asked or _STRESS.fullmatch(name))
        if real and name not in stated and not _IDEAL.fullmatch(name):
            size = sample.settled(partial(_size, name))
            if size is not None:
                modulus = _modulus_by_subscript(sample, name)
                yield _Stress(sample.place(name), name, size, modulus, name.startswith("tau"))


def _modulus_by_subscript(sample: Sample, stress: str) -> Array | None:
    """E_w for sigma_w. A number may as well count principal stresses, or cases."""
    name = "E_" + stress.partition("_")[2]
    known = name in sample.spec.parameters and sample.template.kinds[name] == STRESS
    return sample.batch[name] if known and name[2:].isalpha() else None


def _of_data(sample: Sample) -> Iterator[_Stress]:
    """Where no stress is worked out, the least force on all the areas tells enough."""
    data = {name: sample.template.kinds[name] for name in sample.spec.parameters}
    forces, areas = ([n for n in data if data[n] == kind] for kind in (FORCE, AREA))
    counted = any(
        kind == NUMBER and name[0] in "nN" and name[:2] != "nu" for name, kind in data.items()
    )
    if forces and areas and not counted and not sample.spec.structure:
        force = np.min([np.abs(sample.batch[name]) for name in forces], axis=0)
        area = np.sum([sample.batch[name] for name in areas], axis=0)
        yield _Stress(sample.place(areas[0]), areas[0], force / area)


def _size(name: str, batch: Batch) -> Array:
    return np.abs(batch[name])


def _of_studies(sample: Sample) -> Iterator[_Stress]:
    for name, study in sample.spec.studies.items():
        if (size := _equivalent(sample, (name,))) is not None:
            yield _Stress(study.place(name), name, size)


def _of_members(sample: Sample) -> Iterator[_Stress]:
    if not (structure := sample.spec.structure):
        return
    for case in real_cases(sample):
        for name, member in structure.members.items():
            size = None if member.rigid else _equivalent(sample, (case, name) if case else (name,))
            if size is not None:
                modulus = sample.settled(partial(_modulus, case, name))
                yield _Stress(("structure", "members", name), name, size, modulus)


def real_cases(sample: Sample) -> list[str | None]:
    """Not those that take a part away, to see what would happen without it."""
    structure = sample.spec.structure
    assert structure
    cases = structure.load_cases
    return [case for case in cases if not structure.absent_in(case)] or list(cases)


def _modulus(case: str | None, member: str, batch: Batch) -> Array:
    pieces = batch.analysis.reader(case).builder.sections[member].pieces
    return np.asarray(np.max([piece.E for piece in pieces.values()], axis=0))


def _equivalent(sample: Sample, path: tuple[str, ...]) -> Array | None:
    """Von Mises's stress, or the normal one of a section that has no other."""
    for quantity in ("von_mises", "sigma"):
        result = Result((*path, quantity))
        try:
            sample.template.scope.expect(result, STRESS, quantity)
        except TorsorError:
            continue
        if (size := sample.value(result)) is not None:
            return np.abs(size)
    return None

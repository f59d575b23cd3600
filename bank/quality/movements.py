"""Deflections and rotations too large for a theory that takes them as small."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from bank.quality.roles import materials
from bank.quality.sample import Doubt, Sample
from bank.quality.stresses import SHARE, real_cases
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from solver.errors import Location
from solver.expressions.functions import Array
from solver.expressions.tree import names_in
from solver.mechanics.states import MemberState
from solver.steps.batch import Batch
from solver.structures.analysis import UndeterminedError
from solver.structures.readings import Reader

DEFLECTION = 1 / 15
"""Of the structure's size."""
SLOPE, TWIST = 0.15, 0.5
"""In radians."""
_STATIONS = np.linspace(0, 1, 9)
_MOVEMENT = re.compile(r"(delta|[uvwyf]|dL)(_\w+|\d|[A-Z]|max)?")
_ROTATION = re.compile(r"(theta|phi)(_\w+|\d|[A-Z]|max)?")
_TURNS = re.compile(r"[nN](_\w+)?")
_RIGIDITY = re.compile(r"(EI|EA|GJ|GIp).*")

Measure = Callable[[MemberState], Array]


def large_movements(sample: Sample) -> Iterator[Doubt]:
    """Only the first, since they have one mend."""
    found = _of_structure(sample) if sample.spec.structure else _of_steps(sample)
    for place, name, sizes, limit in found:
        if not sample.often(large := sizes > limit, SHARE):
            continue
        count, most = f"{large.sum():,}", np.nanmax(sizes)
        if limit == DEFLECTION:
            what = (
                f"The deflection of '{name}' is not small in {count} of {sample.size:,} variants, "
                f"and reaches {most:.0%} of the structure's size."
            )
        else:
            what = (
                f"The rotation of '{name}' is not small in {count} of {sample.size:,} variants, "
                f"and reaches {most:.2f} rad."
            )
        yield place, f"{what} Lower the loads, stiffen it, or limit the movement under 'require'."
        return


def _of_structure(sample: Sample) -> Iterator[tuple[Location, str, Array, float]]:
    assert sample.spec.structure
    members = list(sample.spec.structure.members)
    for case in real_cases(sample):
        for measure, limit in ((_deflection, DEFLECTION), (_slope, SLOPE), (_twist, TWIST)):
            sizes = sample.settled(partial(_measured, measure, case))
            if sizes is not None:
                name = members[int(np.nansum(sizes, axis=1).argmax())]
                yield ("structure", "members", name), name, sizes.max(axis=0), limit


def _measured(measure: Measure, case: str | None, batch: Batch) -> Array:
    """For each member and variant."""
    analysis = batch.analysis
    unit = analysis.geometry.size if measure is _deflection else 1.0

    def sizes(reader: Reader) -> Array:
        found = np.array([measure(reader.member(name)) for name in analysis.structure.members])
        return np.asarray(found / unit)

    if doubt := analysis.doubt(case, sizes):
        raise UndeterminedError(doubt)
    return sizes(analysis.reader(case))


def _deflection(member: MemberState) -> Array:
    return np.asarray(np.linalg.norm(member.displacement(_STATIONS), axis=2).max(axis=1))


def _slope(member: MemberState) -> Array:
    across = np.cross(member.rotation(_STATIONS), member.axes[:, None, 0])
    return np.asarray(np.linalg.norm(across, axis=2).max(axis=1).round(9))


def _twist(member: MemberState) -> Array:
    return np.asarray(np.abs(member.stretches[1]).round(9))


def _of_steps(sample: Sample) -> Iterator[tuple[Location, str, Array, float]]:
    """With no structure, a movement is known by its name and by resting on a stiffness."""
    batch, kinds = sample.batch, sample.template.kinds
    stiffnesses = _stiffnesses(sample)
    lengths = [np.abs(batch[name]) for name in sample.spec.parameters if kinds[name] == LENGTH]
    for name in sample.template.calculation.formulas:
        if kinds[name] == NUMBER and _ROTATION.fullmatch(name):
            size, limit = np.ones(sample.size), TWIST
        elif kinds[name] == LENGTH and _MOVEMENT.fullmatch(name) and lengths:
            size, limit = np.max(lengths, axis=0), DEFLECTION
        else:
            continue
        if _is_proportional(sample, name, stiffnesses) and not _is_of_a_coil(sample, name):
            yield sample.place(name), name, np.abs(batch[name]) / size, limit


def _stiffnesses(sample: Sample) -> frozenset[str]:
    kinds = sample.template.kinds
    moduli = names_in(*(m[key][1] for m in materials(sample) for key in ("E", "G") if key in m))
    rigidities = (name for name in sample.spec.parameters if _RIGIDITY.fullmatch(name))
    return frozenset(
        name for name in (*moduli, *rigidities) if kinds[name] in (STRESS, FORCE, MOMENT * LENGTH)
    )


def _is_proportional(sample: Sample, name: str, stiffnesses: frozenset[str]) -> bool:
    """Whether it shrinks as everything stiffens, which a neutral axis or a direction does not."""
    stiffer = sample.batch.assuming({n: 4 * sample.batch[n] for n in stiffnesses})
    return bool(np.mean(np.abs(stiffer[name]) < 0.6 * np.abs(sample.batch[name])) > 0.5)


def _is_of_a_coil(sample: Sample, name: str) -> bool:
    """A spring of so many turns moves far for its diameter, which may be the only length given."""
    data = sample.reach(name) & sample.spec.parameters.keys()
    counts = (each for each in data if sample.template.kinds[each] == NUMBER)
    return "springs" in sample.spec.topics or any(map(_TURNS.fullmatch, counts))

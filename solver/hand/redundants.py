"""Chooses the redundants of the force method, leaving out those that turn out to be zero."""

import numpy as np

from solver.expressions.functions import Array
from solver.hand.equilibrium import State, Statics
from solver.hand.frame import Frame
from solver.hand.linear import independent
from solver.hand.notebook import Underivable
from solver.hand.ordinates import Ordinates
from solver.hand.polynomials import ONE
from solver.hand.unknowns import Unknown, unknowns_of
from solver.hand.work import Work

MAX_DEGREE = 18
_IDLE = 1e-8

Redundant = dict[Unknown, int]
"""A released force, and with their signs any others that symmetry makes equal to it."""


def release(frame: Frame) -> tuple[Statics, list[Redundant]]:
    statics = Statics(frame, unknowns_of(frame))
    if not statics.released:
        return statics, []
    if (degree := len(statics.released)) > MAX_DEGREE:
        raise Underivable(f"It is indeterminate to degree {degree}, and the limit is {MAX_DEGREE}.")
    forces = _rough_solution(statics)
    idle = {unknown for unknown, force in forces.items() if np.abs(force).max() < _IDLE}
    choices = [statics]
    if not idle.isdisjoint(statics.kept):  # releasing those instead may leave fewer to find
        choices.append(Statics(frame, sorted(statics.unknowns, key=idle.__contains__)))
    found = ((each, _redundants(each, forces, idle)) for each in choices)
    return min(found, key=lambda choice: len(choice[1]))


def _redundants(
    statics: Statics, forces: dict[Unknown, Array], idle: set[Unknown]
) -> list[Redundant]:
    redundants: list[Redundant] = []
    acting = (unknown for unknown in statics.released if unknown not in idle)
    for unknown in sorted(acting, key=lambda unknown: unknown.owner):
        twins = (
            (redundant, sign)
            for redundant in redundants
            for first in list(redundant)[:1]
            for sign in (1, -1)
            if (first.kind, first.is_couple) == (unknown.kind, unknown.is_couple)
            and unknown.kind != "gap"
            and np.abs(forces[unknown] - sign * forces[first]).max() < _IDLE
        )
        redundant, sign = next(twins, ({}, 1))
        redundants += [] if redundant else [redundant]
        redundant[unknown] = sign
    return redundants


def _rough_solution(statics: Statics) -> dict[Unknown, Array]:
    """(cause, variant), as shares of the largest: under the loads, and under each gap's force."""
    work, released, count = Work(Ordinates(statics)), statics.released, statics.book.count
    loaded = statics.balanced(State(statics.frame.loads, "0"), {})
    units = [statics.balanced(State([], "1", unit=True), {each: ONE}) for each in released]
    causes = [loaded, *(s for s, u in zip(units, released, strict=True) if u.kind == "gap")]
    free = [state for state in units if state not in causes]
    matrix = np.zeros((len(free), len(free), count))
    for i, j in zip(*np.triu_indices(len(free)), strict=True):
        matrix[i, j] = matrix[j, i] = work.value(free[i], free[j])
    scale = np.sqrt(np.einsum("iin->in", matrix))
    scale[scale == 0] = 1
    matrix /= scale * scale[:, None]
    flexible = independent(matrix)  # rigid parts may share a load in any way

    def forces(state: State) -> Array:
        values = (np.broadcast_to(state.forces[u].values, count) for u in statics.unknowns)
        arms = (statics.extent if unknown.is_couple else 1 for unknown in statics.unknowns)
        return np.array([value / arm for value, arm in zip(values, arms, strict=True)])

    found = []
    for cause in causes:
        total = forces(cause)
        if flexible:
            right = np.array([-work.value(cause, free[i]) / scale[i] for i in flexible])
            sizes = np.linalg.solve(matrix[flexible][:, flexible].T, right.T[..., None])[..., 0].T
            total += sum(
                forces(free[i]) * x / scale[i] for i, x in zip(flexible, sizes, strict=True)
            )
        found.append(total / np.maximum(np.abs(total).max(axis=0), 1e-300))
    return dict(zip(statics.unknowns, np.array(found).swapaxes(0, 1), strict=True))

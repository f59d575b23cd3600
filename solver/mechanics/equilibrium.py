"""The stiffness equations, with Lagrange multipliers for what is rigid, and one-way gaps."""

from dataclasses import dataclass, fields
from enum import IntEnum
from itertools import combinations

import numpy as np

from solver.mechanics.assembly import System
from solver.mechanics.matrices import Factors, Sparse, anchors, null_spaces
from solver.mechanics.model import Array
from solver.mechanics.numerics import NOISE, TIE, generic, largest, snap

_UNBALANCE = 1e-9


class Failure(IntEnum):
    NONE = 0
    MECHANISM = 1
    INCOMPATIBLE = 2
    ILL_CONDITIONED = 3


@dataclass
class Response:
    """In the units of the `System`."""

    movements: Array
    forces: Array
    drift: Array
    """A motion that nothing resists. In a mechanism, the one that the loads drive."""
    self_stress: Array
    """Forces in rigid parts that balance each other, and so may be added at will."""
    failure: Array


def equilibrium(system: System) -> Response:
    """Tries the sets of closed gaps, fewest first, until none pulls and none is overrun.

    Those are Signorini's contact conditions, which hold where the potential energy is least. The
    energy is convex, so the first such set is the answer. Unlike pivoting, trying them in turn
    also copes with a structure that is a mechanism until its gaps close.
    """
    gaps = np.flatnonzero(system.one_way)
    answer = _linear(system, ~system.one_way)
    if not gaps.size:
        return answer
    pending = np.flatnonzero(~_admissible(system, answer))
    for closed in (list(c) for size in range(gaps.size) for c in combinations(gaps, size + 1)):
        if not pending.size:
            break
        active = ~system.one_way
        active[closed] = True
        rest = system.of(pending)
        trial = _linear(rest, active)
        found = _admissible(rest, trial)
        for field in fields(Response):
            getattr(answer, field.name)[pending[found]] = getattr(trial, field.name)[found]
        pending = pending[~found]
    answer.failure[pending[answer.failure[pending] == Failure.NONE]] = Failure.INCOMPATIBLE

    # A gap that just touches neither fixes a position nor is sure to be free of force.
    matrix = system.matrix.T.select(~system.held).T
    resisting = ~system.one_way | (answer.forces > 0)
    touching = ~system.one_way | (_overrun(system, answer) == 0)
    drift = _mixture(null_spaces(matrix.scaled(resisting)))
    solved = answer.failure == Failure.NONE
    answer.drift[np.ix_(solved, ~system.held)] = drift[solved]
    answer.self_stress = _self_stress(system, matrix, touching)
    return answer


def _overrun(system: System, response: Response) -> Array:
    overrun = system.matrix @ response.movements - system.offset
    return snap(overrun, TIE * largest(response.movements))


def _admissible(system: System, response: Response) -> Array:
    violated = (response.forces < 0) | (_overrun(system, response) > 0)
    return np.asarray((response.failure == Failure.NONE) & ~violated[:, system.one_way].any(axis=1))


def _linear(system: System, active: Array) -> Response:
    """The response with only the active rows in place.

    A free motion deforms nothing (B d = 0), and a redundant is a set of forces in the rigid rows
    that needs no load (C^T f = 0). By the Fredholm alternative, there is a solution just when the
    loads do no work on any free motion, and the misfits none on any redundant.
    """
    free, elastic, rigid = ~system.held, ~system.rigid, system.rigid & active
    matrix = system.matrix.T.select(free).T
    misfit = system.offset - system.matrix @ system.imposed
    load = system.load[:, free]
    loose = ~system.anchored[free]
    bases = null_spaces(matrix.T.select(loose).T.select(active))
    motions = np.zeros((*load.shape, bases.shape[2]))
    motions[:, loose] = bases
    redundants = null_spaces(matrix.select(rigid).T)

    k = system.stiffness[:, elastic]
    typical = np.exp(np.log(k).sum(axis=1, keepdims=True) / max(k.shape[1], 1))
    stiffness = np.where(elastic, system.stiffness / typical, rigid)
    moved, forces = _solve(matrix, stiffness, rigid, misfit, load / typical, motions, redundants)
    forces *= typical
    forces[:, rigid] = _shared(forces[:, rigid], redundants, 1 / system.stiffness[:, rigid])
    movements = system.imposed.copy(order="K")
    movements[:, free] = moved

    # A misfit may move a determinate structure and strain nothing; its forces are then all noise.
    strained = largest(forces[:, elastic] / k) > NOISE * largest(movements)
    forces *= strained | (largest(load) > 0)
    force_scale = np.maximum(largest(forces), largest(system.load))
    stiffest = largest(k) if k.size else typical

    work = snap(np.vecmat(load, motions), TIE * largest(system.load))
    clash = snap(np.vecmat(misfit[:, rigid], redundants), TIE * largest(misfit))
    balanced = largest(matrix.T @ forces - load) <= _UNBALANCE * force_scale
    failure = np.select(
        [work.any(axis=1), clash.any(axis=1), ~balanced[:, 0]], list(Failure)[1:], Failure.NONE
    )
    drift = np.zeros_like(movements)
    if motions.size:
        drift[:, free] = np.where(largest(work) > 0, np.matvec(motions, work), _mixture(motions))
    return Response(
        movements=snap(movements, NOISE * np.maximum(largest(movements), force_scale / stiffest)),
        forces=snap(forces, NOISE * force_scale),
        drift=drift,
        self_stress=_self_stress(system, matrix, np.broadcast_to(active, forces.shape)),
        failure=failure,
    )


def _solve(
    matrix: Sparse,
    stiffness: Array,
    rigid: Array,
    misfit: Array,
    load: Array,
    motions: Array,
    redundants: Array,
) -> tuple[Array, Array]:
    """The movements and forces, from [[K, C^T], [C, 0]] with C the rigid rows.

    With B the matrix, K = B^T k B, and the Lagrange multipliers are the forces in the rigid rows.
    Those rows also have a stiffness in K (an augmented Lagrangian). As they do not deform, it
    changes nothing but spares the need to pivot. Likewise the springs that anchor free motions and
    redundant rows stay unloaded.
    """
    size = load.shape[1]
    ground = np.concatenate([anchors(motions), -1.0 * anchors(redundants)], axis=1)
    factors = Factors(matrix.scaled(np.sqrt(stiffness)), ground, matrix.select(rigid))

    movements, forces, excess = np.zeros_like(load), -stiffness * misfit, misfit[:, rigid]
    # Iterative refinement: a second pass recovers digits that a slender bar's axial force loses.
    for _ in range(2):
        step = factors.solve(np.concatenate([load - matrix.T @ forces, excess], axis=1))
        deformed = matrix @ step[:, :size]
        movements += step[:, :size]
        excess = excess - deformed[:, rigid]
        forces += stiffness * deformed
        forces[:, rigid] += step[:, size:]
    return movements, forces


def _shared(forces: Array, redundants: Array, flexibility: Array) -> Array:
    """Inextensible bars share a redundant force as they would if they stretched: by least work.

    Menabrea's theorem, with redundants R and flexibilities F = L/EA: the forces f - R a store the
    least energy when (R^T F R) a = R^T F f. A redundant in wholly rigid parts stores none and makes
    that matrix singular, so it is solved by its pseudo-inverse.
    """
    if not redundants.size or not flexibility.any():
        return forces
    weighted = redundants.mT * (flexibility / largest(flexibility))[:, None, :]
    values, vectors = np.linalg.eigh(weighted @ redundants)
    amounts = np.matvec(vectors.mT @ weighted, forces) / np.where(values > 1e-13, values, np.inf)
    return np.asarray(forces - np.matvec(redundants @ vectors, amounts))


def _self_stress(system: System, matrix: Sparse, present: Array) -> Array:
    rows = np.isinf(system.stiffness[0])
    stress = np.zeros_like(system.offset)
    bases = null_spaces(matrix.select(rows).scaled(present[:, rows]).T)
    stress[:, rows] = _mixture(bases) * present[:, rows]
    return stress


def _mixture(bases: Array) -> Array:
    """One vector that moves whatever any of the columns moves."""
    return snap(bases @ generic(bases.shape[2]), TIE)

"""Euler buckling of a solved frame: the lowest multiple of its axial forces that it cannot bear.

By the Rayleigh-Ritz method. A bar's curvature is a series of Legendre polynomials, of which the
first two are its natural modes. The rest move neither end and are orthogonal, so each adds one
unknown with a stiffness of its own. A mode is critical when the work of the axial forces, the
integral of -N (v'^2 + w'^2)/2, equals its strain energy.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre

from solver.mechanics.assembly import Numbering, assemble
from solver.mechanics.bars import Straight
from solver.mechanics.model import Array, Frame, take
from solver.mechanics.numerics import pick
from solver.mechanics.piecewise import Piecewise
from solver.mechanics.solution import Solution

_TERMS = 12  # a column clamped at both ends is then right to 1e-11
_CHUNK = 1_000_000
_POINTS, _WEIGHTS = (np.array(legendre.leggauss(_TERMS + 2)) + np.c_[[1, 0]]) / 2

# The slope due to each term, about a chord that stays put. The first two are scaled as the
# natural modes are, and each of the rest so that its stiffness is EI/L.
_SCALES = [1, 3, *np.sqrt(2 * np.arange(2, _TERMS) + 1)]
_TURNS = [Legendre.basis(k, domain=[0, 1]).integ(lbnd=0) * _SCALES[k] for k in range(_TERMS)]
_SLOPES = [Legendre([1], [0, 1]), *(turn - turn.integ(lbnd=0)(1) for turn in _TURNS)]
"""The chord's own turn comes first."""


@dataclass(frozen=True)
class Buckling:
    factor: Array
    """nan where nothing is in compression, or where it falls over at the least load."""
    softness: Array
    """The sum of the inverse factors of all the modes, which any stiffness that matters moves."""
    shapes: dict[str, list[Piecewise]]
    """Global ux, uy and uz along each bar. The largest movement is about 1."""


@np.errstate(all="ignore")
def buckle(solution: Solution) -> Buckling:
    frame, numbering = solution.frame, solution.numbering
    planes = 1 if frame.plane else 2
    size = numbering.shape[1] + planes * (_TERMS - 2) * len(_bending(frame))
    modes, roots = np.full((frame.count, size), np.nan), np.full((2, frame.count), np.nan)
    work = {name: _work(solution, name) for name in frame.bars}
    solved, step = np.flatnonzero(solution.solved), max(1, _CHUNK // size**2)
    for chunk in (solved[first : first + step] for first in range(0, solved.size, step)):
        part = take(frame, chunk)
        geometric = np.zeros((chunk.size, size, size))
        for name, (columns, slopes) in _slopes(part, numbering).items():
            matrix = sum(plane.mT @ work[name][chunk] @ plane for plane in slopes)
            geometric[:, columns[:, None], columns] += matrix
        roots[:, chunk], modes[chunk] = _lowest(part, numbering, geometric)
    return Buckling(roots[0], roots[1], _shapes(frame, numbering, modes))


def _bending(frame: Frame) -> list[str]:
    return [name for name, bar in frame.bars.items() if not bar.rigid and not bar.tie]


def _work(solution: Solution, name: str) -> Array:
    """(n, term, term): the integral of -N times each pair of `_SLOPES`."""
    state = solution.member(name)
    curve, work = state.diagrams[0], np.zeros((len(state.length), len(_SLOPES), len(_SLOPES)))
    for start, end in zip(curve.starts, curve.ends, strict=True):
        stations = start + _POINTS[:, None] * (end - start)
        weights = -curve.at(stations) * _WEIGHTS[:, None] * (end - start) * state.length
        slopes = np.array([slope(stations) for slope in _SLOPES]).T
        work += slopes.mT @ (slopes * weights.T[..., None])
    return work


def _slopes(frame: Frame, numbering: Numbering) -> dict[str, tuple[Array, list[Array]]]:
    """Each bar's unknowns, and for each plane the (n, term, unknown) amounts of `_SLOPES`."""
    found, free, bending = {}, numbering.shape[1], _bending(frame)
    for name, bar in frame.bars.items():
        element, ends = Straight(bar, frame.span(bar)), numbering.bar_columns[name]
        (axes, rigidity), length = element.principal, element.length[:, None]
        planes = ((4, axes[:, 1], 3), (2, -axes[:, 2], 2))[: 1 if frame.plane else 2]
        inner = (_TERMS - 2) * (name in bending)
        slopes = []
        for index, (mode, across, about) in enumerate(planes):
            rows = np.zeros((frame.count, len(_SLOPES), 12 + len(planes) * inner))
            rows[:, 0, :3], rows[:, 0, 6:9] = -across / length, across / length
            if inner:
                for (row, column), entry in element.deformations.items():
                    if row in (mode, mode + 1):
                        rows[:, 1 + row - mode, column] = entry
                own = 12 + index * inner + np.arange(inner)  # scaled to a stiffness of 1
                rows[:, 3 + np.arange(inner), own] = np.sqrt(length / rigidity[:, about, None])
            slopes.append(rows[..., [*ends, *range(12, rows.shape[2])]])
        added = range(free, free := free + len(planes) * inner)
        found[name] = np.array([*ends.values(), *added]), slopes
    return found


def _lowest(frame: Frame, numbering: Numbering, geometric: Array) -> tuple[Array, Array]:
    """The factor with the softness, and the mode."""
    system, columns = assemble(frame, numbering), numbering.shape[1]
    matrix = system.matrix.dense().transpose(2, 0, 1)
    held = np.eye(columns)[system.held]
    ties = np.concatenate(
        [np.broadcast_to(held, (frame.count, *held.shape)), matrix[:, system.rigid]], 1
    )
    vectors, sizes = _right_singular(ties)
    allowed = vectors * (sizes <= 1e-9)[:, None]
    stiff = np.sqrt(system.stiffness[:, ~system.rigid, None]) * matrix[:, ~system.rigid]
    vectors, sizes = _right_singular(stiff @ allowed)
    motions = system.column_unit[..., None] * (allowed @ vectors)
    elastic = sizes > 1e-11 * np.abs(stiff).max(axis=(1, 2), initial=0)[:, None]

    # In these coordinates the stiffness matrix is the identity.
    basis = np.tile(np.eye(geometric.shape[1]), (frame.count, 1, 1))
    basis[:, :columns, :columns] = motions * np.where(elastic, 1 / sizes, 0)[:, None]
    inverses, modes = np.linalg.eigh(basis.mT @ geometric @ basis)
    # A motion that nothing resists is harmless only if the axial forces do no work in it.
    nodal, loose = geometric[:, :columns, :columns], motions * ~elastic[:, None]
    scale = np.abs(motions.mT @ nodal @ motions).max(axis=(1, 2))
    scale += np.abs(nodal * system.column_unit[..., None] ** 2).max(axis=(1, 2))
    falls = np.abs(motions.mT @ nodal @ loose).max(axis=(1, 2)) > 1e-8 * scale
    buckles = ~falls & (inverses[:, -1] > 1e-9 * np.abs(inverses).max(axis=1))
    roots = np.where(buckles, [1 / inverses[:, -1], inverses.clip(0).sum(axis=1)], np.nan)
    return roots, np.where(buckles[:, None], np.matvec(basis, modes[..., -1]), np.nan)


def _right_singular(matrix: Array) -> tuple[Array, Array]:
    """All the right singular vectors, as columns, and the value of each."""
    missing = max(0, matrix.shape[2] - matrix.shape[1])
    _, sizes, vectors = np.linalg.svd(np.pad(matrix, ((0, 0), (0, missing), (0, 0))), False)
    return vectors.mT, sizes


def _shapes(frame: Frame, numbering: Numbering, modes: Array) -> dict[str, list[Piecewise]]:
    bows = np.zeros((len(_SLOPES), _TERMS + 2))
    for row, slope in zip(bows[1:], _SLOPES[1:], strict=True):
        powers = slope.integ(lbnd=0).convert(kind=Polynomial).coef
        row[: len(powers)] = powers
    terms = {}
    for name, (columns, slopes) in _slopes(frame, numbering).items():
        bar, own = frame.bars[name], numbering.bar_columns[name]
        element = Straight(bar, frame.span(bar))
        across = element.principal[0][:, 1:].transpose(1, 2, 0) * np.array([1, -1])[:, None, None]
        terms[name] = shape = np.zeros((3, _TERMS + 2, frame.count))
        for plane, direction in zip(slopes, across, strict=False):
            bow = np.matvec(plane, modes[:, columns]) @ bows
            shape += direction[:, None] * bow.T * element.length
        for axis in own.keys() & range(3):
            shape[axis, 0] += modes[:, own[axis]]
            shape[axis, 1] += modes[:, own[6 + axis]] - modes[:, own[axis]]
    grid = np.vander(np.linspace(0, 1, 17), _TERMS + 2, increasing=True)
    samples = np.concatenate([(grid @ shape).reshape(-1, frame.count) for shape in terms.values()])
    peak, whole = pick(samples, np.abs(samples).argmax(axis=0)), Piecewise.zero([], frame.count)
    return {
        name: [Piecewise(whole.starts, whole.ends, axis[:, None] / peak) for axis in shape]
        for name, shape in terms.items()
    }

"""Linear algebra and searching, on whole batches."""

from collections.abc import Callable

import numpy as np

from solver.mechanics.model import Array

NOISE = 1e-10
"""A result this small beside the largest of its kind is zero."""
TIE = 1e-9
"""Values this close, relatively, are equal."""

_GOLDEN = (5**0.5 - 1) / 2


def apply(matrices: Array, vectors: Array) -> Array:
    return np.asarray(matrices @ vectors[..., None])[..., 0]


def largest(values: Array) -> Array:
    """The largest size in each row, as a column."""
    return np.asarray(np.abs(values).max(axis=-1, keepdims=True, initial=0.0))


def snap(values: Array, floor: Array | float) -> Array:
    return np.where(np.abs(values) <= floor, 0.0, values)


def generic(count: int) -> Array:
    """Fixed numbers between 1 and 2 that bear no simple relation to each other."""
    return np.asarray(1 + (np.sqrt(np.arange(2, count + 2)) * 1000 * np.pi) % 1)


def solve_each(matrices: Array, right: Array) -> Array:
    """Like `np.linalg.solve`, but a singular matrix spoils its own variant only."""
    try:
        return np.linalg.solve(matrices, right)
    except np.linalg.LinAlgError:
        regular = np.linalg.slogdet(matrices).sign != 0
        solution = np.full(right.shape, np.nan)
        solution[regular] = np.linalg.solve(matrices[regular], right[regular])
        return solution


def null_spaces(matrices: Array) -> Array:
    """Columns that span each matrix's null space, padded with zeros. Entries must be of order 1.

    An SVD costs ten solves, and variants nearly always share their rank. So the first one's null
    space is carried over to the rest by a solve, and only where that fails is there another SVD.
    """
    count, _, size = matrices.shape
    if not matrices.size:
        return np.broadcast_to(np.eye(size), (count, size, size))
    first = _null_spaces_by_svd(matrices[:1])[0]
    # The last column blows up in a variant that has a further null vector.
    right = np.broadcast_to(np.c_[first, generic(size)], (count, size, first.shape[1] + 1))
    solved = solve_each(matrices.mT @ matrices + first @ first.T, right)
    bases = solved[..., :-1]
    carried = (
        (np.abs(solved[..., -1]).max(axis=1) < 1e8)
        & (np.abs(bases).max(axis=(1, 2), initial=0) < 1e2)
        & (np.abs(matrices @ bases).max(axis=(1, 2), initial=0) < 1e-12)
    )
    if carried.all():
        return bases
    others = _null_spaces_by_svd(matrices[~carried])
    padded = np.zeros((count, size, max(bases.shape[2], others.shape[2])))
    padded[carried, :, : bases.shape[2]] = bases[carried]
    padded[~carried, :, : others.shape[2]] = others
    return padded


def _null_spaces_by_svd(matrices: Array) -> Array:
    _, values, vectors = np.linalg.svd(matrices)
    ranks = (values > 1e-9).sum(axis=1, keepdims=True)
    null = np.arange(matrices.shape[2]) >= ranks
    return np.asarray((vectors * null[..., None]).mT[..., ranks.min() :])


def first_largest(values: Array) -> Array:
    """The index along axis 0 of the largest size. Round-off does not decide a tie."""
    sizes = np.abs(values)
    return np.asarray(np.argmax(sizes >= sizes.max(axis=0) * (1 - TIE), axis=0))


def pick(values: Array, index: Array) -> Array:
    """The entries of axis 0 that `first_largest` chose."""
    whole = np.broadcast_to(values, (len(values), *index.shape))
    return np.asarray(np.take_along_axis(whole, index[None], axis=0)[0])


def peak_position(function: Callable[[Array], Array], shape: tuple[int, ...], pieces: int) -> Array:
    """Where in [0, 1] a function is largest in size, by golden section within each piece.

    The function takes positions of shape (k, *shape). A piece should hold one hump at most.
    """
    edges = np.multiply.outer(np.linspace(0, 1, pieces + 1), np.ones(shape))
    low, high = edges[:-1], edges[1:]
    best = low + _GOLDEN * (high - low)
    size = np.abs(function(best))
    for _ in range(26):
        trial = low + high - best
        trial_size = np.abs(function(trial))
        better = trial_size > size
        best, worse = np.where(better, trial, best), np.where(better, best, trial)
        size = np.maximum(size, trial_size)
        low, high = np.where(worse < best, worse, low), np.where(worse < best, high, worse)
    candidates = np.concatenate([edges, best])
    return pick(candidates, first_largest(np.concatenate([function(edges), size])))

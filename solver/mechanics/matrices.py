"""Sparse linear algebra on a batch of matrices that share one pattern.

A frame's matrices are small and mostly zero. Working entry by entry, each over the whole batch,
is several times as fast as calling LAPACK for each variant.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array
from solver.mechanics.numerics import generic


@dataclass(frozen=True)
class Sparse:
    shape: tuple[int, int]
    rows: Array
    columns: Array
    values: Array
    """(entry, n)."""

    @property
    def T(self) -> "Sparse":
        return Sparse((self.shape[1], self.shape[0]), self.columns, self.rows, self.values)

    def of(self, variants: Array | slice) -> "Sparse":
        return replace(self, values=self.values[:, variants])

    def select(self, mask: Array) -> "Sparse":
        """Just these rows."""
        if mask.all():
            return self
        kept = mask[self.rows]
        rows = (np.cumsum(mask) - 1)[self.rows[kept]]
        return Sparse((int(mask.sum()), self.shape[1]), rows, self.columns[kept], self.values[kept])

    def scaled(self, factors: Array) -> "Sparse":
        """With each row times its factor, of shape (n, rows)."""
        return replace(self, values=self.values * factors.T[self.rows])

    def __matmul__(self, vectors: Array) -> Array:
        """From (n, columns) to (n, rows)."""
        if not vectors.any():
            return np.zeros((self.shape[0], len(vectors))).T
        adder = np.equal.outer(np.arange(self.shape[0]), self.rows).astype(float)
        terms = vectors.T[self.columns]
        terms *= self.values
        return np.asarray(adder @ terms).T

    def dense(self) -> Array:
        """(rows, columns, n)."""
        matrices = np.zeros((*self.shape, self.values.shape[1]))
        matrices[self.rows, self.columns] = self.values
        return matrices


Index = Array | slice


class _Plan(NamedTuple):
    """Only the filled entries of the upper triangle are stored, each in a slot of its own."""

    entries: int
    diagonal: Array
    constraints: Array
    products: list[tuple[int, int, int]]
    """A slot, and two entries of one row of A."""
    steps: list[tuple[int, Index, list[Index]]]
    """An unknown, the later ones that it reaches, and the slots that it changes in their rows."""


def _places(A: Sparse, C: Sparse | None) -> tuple[tuple[int, int], ...]:
    return tuple(zip(C.columns.tolist(), (A.shape[1] + C.rows).tolist(), strict=True)) if C else ()


def _index(places: Array) -> Index:
    """A slice spares numpy two copies."""
    return slice(places[0], places[-1] + 1) if places[-1] - places[0] < len(places) else places


@lru_cache(maxsize=16)
def _plan(
    size: int, rows: tuple[int, ...], columns: tuple[int, ...], tied: tuple[tuple[int, int], ...]
) -> _Plan:
    """The symbolic factorisation, which every batch of one structure shares.

    A row of A couples all of its columns, and eliminating an unknown couples all the later ones
    that it reaches.
    """
    by_row = defaultdict(list)
    for entry, row in enumerate(rows):
        by_row[row].append(entry)
    pairs = [
        (a, b) for own in by_row.values() for a in own for b in own if columns[a] <= columns[b]
    ]
    filled = np.eye(size, dtype=bool)
    for place in (*tied, *((columns[a], columns[b]) for a, b in pairs)):
        filled[place] = True
    reach = []
    for j in range(size):
        reach.append(below := j + 1 + np.flatnonzero(filled[j, j + 1 :]))
        filled[below[:, None], below] = True
    slot = np.cumsum(np.triu(filled)).reshape(size, size) - 1
    return _Plan(
        entries=int(np.triu(filled).sum()),
        diagonal=slot.diagonal().copy(),
        constraints=np.array([slot[place] for place in tied], int),
        products=[(int(slot[columns[a], columns[b]]), a, b) for a, b in pairs],
        steps=[
            (j, _index(below), [_index(slot[i, below[k:]]) for k, i in enumerate(below)])
            for j, below in enumerate(reach)
            if below.size
        ],
    )


class Factors:
    """L D L^T of [[A^T A, C^T], [C, 0]] plus a diagonal of shape (n, size).

    This is the saddle-point (KKT) matrix of an energy |A x|^2/2 under constraints on C x, factored
    by symmetric Gaussian elimination. Step j takes the pivot D[j] = M[j, j] and the multipliers
    L[i, j] = M[j, i]/D[j], and subtracts L[i, j] M[j, k] from each M[i, k] with i, k > j.

    There is no pivoting, so the first block K, with its diagonal, must be positive definite. Its
    pivots are then positive, as in Cholesky's method. They leave the Schur complement -C K^-1 C^T,
    whose pivots are negative if the rows of C are independent, or the diagonal is negative at
    those that are not. A zero pivot spoils its own variant only.
    """

    def __init__(self, A: Sparse, diagonal: Array, C: Sparse | None = None) -> None:
        count, size = diagonal.shape
        plan = _plan(size, tuple(A.rows.tolist()), tuple(A.columns.tolist()), _places(A, C))
        values = np.zeros((plan.entries, count))
        values[plan.diagonal] = diagonal.T
        if C:
            values[plan.constraints] = C.values
        for slot, a, b in plan.products:  # A^T A is the sum of each row's outer product with itself
            values[slot] += A.values[a] * A.values[b]
        self._lower = []
        for j, below, updates in plan.steps:
            row = values[plan.diagonal[j] + 1 :][: len(updates)]
            multipliers = row / values[plan.diagonal[j]]
            for index, slots in enumerate(updates):
                values[slots] -= multipliers[index] * row[index:]
            self._lower.append((j, below, multipliers))
        self._pivots = values[plan.diagonal]

    def solve(self, right: Array) -> Array:
        """Of shape (n, size): forward substitution in L, division by D, then back in L^T."""
        x = right.T.copy()
        for j, below, multipliers in self._lower:
            x[below] -= multipliers * x[j]
        x /= self._pivots
        for j, below, multipliers in reversed(self._lower):
            x[j] -= (multipliers * x[below]).sum(axis=0)
        return x.T


def null_spaces(matrix: Sparse) -> Array:
    """(n, columns, m): vectors that span each null space, padded with zeros.

    Entries must be of order 1. An SVD is dear, and variants nearly always share their rank. So
    the first one's null space is carried over to the rest by a solve, and checked; only where
    that fails is there another SVD.

    Let P be diagonal, with 1 at each of the `anchors` and 0 elsewhere. If the anchors stop every
    null vector of A, then A^T A + P is positive definite. The null vector v that is 1 at anchor i
    and 0 at the others has (A^T A + P) v = P v = e_i, so one solve finds it. In a structure, this
    is a unit force on one of the unit springs that stop a mechanism: it moves, and nothing strains.
    """
    size, count = matrix.shape[1], matrix.values.shape[1]
    if not matrix.values.size:
        return np.broadcast_to(np.eye(size), (count, size, size))
    marks = anchors(_null_spaces_by_svd(matrix.of(slice(1))))
    pins = np.flatnonzero(marks)
    factors = Factors(matrix, np.broadcast_to(marks, (count, size)))
    # This blows up in a variant that has a further null vector.
    carried = np.abs(factors.solve(np.tile(generic(size), (count, 1)))).max(axis=1) < 1e8
    bases = np.zeros((count, size, pins.size))
    for index, pin in enumerate(pins):
        bases[..., index] = vector = factors.solve(np.tile(np.eye(size)[pin], (count, 1)))
        carried &= (np.abs(vector).max(axis=1) < 1e2) & (
            np.abs(matrix @ vector).max(axis=1) < 1e-12
        )
    if carried.all():
        return bases
    others = _null_spaces_by_svd(matrix.of(~carried))
    padded = np.zeros((count, size, max(pins.size, others.shape[2])))
    padded[carried, :, : pins.size] = bases[carried]
    padded[~carried, :, : others.shape[2]] = others
    return padded


def anchors(bases: Array) -> Array:
    """(n, size): marks as few coordinates as will hold all of these vectors still.

    They are the pivots of Gaussian elimination with partial pivoting. Each vector marks its largest
    coordinate, which is then eliminated from the rest, so no combination is zero at all the marks.
    """
    marks = np.zeros(bases.shape[:2], bool)
    variants = np.arange(len(bases))
    while bases.shape[2]:
        vector, rest = bases[..., 0], bases[..., 1:]
        chosen = np.abs(vector).argmax(axis=1)
        pivot = vector[variants, chosen]
        marks[variants, chosen] |= pivot != 0
        ratios = rest[variants, chosen] / np.where(pivot != 0, pivot, 1)[:, None]
        bases = rest - vector[..., None] * ratios[:, None]
    return marks


def _null_spaces_by_svd(matrix: Sparse) -> Array:
    """In A = U S V^T, the columns of V past the rank span the null space."""
    _, values, vectors = np.linalg.svd(matrix.dense().transpose(2, 0, 1))
    ranks = (values > 1e-9).sum(axis=1, keepdims=True)
    null = np.arange(matrix.shape[1]) >= ranks
    return np.asarray((vectors * null[..., None]).mT[..., ranks.min() :])

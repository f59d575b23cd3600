"""Small linear systems."""

from collections.abc import Iterator

import numpy as np

from solver.expressions.functions import Array
from solver.hand.polynomials import ONE, Poly, added
from solver.hand.writing import over

MAX_TOGETHER = 4
"""Equations that are solved at once."""
SMALL = 1e-8


def independent(vectors: Array) -> list[int]:
    """Of (vector, component, variant): those that the earlier ones do not span in any variant."""
    basis: list[Array] = []
    chosen = []
    for index, vector in enumerate(vectors[:, np.abs(vectors).any(axis=(0, 2))]):
        for other in basis:
            vector = vector - other * (vector * other).sum(axis=0)
        if (norm := np.sqrt((vector**2).sum(axis=0))).min() > SMALL:
            basis.append(vector / norm)
            chosen.append(index)
    return chosen


def determinant(matrix: list[list[Poly]]) -> Poly:
    if not matrix:
        return ONE
    return added(
        entry * determinant([row[:i] + row[i + 1 :] for row in matrix[1:]]) * (-1) ** i
        for i, entry in enumerate(matrix[0])
        if entry
    )


def _minors(matrix: list[list[Poly]], right: list[Poly]) -> Iterator[Poly]:
    for i in range(len(matrix)):
        yield determinant([[*r[:i], b, *r[i + 1 :]] for r, b in zip(matrix, right, strict=True)])


def cramer(matrix: list[list[Poly]], known: list[Poly]) -> list[Poly]:
    """The x for which `matrix x + known = 0`."""
    return [over(-minor, determinant(matrix)) for minor in _minors(matrix, known)]


def solution(matrix: list[list[Poly]], right: list[Poly], count: int) -> list[Array]:
    """The values of the unknowns, in which what cancels is exactly zero."""
    whole = determinant(matrix).values
    return [np.broadcast_to(minor.values / whole, count) for minor in _minors(matrix, right)]

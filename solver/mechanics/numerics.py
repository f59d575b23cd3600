"""Round-off and the search for peaks, on whole batches."""

from collections.abc import Callable

import numpy as np

from solver.mechanics.model import Array

NOISE = 1e-10
"""A result this small beside the largest of its kind is zero."""
TIE = 1e-9
"""Values this close, relatively, are equal."""

_GOLDEN = (5**0.5 - 1) / 2


def largest(values: Array) -> Array:
    """The largest size in each row, as a column."""
    return np.asarray(np.abs(values).max(axis=-1, keepdims=True, initial=0.0))


def snap(values: Array, floor: Array | float) -> Array:
    return np.where(np.abs(values) <= floor, 0.0, values)


def generic(count: int) -> Array:
    """Fixed numbers between 1 and 2 that bear no simple relation to each other."""
    return np.asarray(1 + (np.sqrt(np.arange(2, count + 2)) * 1000 * np.pi) % 1)


def first_largest(values: Array) -> Array:
    """The index along axis 0 of the largest size. Round-off does not decide a tie."""
    sizes = np.abs(values)
    return np.asarray(np.argmax(sizes >= sizes.max(axis=0) * (1 - TIE), axis=0))


def pick(values: Array, index: Array) -> Array:
    """The entries of axis 0 that `first_largest` chose."""
    widened = np.expand_dims(values, tuple(range(1, 2 + index.ndim - values.ndim)))
    whole = np.broadcast_to(widened, (len(values), *index.shape))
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

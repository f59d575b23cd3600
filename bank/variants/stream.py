"""Seeded draws that are the same on every machine and in every release.

Stored variants depend on each constant here. numpy's generators make no such promise.
"""

import hashlib
import secrets

import numpy as np

from solver.expressions.functions import Array

MAX_SEED = 2**53 - 1  # what JSON readers hold exactly

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def new_seed() -> int:
    """One that nobody can guess, since a seed gives its key away."""
    return secrets.randbits(48)


def _mix(state: Array) -> Array:
    """The finaliser of SplitMix64."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.asarray(state ^ (state >> np.uint64(31)))


def seeds_from(seed: int, start: int, count: int) -> Array:
    """A stretch of the sequence of seeds that begins with `seed` itself."""
    positions = np.arange(start, start + count, dtype=np.uint64)
    derived = _mix(_mix(np.full(count, seed, np.uint64) + _GOLDEN) + positions * _GOLDEN)
    return np.where(positions == 0, np.uint64(seed), derived >> np.uint64(16))


def pick(seeds: Array, stream: str, choices: int) -> Array:
    """An index below `choices` for each seed. Each named stream is independent of the others."""
    key = np.uint64(int.from_bytes(hashlib.sha256(stream.encode()).digest()[:8], "big"))
    drawn = _mix(_mix(seeds.astype(np.uint64) + _GOLDEN) ^ key)
    return np.asarray(drawn % np.uint64(choices), dtype=np.int64)


def shuffled(items: list[str], seed: int, stream: str) -> list[str]:
    return sorted(items, key=lambda item: pick(np.array([seed]), f"{stream}/{item}", 2**62)[0])

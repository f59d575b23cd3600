"""Draws distinct variants that meet a template's constraints."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from bank.format.givens import Givens
from bank.format.rows import Table
from bank.template import Template
from bank.variants.instance import Instance
from bank.variants.solving import cross_check, hides_a_mistake, parameter_batch, solve_batch
from bank.variants.stream import MAX_SEED, pick, seeds_from
from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Name, Option
from solver.steps.batch import Batch
from solver.steps.graph import STRUCTURE

MAX_VARIANTS = 10_000
MAX_CHUNK = 2_000
PATIENCE = 100_000
"""Draws in a row that may fail before the search is given up."""

_CAUSES: dict[str | int, str] = {
    "require": "this constraint fails. Loosen it, or widen the ranges",
    "steps": "the regime is not the one asked for. Choose another",
    "parts": "no single profile is the lightest that serves. Change the profiles, or the ranges",
    "mistakes": "a declared mistake passes every part. Tighten a tolerance, or ask what it changes",
}

Regime = Mapping[str, str]
"""The option that each of some steps must take."""


class Shortage(TorsorError):
    """There are variants, but fewer than were asked for."""


@dataclass(frozen=True)
class Chunk:
    """Accepted draws, not yet solved."""

    seeds: list[int]
    magnitudes: Mapping[str, Array]
    batch: Batch


class Sampler:
    """A variant is the draw of one seed. Rejected and repeated draws pass to the next seed.

    So a batch is a prefix of any longer one, and each variant's own seed draws it again.
    """

    def __init__(self, template: Template, seed: int, regime: Regime | None = None) -> None:
        self.template, self.seed, self.regime = template, seed, regime or {}
        self.parameters = template.spec.drawn
        self.tried = self.accepted = 0
        self.rejections: Counter[Location] = Counter()

    def chunks(self, count: int) -> Iterator[Chunk]:
        grid = math.prod(parameter.count for parameter in self.parameters.values())
        seen: set[tuple[int, ...]] = set()
        position = found = last_find = 0
        while found < count:
            # A small grid is searched to its last point, so that the count in the error is exact.
            if len(seen) == grid or (grid > PATIENCE and position - last_find > PATIENCE):
                raise self._shortage(count, found, exhausted=len(seen) == grid)
            wanted = 16 + (count - found) * (2 + position // (found + 1))
            size = min(wanted, MAX_CHUNK, 200 + position)  # a caller may stop early
            seeds, indices = self._unseen(seeds_from(self.seed, position, size), seen)
            position += size
            if len(seeds) and (chunk := self._accept(seeds, indices, count - found)):
                found, last_find = found + len(chunk.seeds), position
                yield chunk

    def _unseen(self, seeds: Array, seen: set[tuple[int, ...]]) -> tuple[Array, Array]:
        indices = np.empty((len(seeds), len(self.parameters)), np.int64)
        for column, (name, parameter) in enumerate(self.parameters.items()):
            indices[:, column] = pick(seeds, name, parameter.count)
        fresh = []
        for row, point in enumerate(map(tuple, indices.tolist())):
            if point not in seen:
                seen.add(point)
                fresh.append(row)
        return seeds[fresh], indices[fresh]

    def _accept(self, seeds: Array, indices: Array, wanted: int) -> Chunk | None:
        magnitudes: dict[str, Array] = {}
        for name, column in zip(self.parameters, indices.T, strict=True):
            magnitudes |= magnitudes_at(self.template.spec, name, column)
        batch = parameter_batch(self.template, magnitudes, len(seeds))
        rows = np.arange(len(seeds))
        self.tried += len(rows)
        for location, constraint in self._filters():
            met = batch.value(constraint) if constraint else ~hides_a_mistake(self.template, batch)
            self.rejections[location] += int(np.count_nonzero(~met))
            if not met.any():
                return None
            batch, rows = (batch, rows) if met.all() else (batch.where(met), rows[met])
        self.accepted += len(rows)
        batch, rows = batch.where(np.arange(len(rows)) < wanted), rows[:wanted]
        return Chunk(seeds[rows].tolist(), {n: m[rows] for n, m in magnitudes.items()}, batch)

    def _filters(self) -> list[tuple[Location, Expr | None]]:
        """Constraints that need the structure come late: the others rule out impossible ones."""
        calculation = self.template.calculation

        def solves_structure(item: tuple[int, Expr]) -> bool:
            return STRUCTURE in calculation.reach(item[1])

        ordered = sorted(enumerate(self.template.spec.require), key=solves_structure)
        filters: list[tuple[Location, Expr | None]] = [(("require", i), e) for i, e in ordered]
        filters += [(("parts",), Apply("!=", (Name(n), Option("")))) for n in calculation.trials]
        for name, option in self.regime.items():
            filters.append((("steps",), Apply("==", (Name(name), Option(option)))))
        return [*filters, (("mistakes",), None)]

    def _shortage(self, count: int, found: int, exhausted: bool) -> TorsorError:
        if found:
            return Shortage(
                f"{count:,} variants were asked for, but only {found:,} distinct ones "
                f"{'exist' if exhausted else 'could be found'}. Ask for fewer, or widen a range.",
                ("parameters",),
            )
        location, rejected = self.rejections.most_common(1)[0]
        cause = _CAUSES[location[0]]
        return TorsorError(
            f"No draw meets the constraints. In {rejected:,} of {self.tried:,} draws {cause}.",
            location,
        )


def magnitudes_at(spec: Givens, name: str, indices: Array) -> dict[str, Array]:
    """Those points of a parameter's grid; or those rows of a table, with their values."""
    drawn = spec.drawn[name]
    if not isinstance(drawn, Table):
        return {name: drawn.magnitudes(indices)}
    values = {datum: spec.parameters[datum].magnitudes(indices) for datum in drawn.columns}
    return {name: np.array(drawn.ids)[indices]} | values


def check_request(count: int, seed: int) -> None:
    if not 1 <= count <= MAX_VARIANTS:
        raise TorsorError(f"Ask for 1 to {MAX_VARIANTS:,} variants at a time.")
    if not 0 <= seed <= MAX_SEED:
        raise TorsorError(f"A seed is a whole number from 0 to {MAX_SEED}.")


def draw_chunks(
    template: Template, count: int, seed: int, regime: Regime | None = None
) -> Iterator[list[Instance]]:
    """Solved and cross-checked variants, a batch at a time."""
    check_request(count, seed)
    with template.source.errors():
        for chunk in Sampler(template, seed, regime).chunks(count):
            solved = solve_batch(template, chunk.batch, chunk.magnitudes, chunk.seeds)
            cross_check(template, chunk.batch)
            yield solved


def draw(template: Template, count: int, seed: int, regime: Regime | None = None) -> list[Instance]:
    return [instance for chunk in draw_chunks(template, count, seed, regime) for instance in chunk]

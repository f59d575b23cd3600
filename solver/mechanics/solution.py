"""Solves a frame for a batch of variants."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.errors import TorsorError
from solver.mechanics.assembly import Numbering, System, assemble, element
from solver.mechanics.equilibrium import Failure, Response, equilibrium
from solver.mechanics.model import Array, Frame, take
from solver.mechanics.numerics import NOISE, TIE, largest, snap
from solver.mechanics.states import BarState

_CHUNK = 2_000_000  # entries of the stiffness matrices in memory at a time


class MechanismError(TorsorError):
    """The loads drive a motion that nothing resists."""


@dataclass(frozen=True)
class Solution:
    """A variant that could not be solved is nan throughout."""

    frame: Frame
    numbering: Numbering
    movements: Array
    forces: Array
    reactions: Array
    noise: Array
    drift: Array
    """A motion that nothing resists or drives. `movements` is one choice among many."""
    self_stress: Array
    """Forces that rigid parts may carry with no load. `forces` is one choice among many."""
    self_reactions: Array

    @property
    def solved(self) -> Array:
        return np.asarray(np.isfinite(self.noise))

    def movement(self, node: str, freedom: int) -> Array:
        return self._entry(self.movements, self.numbering.column.get((node, freedom)))

    def reaction(self, node: str, freedom: int) -> Array:
        return self._entry(self.reactions, self.numbering.column.get((node, freedom)))

    def _entry(self, table: Array, index: int | None) -> Array:
        """What a plane frame or a tie does not have is zero."""
        return 0 * self.noise if index is None else table[:, index]

    def link_force(self, name: str) -> Array:
        return self.forces[:, self.numbering.link_row[name]]

    def link_movement(self, name: str) -> Array:
        weights = self.frame.links[name].weights
        return np.asarray(sum(weight * self.movement(*at) for at, weight in weights.items()))

    @np.errstate(all="ignore")
    def member(self, name: str) -> BarState:
        bar = self.frame.bars[name]
        rows, columns = self.numbering.bar_rows[name], self.numbering.bar_columns[name]
        natural = np.transpose([self._entry(self.forces, rows.get(mode)) for mode in range(6)])
        ends = np.transpose([self._entry(self.movements, columns.get(i)) for i in range(12)])
        start = self.frame.nodes[bar.start]
        return BarState(element(self.frame, bar), start, natural, ends, self.noise)

    def link_energy(self, name: str) -> Array:
        stiffness = self.frame.links[name].stiffness
        return np.square(self.link_force(name)) / (2 * (np.inf if stiffness is None else stiffness))

    @property
    def energy(self) -> Array:
        """The strain energy of all the bars and springs."""
        bars = sum(self.member(name).energies.sum(axis=0) for name in self.frame.bars)
        return np.asarray(bars + sum(self.link_energy(name) for name in self.frame.links))

    def serves(self, frame: Frame) -> bool:
        """Whether it also solves a frame that has other rigidities, as those bear no force."""
        for name, bar in frame.bars.items():
            own, rows = self.frame.bars[name], self.numbering.bar_rows[name]
            if any(part is not None for part in (bar.through, bar.product, bar.expansion)):
                return False
            changed = (bar.rigidity != own.rigidity).any(axis=0)[[0, 1, 2, 2, 3, 3]]
            if (
                np.abs(self.forces[:, [row for mode, row in rows.items() if changed[mode]]]) > 0
            ).any():
                return False
        return True

    def drifted(self) -> "Solution":
        """An equally good solution, moved along its free motions."""
        return replace(self, movements=self.movements + self.drift)

    def self_stressed(self) -> "Solution":
        """An equally good solution, with forces shared otherwise among its rigid parts."""
        return replace(
            self,
            forces=self.forces + self.self_stress,
            reactions=self.reactions + self.self_reactions,
        )


@np.errstate(all="ignore")
def solve(frame: Frame) -> Solution:
    """A variant that is impossible or fails comes out as nan; if all fail, the cause is raised."""
    numbering = Numbering(frame)
    rows, columns = numbering.shape
    possible = np.flatnonzero(_possible(frame))
    step = max(1, min(2000, _CHUNK // max(rows, columns) ** 2))
    widths = (columns, rows, columns, 1, columns, rows, columns)
    tables = [np.zeros((width, frame.count)).T for width in widths]
    solved, error = np.zeros(frame.count, bool), None
    for first in range(0, possible.size, step):
        chunk = possible[first : first + step]
        # A slice saves copying.
        variants = slice(chunk[0], chunk[-1] + 1) if np.ptp(chunk) < chunk.size else chunk
        system = assemble(frame if chunk.size == frame.count else take(frame, variants), numbering)
        response = equilibrium(system)
        solved[variants] = response.failure == Failure.NONE
        for table, values in zip(tables, _in_si(system, response), strict=True):
            if values is not None:
                table[variants] = values
        if not solved[chunk[0]]:
            error = error or _error(response, numbering)
    if error and not solved.any():
        raise error
    for table in tables:
        table[~solved] = np.nan
    movements, forces, reactions, noise, *slack = tables
    return Solution(frame, numbering, movements, forces, reactions, noise[:, 0], *slack)


def _possible(frame: Frame) -> Array:
    finite: list[Array | None] = [*frame.nodes.values(), *frame.held.values()]
    finite += frame.loads.values()
    positive = []
    lengths = []
    for bar in frame.bars.values():
        length = np.linalg.norm(frame.span(bar), axis=1)
        lengths.append(length if bar.present is None else np.where(bar.present, length, np.nan))
        finite += bar.short_by, bar.expansion, bar.product
        finite += [a for q in bar.spread for a in (q.start, q.end, q.intensity)]
        finite += [a for point in bar.points for a in (point.at, point.action)]
        positive += [length] if bar.rigid else [length, bar.rigidity]
        if bar.product is not None or bar.through is not None:
            positive.append(element(frame, bar).stiffnesses)
    positive.append(np.fmin.reduce(lengths) - TIE * np.fmax.reduce(lengths))
    for link in frame.links.values():
        finite += link.offset, *(np.broadcast_to(w, frame.count) for w in link.weights.values())
        positive += [] if link.stiffness is None else [link.stiffness]
    checks = [np.isfinite(array) for array in (*finite, *positive) if array is not None]
    checks += [array > 0 for array in positive]
    return np.asarray(np.all([c.all(axis=tuple(range(1, c.ndim))) for c in checks], axis=0))


def _in_si(system: System, response: Response) -> Iterator[Array | None]:
    """The arrays of a `Solution`, or None for one that is all zeros."""
    scale = np.maximum(largest(response.forces), largest(system.load))
    yield response.movements * system.column_unit
    yield response.forces / system.row_unit
    # A support supplies what the bars and links ask of its node, less the load applied there.
    reactions = snap(system.matrix.T @ response.forces - system.load, NOISE * scale)
    yield reactions * system.held / system.column_unit
    yield NOISE * scale
    yield response.drift * system.column_unit if response.drift.any() else None
    if not response.self_stress.any():
        yield from (None, None)
        return
    size = np.where(scale > 0, scale, 1.0)
    yield size * response.self_stress / system.row_unit
    self_reactions = snap(system.matrix.T @ response.self_stress, TIE)
    yield size * self_reactions * system.held / system.column_unit


def describe_motion(motion: Array, numbering: Numbering) -> str:
    """Like 'A and B can turn about x'. A turn also shifts nodes, so it is named first."""
    freedoms = np.array([freedom for _, freedom in numbering.freedoms])
    sizes = np.abs(motion) * np.where(freedoms < 3, 1, 1e6)
    chief = freedoms[sizes.argmax()]
    moving = np.flatnonzero((freedoms == chief) & (sizes > 1e-6 * sizes.max()))
    *others, last = (numbering.freedoms[column][0] for column in moving)
    places = f"{', '.join(others)} and {last}" if others else last
    return f"{places} can {'move along' if chief < 3 else 'turn about'} {'xyz'[chief % 3]}"


def _error(response: Response, numbering: Numbering) -> TorsorError:
    if response.failure[0] == Failure.MECHANISM:
        return MechanismError(
            f"The structure is a mechanism: {describe_motion(response.drift[0], numbering)} under "
            "the loads. Add a support that holds this motion, or balance the loads."
        )
    if response.failure[0] == Failure.INCOMPATIBLE:
        return TorsorError(
            "A misfit, heat or an imposed movement would deform something rigid or overrun a gap. "
            "Make that part elastic (a beam needs its area to stretch), or free a support."
        )
    return TorsorError(
        "The structure cannot be solved accurately: its stiffnesses differ too much, or it is "
        "nearly a mechanism. Replace a very stiff part by a rigid member or a support."
    )

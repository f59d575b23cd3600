"""Solves a structure for a batch, and gives only those results that its description settles."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from solver.errors import TorsorError, at
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Result
from solver.mechanics.buckling import Buckling
from solver.mechanics.model import Frame
from solver.mechanics.piecewise import Piecewise
from solver.mechanics.solution import MechanismError, Solution, describe_motion, solve
from solver.mechanics.states import MemberState
from solver.structures.build import Builder
from solver.structures.faults import standing_flaw
from solver.structures.geometry import Geometry
from solver.structures.loading import Loading
from solver.structures.readings import Reader
from solver.structures.results import Line, resolve
from solver.structures.spec import Structure

Evidence = Callable[[Reader], Array]

_AGREEMENT = 1e-7


class UndeterminedError(TorsorError):
    """A result depends on something that the structure leaves open."""


@dataclass(frozen=True)
class Buckled:
    geometry: Geometry
    found: Buckling

    @property
    def factor(self) -> Array:
        return self.found.factor

    @np.errstate(all="ignore")
    def mode(self, member: str, stations: ArrayLike) -> Array:
        """(n, s, 3), in global axes. The largest movement of the structure is about 1."""
        stretches = self.geometry.stretches(*self.geometry.ends(member), member)
        laid = [[(curve, a, b) for curve in self.found.shapes[name]] for name, a, b in stretches]
        curves = map(Piecewise.chain, zip(*laid, strict=True))
        return np.array([curve.at(np.atleast_2d(stations).T) for curve in curves]).T


class Analysis:
    """Whatever the structure leaves open is chosen twice, and a result must come out the same."""

    def __init__(self, structure: Structure, value: Callable[[Expr], Array]) -> None:
        self.structure = structure
        self.geometry = Geometry(structure, value)
        self._readers: dict[tuple[str | None, tuple[str, ...]], Reader] = {}

    @np.errstate(all="ignore")
    def read(self, result: Result) -> Array:
        """Shape (n,). A variant that could not be solved has nan, or '' in place of an option."""
        reference = resolve(self.structure, result)
        doubt = self.doubt(reference.case, lambda reader: reader.evidence(reference))
        if doubt:
            raise UndeterminedError(f"'{'.'.join(result.path)}' {doubt}")
        reader = self.reader(reference.case)
        values = reader.read(reference)
        if values.dtype.kind == "U":
            return np.where(reader.solution.solved, values, "")
        return np.where(reader.solution.solved, values + 0.0, np.nan)  # -0.0 + 0.0 is 0.0

    @np.errstate(all="ignore")
    def member(self, name: str, case: str | None = None) -> MemberState:
        """For diagrams. Unlike `read`, it takes one choice of whatever is left open."""
        return self.reader(case).member(name)

    @np.errstate(all="ignore")
    def run(self, first: str, last: str, case: str | None = None) -> MemberState:
        """The straight run of members between two nodes, as one member."""
        return self.reader(case).member((first, last))

    @np.errstate(all="ignore")
    def curve(self, line: Line, quantity: str, case: str | None = None) -> Piecewise:
        """A force or movement along a member or a run. V and M are signed in a plane only."""
        exact = self.reader(case).curve(line, quantity)
        if not exact:
            raise TorsorError(f"{quantity} has a sign only with 'plane: true'.")
        return exact[0].snapped(exact[1])

    @np.errstate(all="ignore")
    def buckling(self, case: str | None = None) -> Buckled:
        return Buckled(self.geometry, self.reader(case).buckling)

    @np.errstate(all="ignore")
    def reader(self, case: str | None, varied: tuple[str, ...] = ()) -> Reader:
        if (case, varied) not in self._readers:
            builder = Builder(self.geometry, varied)
            impact = _impact(builder, case)
            loading = builder.loading(case, impact.get("factor", 1.0))
            frame, known = builder.frame(case, loading), self.reader(case) if varied else None
            if known and not impact and known.solution.serves(frame):
                solution = replace(known.solution, frame=frame)
            else:
                solution = _solve(frame, case)
            self._readers[case, varied] = Reader(builder, loading, solution, impact)
        return self._readers[case, varied]

    @np.errstate(all="ignore")
    def doubt(self, case: str | None, evidence: Evidence, drift: bool = True) -> str | None:
        """Why these numbers are not settled, as the rest of a sentence; None if they are."""
        return next((why() for why in self._doubts(case, evidence, drift)), None)

    @np.errstate(all="ignore")
    def settles(self, case: str | None, evidence: Evidence, drift: bool = True) -> bool:
        """Quicker than `doubt`, which solves once more for each thing that might be to blame."""
        return not any(self._doubts(case, evidence, drift))

    def _doubts(
        self, case: str | None, evidence: Evidence, drift: bool
    ) -> Iterator[Callable[[], str]]:
        reader = self.reader(case)
        builder, solution = reader.builder, reader.solution
        expected = cache(lambda numbers: numbers(reader))

        def changes(other: Reader, numbers: Evidence = evidence) -> bool:
            a, b = expected(numbers), numbers(other)
            return bool((np.abs(a - b) > _AGREEMENT * (np.abs(a) + np.abs(b))).any())

        def depends_on(*unknowns: str) -> bool:
            # A gap that is open for both stand-ins might close for the true value.
            other = self.reader(case, unknowns)
            return changes(other) or changes(other, _gaps)

        loose = solution.drift.any(axis=1) & solution.solved
        if drift and loose.any() and changes(reader.of(solution.drifted())):
            motion = describe_motion(solution.drift[loose.argmax()], solution.numbering)
            yield (
                lambda: (
                    f"has no definite value, as the structure can move freely (for one, {motion}). "
                    "Hold it with a support, or read a member's twist or elongation."
                )
            )
        redundant = (solution.self_stress.any(axis=1) & solution.solved).any()
        if redundant and changes(reader.of(solution.self_stressed())):
            yield (
                lambda: (
                    "has no definite value, as rigid parts can share their load in many ways. Give "
                    "one of them a section, or remove a support that is not needed."
                )
            )
        unknowns = list(builder.stand_ins.unknowns.values())

        def missing() -> str:
            needed = [unknown for unknown in unknowns if depends_on(unknown)] or unknowns
            return (
                f"depends on what the structure does not give: {', '.join(needed)}. Add it, with "
                "a nominal value under 'let' if the problem has none."
            )

        if unknowns and depends_on(*unknowns):
            yield missing


def _solve(frame: Frame, case: str | None) -> Solution:
    with at(*(("cases", case) if case else ())):
        return solve(frame)


def _impact(builder: Builder, case: str | None) -> dict[str, Array]:
    """A weight W falls h + n d, where d is its static deflection, and stores n^2 W d/2."""
    for load in builder.structure.loads_of(case):
        if load.drop:
            alone = Loading(builder.geometry)
            alone.add(load, ("cases", case) if case else ("loads",))
            alone.imposed = {at: 0 * move for at, move in builder.loading(case).imposed.items()}
            weight = np.linalg.norm(alone.action(load)[:3], axis=0)
            static = 2 * _solve(builder.unstrained(case, alone), case).energy / weight
            factor = 1 + np.sqrt(1 + 2 * builder.value(load.drop) / static)
            return {"factor": factor, "static": static, "deflection": factor * static}
    return {}


def _gaps(reader: Reader) -> Array:
    solution = reader.solution
    gaps = [name for name, link in solution.frame.links.items() if link.one_way]
    return np.array([(solution.link_movement(gap), solution.link_force(gap)) for gap in gaps])


def analyse(structure: Structure, value: Callable[[Expr], Array]) -> Analysis:
    """`value` gives an expression in SI for the batch. `read` also asks it for its arguments."""
    analysis = Analysis(structure, value)
    try:
        for case in structure.load_cases:
            analysis.reader(case)
    except MechanismError as error:
        raise standing_flaw(analysis.geometry) or error from None
    return analysis

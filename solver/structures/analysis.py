"""Solves a structure for a batch, and gives only those results that its description settles."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from solver.errors import TorsorError, at
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Result
from solver.mechanics.bars import MemberState
from solver.mechanics.solution import describe_motion, solve
from solver.structures.build import Builder
from solver.structures.readings import Reader
from solver.structures.results import resolve
from solver.structures.spec import Structure

Evidence = Callable[[Reader], Array]

_AGREEMENT = 1e-7


class UndeterminedError(TorsorError):
    """A result depends on something that the structure leaves open."""


class Analysis:
    """Whatever the structure leaves open is chosen twice, and a result must come out the same."""

    def __init__(self, structure: Structure, value: Callable[[Expr], Array]) -> None:
        self.structure = structure
        shape = np.broadcast_shapes((1,), *(np.shape(value(i.expr)) for i in structure.inputs()))
        self._value = cache(lambda expr: np.broadcast_to(np.asarray(value(expr), float), shape))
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

    def member(self, name: str, case: str | None = None) -> MemberState:
        """For diagrams. Unlike `read`, it takes one choice of whatever is left open."""
        return self.reader(case).member(name)

    @np.errstate(all="ignore")
    def reader(self, case: str | None, varied: tuple[str, ...] = ()) -> Reader:
        if (case, varied) not in self._readers:
            builder = Builder(self.structure, self._value, varied)
            frame = builder.frame(case)
            with at(*(("cases", case) if case else ())):
                self._readers[case, varied] = Reader(builder, solve(frame))
        return self._readers[case, varied]

    @np.errstate(all="ignore")
    def doubt(self, case: str | None, evidence: Evidence, drift: bool = True) -> str | None:
        """Why these numbers are not settled, as the rest of a sentence; None if they are."""
        return next(self._doubts(case, evidence, drift), None)

    def _doubts(self, case: str | None, evidence: Evidence, drift: bool) -> Iterator[str]:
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

        drifts = solution.drift[solution.solved]
        if drift and drifts.any() and changes(Reader(builder, solution.drifted())):
            motion = describe_motion(drifts[drifts.any(axis=1).argmax()], solution.numbering)
            yield (
                f"has no definite value, as the structure can move freely (for one, {motion}). "
                "Hold it with a support, or read a member's twist or elongation."
            )
        redundant = solution.self_stress[solution.solved].any()
        if redundant and changes(Reader(builder, solution.self_stressed())):
            yield (
                "has no definite value, as rigid parts can share their load in many ways. Give "
                "one of them a section, or remove a support that is not needed."
            )
        unknowns = list(builder.unknowns.values())
        if unknowns and depends_on(*unknowns):
            needed = [unknown for unknown in unknowns if depends_on(unknown)] or unknowns
            yield (
                f"depends on what the structure does not give: {', '.join(needed)}. Add it, with "
                "a nominal value under 'let' if the problem has none."
            )


def _gaps(reader: Reader) -> Array:
    solution = reader.solution
    gaps = [name for name, link in solution.frame.links.items() if link.one_way]
    return np.array([(solution.link_movement(gap), solution.link_force(gap)) for gap in gaps])


def analyse(structure: Structure, value: Callable[[Expr], Array]) -> Analysis:
    """`value` gives an expression in SI for the batch. `read` also asks it for its arguments."""
    analysis = Analysis(structure, value)
    for case in structure.load_cases:
        analysis.reader(case)
    return analysis

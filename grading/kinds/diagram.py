"""Marks a drawn diagram."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from bank.curves import Curve, Piece
from bank.format.spec import Credit
from bank.kinds.diagram import DiagramPart
from bank.kinds.runs import Run
from grading.answers import Judgement
from grading.answers.judgement import Verdict
from grading.drawings.comparing import Compared, Fault, compare
from grading.drawings.following import from_reactions, from_shear, slips_in
from grading.drawings.reading import Malformed, read_drawing, spelt
from grading.drawings.wording import noted
from grading.kinds.base import ABSURD, Marker
from grading.kinds.number import NumberMarker
from solver.expressions.tree import Apply, Result
from solver.structures.results import resolve

_MOSTLY = 0.5

Others = Mapping[str, tuple[Marker[Any], Judgement]]
"""The student's answers, by part."""


@dataclass(frozen=True)
class Drawn(Judgement):
    pieces: Sequence[Piece] = ()


class Carried(NamedTuple):
    """How a drawing compares with one that follows from other answers."""

    share: float
    sources: frozenset[str]
    details: Mapping[str, str]


class DiagramMarker(Marker[DiagramPart]):
    @cached_property
    def run(self) -> Run:
        return self.part.run(self.instance, self.name)

    def judge(self, text: str, locale: str) -> Judgement:
        try:
            pieces = read_drawing(text, self.run.length)
        except Malformed as error:
            return Judgement("invalid", error.reason, error.details)
        share, faults = self._against(pieces, self.run.curve, 0)
        reason, details = faults[0].reason if faults else "correct", self._noted(faults)
        verdict: Verdict = "correct" if share == 1 else "incorrect"
        return Drawn(verdict, reason, details, spelt(pieces), pieces=pieces)

    def credit(self, text: str, locale: str, judged: Judgement, policy: Credit) -> float:
        assert isinstance(judged, Drawn)
        return self._against(judged.pieces, self.run.curve, policy.sign_slip).share

    def _against(self, pieces: Sequence[Piece], curve: Curve, sign_slip: float) -> Compared:
        """Upside down, it earns `sign_slip` of what it would, unless the part ignores that."""
        own = compare(pieces, curve, self.part)
        if own.share == 1:
            return own
        other = compare([piece.times(-1) for piece in pieces], curve, self.part)
        if other.share <= max(own.share, _MOSTLY):
            return own
        share = max(own.share, other.share * (1 if self.part.sign == "ignore" else sign_slip))
        return Compared(share, [Fault("opposite_sign", 0, self.run.length), *other.faults])

    def _noted(self, faults: Sequence[Fault]) -> dict[str, str]:
        return noted(faults, self.run, self.part)

    # For follow-through

    def is_explained(self, judged: Drawn) -> bool:
        """It is mostly right, or one slip spoils it. So it was worked out, and not invented."""
        mostly = self._against(judged.pieces, self.run.curve, 1).share >= _MOSTLY
        return mostly or slips_in(judged.pieces, self.run.curve) <= 1

    def carried(self, judged: Drawn, others: Others, policy: Credit) -> Iterator[Carried]:
        """Those ways of following from other answers that earn it more than the key does."""
        own = self._against(judged.pieces, self.run.curve, policy.sign_slip).share
        # A drawing fits some of any curve by chance.
        least = max(self._against(judged.pieces, self.run.curve, 1).share, _MOSTLY)
        for curve, sources in (*self._from_reactions(others), *self._from_shear(others)):
            if len(curve) > 1 or curve[0].degree or len(self.run.curve) == 1:  # not made trivial
                share, faults = self._against(judged.pieces, curve, policy.sign_slip)
                if share > own and share >= least:
                    yield Carried(share, sources, self._noted(faults) if share < 1 else {})

    def _from_reactions(self, others: Others) -> Iterator[tuple[Curve, frozenset[str]]]:
        errors: dict[int, float] = {}
        wrong, given = set[str](), set[str]()
        largest = max((abs(reaction.value) for reaction in self.run.reactions), default=0)
        for name, (other, judged) in others.items():
            if not isinstance(other, NumberMarker) or judged.value is None:
                continue
            index, true = self._reaction_asked_by(other), float(self.instance.value(other.step))
            if index is not None and abs(judged.value) < ABSURD * largest:
                unsigned = other.part.sign == "ignore"
                said = math.copysign(judged.value, true) if unsigned else judged.value
                way = -1 if true * self.run.reactions[index].value < 0 else 1
                errors[index] = way * (said - true)
                (given if judged.verdict == "correct" else wrong).add(name)
        if any(errors.values()):
            for curve in from_reactions(self.run, self.part, errors):
                yield curve, frozenset(wrong or given)

    def _reaction_asked_by(self, other: NumberMarker) -> int | None:
        template = self.instance.template
        model = other.part.model or template.calculation.formulas.get(other.step)
        while isinstance(model, Apply) and model.operator in ("neg", "abs"):
            model = model.arguments[0]
        structure = template.spec.structure
        if not (structure and isinstance(model, Result)) or model.path[0] in template.scope.studies:
            return None
        read = resolve(structure, model)
        if read.case != self.part.case:
            return None
        held = [i for i, reaction in enumerate(self.run.reactions) if reaction.node == read.name]
        if read.quantity == "F" and len(held) == 1:  # the size of a roller's
            return held[0]
        return next((i for i in held if self.run.reactions[i].action == read.quantity), None)

    def _from_shear(self, others: Others) -> Iterator[tuple[Curve, frozenset[str]]]:
        part, nodes = self.part, [node for node, _ in self.run.nodes]
        for name, (other, judged) in others.items() if part.of == "bending" else ():
            if not (isinstance(other, DiagramMarker) and isinstance(judged, Drawn)):
                continue
            alike = other.part.case == part.case and [n for n, _ in other.run.nodes] == nodes
            if other.part.of != "shear" or not alike or judged.reason == "flat_line":
                continue
            factor = other.part.unit.factor * part.length_unit.factor / part.unit.factor
            stretch = self.run.length / other.run.length
            for sign in (1, -1) if judged.reason == "opposite_sign" else (1,):
                drawn = [piece.times(sign) for piece in judged.pieces]
                for curve in from_shear(self.run.curve, other.run.curve, drawn, factor, stretch):
                    yield curve, frozenset([name])

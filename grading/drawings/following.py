"""The diagrams that follow from a student's own reactions, or from their own shear."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from bank.curves import NOISE, Curve, Piece, Span, size_of, summed
from bank.kinds.diagram import DiagramPart
from bank.kinds.runs import Reaction, Run
from grading.drawings.comparing import aligned
from solver.expressions.functions import Array
from solver.structures.loads import ACTIONS

Errors = Mapping[int, float]
"""By the index of a reaction, how much larger the student has it, in SI."""


def from_reactions(run: Run, part: DiagramPart, errors: Errors) -> Iterator[Curve]:
    """Wrong reactions may not balance, so it matters from which end each stretch was worked."""
    for own in _completed(run, errors):
        for meeting in (run.length, *(span.left for span in run.curve)):
            effects = (_effect(run, part, run.reactions[i], own[i], meeting) for i in own)
            yield summed(run.curve, (span for effect in effects for span in effect))


def _completed(run: Run, errors: Errors) -> Iterator[Errors]:
    """The reactions that were not given are the true ones, or come from equilibrium."""
    yield errors
    if rest := [index for index in range(len(run.reactions)) if index not in errors]:
        wrenches = np.array([_wrench(reaction, np.zeros(3)) for reaction in run.reactions])
        unbalanced = sum(wrenches[index] * error for index, error in errors.items())
        found = np.linalg.lstsq(wrenches[rest].T, -np.asarray(unbalanced))[0]
        yield {**errors, **dict(zip(rest, found.tolist(), strict=True))}


def _wrench(reaction: Reaction, about: Array) -> Array:
    """The force and the moment of one unit of it."""
    force, couple = np.eye(6)[ACTIONS.index(reaction.action)].reshape(2, 3)
    return np.array([*force, *(couple + np.cross(reaction.point - about, force))])


def _effect(
    run: Run, part: DiagramPart, reaction: Reaction, error: float, meeting: float
) -> Iterator[Span]:
    """It is felt between itself and where the working from the two ends meets."""
    if reaction.joins is None or not error:
        return
    low, high = sorted((reaction.joins, meeting))
    size = error / part.unit.factor * (1 if reaction.joins < meeting else -1)
    for leg in run.legs:
        if (left := max(low, leg.left)) < (right := min(high, leg.right)):
            x, y, z = np.array(leg.axes)
            values = []
            for place in (left, right):
                cut = leg.origin + x * (place - leg.left) * part.length_unit.factor
                force, moment = _wrench(reaction, cut).reshape(2, 3)
                felt = {"axial": -force @ x, "shear": force @ y, "torque": -moment @ x}
                values.append(size * float(felt.get(part.of, -moment @ z)))
            yield Span(left, right, (values[0], values[1] - values[0]))


def from_shear(
    moment: Curve, shear: Curve, drawn: Sequence[Piece], factor: float, stretch: float
) -> Iterator[Curve]:
    """The area under a drawn shear, taken from either end. Couples make their usual jumps.

    `shear` is the true one. Its places times `stretch` are the moment's, and a value of it times
    `factor` is the moment's slope.
    """
    area, spans = 0.0, []
    for error in _errors(drawn, shear):
        left, right = error.left * stretch, min(error.right * stretch, moment[-1].right)
        terms = (factor * (right - left) * term / n for n, term in enumerate(error.terms, 1))
        spans.append(Span(left, right, (area, *terms)))
        area = spans[-1].end
    yield summed(moment, spans)
    yield summed(moment, [*spans, Span(0, moment[-1].right, (-area,))])


def slips_in(drawn: Sequence[Piece], shear: Curve) -> int:
    """How many loads or reactions must be wrong for this to be the shear."""
    errors, least = _errors(drawn, shear), 0.02 * size_of(shear)
    jumps = [errors[0].start, *(after.start - before.end for before, after in pairwise(errors))]
    return sum(abs(change) > least for change in (*jumps, *(e.end - e.start for e in errors)))


def _errors(drawn: Sequence[Piece], true: Curve) -> Curve:
    """The drawing less the true diagram. A curved piece with no peak bends as that does."""
    spans = [span._replace(terms=tuple(-term for term in span.terms)) for span in true]
    for piece in _joined(aligned(drawn, true), true):
        bulge, rise = 0.0, piece.end - piece.start
        if piece.curved:
            middle = (piece.left + piece.right) / 2
            bulge = 4 * next(s for s in true if middle <= s.right).bulge(piece.left, piece.right)
        if piece.peak:
            t = (piece.peak[0] - piece.left) / (piece.right - piece.left)
            if 0.05 < t < 0.95:
                bulge = (piece.peak[1] - piece.start - rise * t) / (t * (1 - t))
        spans.append(Span(piece.left, piece.right, (piece.start, rise + bulge, -bulge)))
    return summed(spans[: len(true)], spans[len(true) :])


def _joined(drawn: Sequence[Piece], true: Curve) -> list[Piece]:
    """Without the breaks that say nothing, as where the shear crosses zero."""
    pieces, least = [drawn[0]], max(0.005 * size_of(true), NOISE)
    for piece in drawn[1:]:
        last = pieces[-1]
        both = last._replace(right=piece.right, end=piece.end, peak=last.peak or piece.peak)
        smooth = abs(piece.start - last.end) <= least and last.curved == piece.curved
        in_line = piece.curved or abs(both.at(piece.left) - piece.start) <= least
        if smooth and in_line and all(span.left != piece.left for span in true):
            pieces[-1] = both
        else:
            pieces.append(piece)
    return pieces

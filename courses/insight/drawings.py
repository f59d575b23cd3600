"""The class's drawn diagrams, laid over one another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bank.curves import Piece, Point, Span, outline, size_of
from bank.figures import Drawing
from bank.figures.drafting.canvas import Pen
from bank.figures.drafting.palette import LOAD, RESULT
from bank.figures.drawn.grids import Trace
from bank.format.markup import Passage
from bank.kinds.diagram import DiagramPart
from bank.memos import example
from bank.models import Version
from bank.presentation.boards import Board
from bank.presentation.question import question
from courses.models import Assignment, Attempt
from grading.drawings.comparing import aligned
from grading.drawings.reading import pieces_in

MOST = 150
"""Wrong drawings that are shown for a part. More would hide each other."""
_FARTHEST = 2.0  # times the key's size, so that one wild drawing does not flatten the rest
_WRONG, _RIGHT = Pen(0.7, LOAD), Pen(3, RESULT)


class Overlay(NamedTuple):
    title: str
    ask: Passage
    drawing: Drawing
    right: int
    wrong: int
    shown: int


def overlays(assignment: Assignment, locale: str) -> Iterator[Overlay]:
    for version in Version.objects.filter(id__in=assignment.items.values("versions")):
        parts = version.template.spec.parts
        if names := [name for name, part in parts.items() if isinstance(part, DiagramPart)]:
            yield from _of_problem(assignment, version, names, locale)


def _of_problem(
    assignment: Assignment, version: Version, names: list[str], locale: str
) -> Iterator[Overlay]:
    model = example(version.template)
    boards = {name: Board(model, name, locale) for name in names}
    attempts = Attempt.objects.filter(
        sitting__assignment=assignment,
        sitting__enrolment__in=assignment.course.students(),
        variant__version=version,
    ).exclude(score=None)
    verdicts: dict[str, list[bool]] = defaultdict(list)
    traces: dict[str, list[Trace]] = defaultdict(list)
    for attempt in attempts.select_related("variant__solution").iterator():
        for name in attempt.answers.keys() & boards.keys():
            mark = attempt.marks[name]
            right = mark["verdict"] == "correct" and mark["reason"] != "follow_through"
            verdicts[name].append(right)
            if not right and len(traces[name]) < MOST:
                own = Board(attempt.variant.instance(), name, locale)
                if pieces := pieces_in(attempt.answers[name][0], own.axes.length):
                    traces[name].append(Trace(transferred(pieces, own, boards[name]), _WRONG))
    asked = question(model, locale)
    for prompt in (prompt for prompt in asked.prompts if prompt.id in verdicts):
        board, wrong, told = boards[prompt.id], traces[prompt.id], verdicts[prompt.id]
        every = [*wrong, Trace(outline(board.key), _RIGHT, filled=True)]
        drawing = board.grid(440, 220).drawing(prompt.ask.plain(), board.signs, every)
        yield Overlay(asked.title, prompt.ask, drawing, sum(told), told.count(False), len(wrong))


def transferred(pieces: Sequence[Piece], own: Board, model: Board) -> list[Point]:
    """Each student has other data, so their error is drawn to scale on the model's diagram."""
    key, target = own.key, model.key
    theirs, ours = ([x for x, _ in board.axes.stations] for board in (own, model))
    if len(theirs) != len(ours):
        theirs, ours = [0, theirs[-1]], [0, ours[-1]]
    size, pieces = size_of(target) or 1.0, aligned(pieces, key)
    scale, points = size / (size_of(key) or 1.0), []
    edges = sorted({*(piece.left for piece in pieces), *(span.right for span in key)})
    for left, right in pairwise(edges):
        middle = (left + right) / 2
        piece, span = _at(pieces, middle), _at(key, middle)
        like = _at(target, float(np.interp(middle, theirs, ours)))
        places = np.linspace(left, right, 13 if piece.degree > 1 else 2)
        for x, there in zip(places.tolist(), np.interp(places, theirs, ours).tolist(), strict=True):
            value = like.at(there) + scale * (piece.at(x) - span.at(x))
            points.append((there, min(max(value, -_FARTHEST * size), _FARTHEST * size)))
    return points


def _at(diagram: Sequence[Piece | Span], x: float) -> Piece | Span:
    return next((each for each in diagram if x <= each.right), diagram[-1])

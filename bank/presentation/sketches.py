"""The sketches of a worked solution.

They show symbols and are not to scale, so one drawing serves every variant that is arranged alike.
"""

from collections.abc import Iterator
from functools import lru_cache

from bank.caches import drawing_cache
from bank.figures import Drawing
from bank.figures.arranging import lay_out
from bank.figures.free_bodies import draw_sketch
from bank.figures.layout import Layout
from bank.presentation.drawings import StandIn, arranged_like
from bank.presentation.solution import WorkedStep, worked_solution
from bank.template import Template
from bank.variants.instance import Instance
from solver.errors import Location, TorsorError, at
from solver.locales import LANGUAGES
from solver.steps.sketch import Sketch

Illustrated = tuple[WorkedStep, list[Drawing]]


def illustrated_solution(instance: Instance, locale: str) -> list[Illustrated]:
    """A sketch that cannot be drawn is left out: the solution stands without it."""
    drawn = dict(zip(sketches_in(instance.template), sketches(instance, locale), strict=True))
    return [
        (step, [drawing for each in step.sketches if (drawing := drawn[each])])
        for step in worked_solution(instance, locale)
    ]


def sketches_in(template: Template) -> list[Sketch]:
    return [step.sketch for step in template.spec.steps if step.sketch and not step.hidden]


def sketches(instance: Instance, locale: str) -> list[Drawing | None]:
    """The drawing of each of `sketches_in`."""
    if not (every := sketches_in(instance.template)):
        return []
    stand_in = arranged_like(instance)
    return [_drawn(stand_in, each, locale) for each in every]


def sketch_doubts(instance: Instance) -> Iterator[tuple[Location, str]]:
    """What an author should look at. Raises if a sketch of theirs cannot be drawn at all."""
    template = instance.template
    for index, step in enumerate(template.plain.spec.steps):
        if not step.sketch:
            continue
        with at("steps", index, "sketch"):
            template.scope.check(step.sketch.inputs())
            drawing = _drawing(arranged_like(instance), step.sketch, LANGUAGES[0])
        if faults := drawing.faults():
            yield ("steps", index, "sketch"), f"The sketch is crowded: {'; '.join(faults[:3])}."


@drawing_cache(2048)
def _drawn(stand_in: StandIn, sketch: Sketch, locale: str) -> Drawing | None:
    try:
        return _drawing(stand_in, sketch, locale)
    except TorsorError:
        return None


def _drawing(stand_in: StandIn, sketch: Sketch, locale: str) -> Drawing:
    return draw_sketch(_layout(stand_in, locale), sketch)


@lru_cache(maxsize=64)
def _layout(stand_in: StandIn, locale: str) -> Layout:
    scene = stand_in.scene(locale)
    if not scene.structure:
        raise TorsorError("A sketch is drawn from the 'structure', and this template has none.")
    return lay_out(scene, scene.structure)

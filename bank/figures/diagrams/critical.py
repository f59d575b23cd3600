"""The points of a structure at which Mohr's circle is drawn."""

from collections.abc import Iterator

import numpy as np

from bank.figures.diagrams.mohr import Lettering, Plane, draw_circle
from bank.figures.diagrams.solved import Solved
from bank.figures.drafting.canvas import Drawing
from solver.dimensions import STRESS
from solver.expressions.functions import Array
from solver.locales import gettext_noop
from solver.mechanics.stresses import MEASURES
from solver.structures.analysis import UndeterminedError

Point = tuple[str, Array, Array]
"""A title, and the normal and the shear stress."""


def draw_circles(solved: Solved) -> Iterator[Drawing]:
    options = solved.scene.figure.diagrams
    names = solved.structure.points if options.points is None else options.points
    for title, sigma, tau in _marked(solved, [*names]) if names else _critical(solved):
        if sigma[0] or tau[0]:
            scale = solved.scale(np.abs(np.stack([sigma, tau], axis=1)), STRESS)
            state = Plane(float(sigma[0]), 0.0, abs(float(tau[0])))
            yield draw_circle(solved.scene, title, state, scale, Lettering(lesser="3", faces=False))


def _marked(solved: Solved, names: list[str]) -> Iterator[Point]:
    for name in names:
        letter = solved.scene.label(name) or name
        title = solved.title(gettext_noop("Mohr's circle at %(point)s"), point=letter)
        try:
            yield title, solved.read(name, "sigma"), solved.read(name, "tau")
        except UndeterminedError:
            continue


def _critical(solved: Solved) -> Iterator[Point]:
    """The one nearest to its allowable stress.

    Where those are not given, stress alone cannot rank materials, so each gets its own.
    """
    scene, structure, options = solved.scene, solved.structure, solved.scene.figure.diagrams
    reader = solved.analysis.reader(solved.case)
    worst: dict[object, tuple[float, str, Array, Array]] = {}
    for name, member in structure.members.items():
        section = structure.section_of(name)
        if not (structure.area_of(name) or (section and reader.section(name).shaped)):
            continue
        layers = (section.layers or section.plates or {}) if section else {}
        for layer, material in {**layers}.items() or [(None, member)]:
            allowable = options.allowable.get(layer or name) or options.allowable.get(name)
            if options.allowable and not allowable:
                continue
            forces = reader.stressing(name, reader.peak(name, options.criterion, layer)[0])
            *_, sigma, tau = reader.section(name).worst(forces, options.criterion, layer)
            use = MEASURES[options.criterion](sigma, tau)[0] / (
                abs(scene.value(allowable)) if allowable else 1
            )
            kind = (
                None
                if allowable
                else (material.E or member.E or structure.E, material.G or member.G or structure.G)
            )
            if use > (1 + 1e-9) * worst.get(kind, (0,))[0]:
                worst[kind] = use, solved.span(name, layer), sigma, tau
    message = (
        gettext_noop("Mohr's circle at the critical point, in %(member)s")
        if len(worst) == 1
        else gettext_noop("Mohr's circle where this material is most stressed, in %(member)s")
    )
    for _, place, sigma, tau in worst.values():
        yield solved.title(message, member=place), sigma, tau

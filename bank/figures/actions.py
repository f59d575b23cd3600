"""The loads of a structure as a reader is told of them, in a figure or in words."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bank.figures.drafting.lettering import Caption
from bank.figures.layout import member_axes, sense
from bank.figures.places import shown_cases, shown_loads
from bank.figures.scene import Scene
from bank.figures.terms import Sum, polar
from bank.figures.view import AXES, Vector, normalised
from solver.expressions.tree import Expr, Name
from solver.locales import gettext_noop
from solver.structures.loads import FREEDOMS, HEAT, POINT, SPREAD, Load
from solver.structures.spec import Structure


@dataclass(frozen=True)
class Action:
    """One component of a load."""

    load: Load
    component: str
    way: Vector
    """In which its symbol is positive; for heat, the side that is warmed."""
    captions: tuple[Caption, ...]
    """One, or those at the two ends of a distributed load."""
    sizes: tuple[Expr, ...]
    angle: tuple[Expr, complex] | None = None
    """Of a slanting force, with the direction from which it is measured."""


def case_name(scene: Scene, structure: Structure, case: str) -> Caption:
    cases = shown_cases(structure)
    number = (cases if case in cases else list(structure.cases)).index(case) + 1
    return scene.label(case, Caption.upright(scene.say(gettext_noop("case %(n)s"), n=number)))


def actions(scene: Scene, structure: Structure, *, resultants: bool = False) -> Iterator[Action]:
    """With `resultants`, Fx and Fy that are written as one slanting force come as that force."""
    for case, load in shown_loads(structure):
        name = case_name(scene, structure, case) if case else Caption()
        whole = _resultant(scene, load) if resultants else None
        for component in load.given(*POINT, *FREEDOMS, *SPREAD, *HEAT):
            given = getattr(load, component)
            sizes = given if isinstance(given, tuple) else (given,)
            totals = [Sum.of(size) if component in HEAT else abs(Sum.of(size)) for size in sizes]
            if not any(totals) or scene.hides(*([Name(load.label)] if load.label else sizes)):
                continue
            way, angle = _way(scene, structure, load, component, sizes)
            if whole and component == "Fx":
                continue
            if whole and component == "Fy":
                totals[0], way, angle = whole
            captions = (
                [scene.formula(Name(load.label))] if load.label else map(scene.formula, totals)
            )
            named = (c + " (" + name + ")" if name and c else c for c in captions)
            yield Action(load, component, way, tuple(named), sizes, angle)


def _way(
    scene: Scene, structure: Structure, load: Load, component: str, sizes: tuple[Expr, ...]
) -> tuple[Vector, tuple[Expr, complex] | None]:
    sign = sense(scene, load, *(size for size in sizes if Sum.of(size)))
    if component == "F":
        assert load.angle
        angle = scene.value(load.angle)
        return sign * np.array([np.cos(angle), np.sin(angle), 0]), (load.angle, sign)
    if component[-1] in AXES:
        return sign * AXES[component[-1]], None
    start, end = map(scene.vector, structure.line_of(load))
    along, up, _ = member_axes(end - start)
    if component in HEAT:
        return (-up if component == "heat_bottom" else up), None
    return sign * (up if component in ("Fn", "qn") else along), None


def _resultant(scene: Scene, load: Load) -> tuple[Sum, Vector, tuple[Expr, complex]] | None:
    if not (load.Fx and load.Fy):
        return None
    sizes = Sum.of(load.Fx), Sum.of(load.Fy)
    signs = [sense(scene, load, size) for size in (load.Fx, load.Fy)]
    for axis in (0, 1):
        if found := polar(sizes[axis], sizes[1 - axis]):
            angle, way = scene.value(found[1]), np.zeros(3)
            way[axis], way[1 - axis] = signs[axis] * np.cos(angle), signs[1 - axis] * np.sin(angle)
            return found[0], normalised(way), (found[1], signs[axis] * 1j**axis)
    return None

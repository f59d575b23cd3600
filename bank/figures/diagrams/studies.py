"""The diagrams of a section or a state of stress that stands by itself."""

import cmath
from collections.abc import Iterator

import numpy as np

from bank.figures.diagrams.conventions import add_heading
from bank.figures.diagrams.mohr import Lettering, Plane, draw_circle
from bank.figures.diagrams.scales import VALUE_SIZE, Scale, fitting_scale
from bank.figures.diagrams.stresses import Loaded, draw_stresses
from bank.figures.drafting.canvas import HIDDEN, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, RESULT
from bank.figures.elements import Stress, draw_element
from bank.figures.scene import Scene, degrees, joined
from bank.figures.studies import study_name
from solver.dimensions import STRESS
from solver.expressions.tree import Number
from solver.locales import gettext_noop
from solver.mechanics.model import Forces
from solver.states.spec import State

_OF_STRAIN = Lettering("ε", Caption.symbol("γ") + "/2", Caption.symbol("γ", "max") + "/2")
_MICROSTRAIN = 1e-6


def study_diagrams(scene: Scene, kind: str) -> Iterator[Drawing]:
    for name, study in scene.studies.items():
        assert scene.solved
        suffix = _suffix(scene, name)
        solved = scene.solved(name)
        if isinstance(study, State):
            stress, strain = [
                Plane(*(float(part[0]) for part in (tensor.x, tensor.y, tensor.xy)))
                if tensor
                else None
                for tensor in (solved.stress, solved.strain if study.measured else None)
            ]
            third = float(solved.stress.z[0]) if solved.stress else None
            if kind == "element":
                yield from _elements(scene, study, stress, strain, suffix)
            elif kind == "mohr":
                yield from _circles(scene, stress, strain, third, suffix)
        elif kind == "stress" and study.given("Mz", "My", "Vy"):
            title = scene.say(gettext_noop("Stresses in the section")) + suffix
            loaded = Loaded(
                title,
                study,
                solved.section,
                solved.forces,
                lambda values: fitting_scale(scene, STRESS, float(np.abs(values).max())),
                study.points,
            )
            yield from draw_stresses(scene, loaded)


def _suffix(scene: Scene, name: str) -> str:
    """Tells one study from another, and states loads that are plain numbers, as a trial load is."""
    study, notes = scene.studies[name], []
    vessel = (study.cylinder or study.sphere) if isinstance(study, State) else None
    if len(scene.studies) > 1:
        notes.append(study_name(scene, name))
    for key in ("p", "M", *Forces._fields):
        if isinstance(load := getattr(vessel or study, key, None), Number) and load.value:
            notes.append(f"{key} = " + scene.formula(load))
    return f" ({joined(notes)})" if any(notes) else ""


def _scale(scene: Scene, state: Plane, *, strain: bool = False) -> Scale:
    if strain:
        return Scale(
            scene.locale, _MICROSTRAIN * (scene.figure.diagrams.values is not False), "×10⁻⁶"
        )
    return fitting_scale(scene, STRESS, abs(state.centre) + state.radius)


def _circles(
    scene: Scene, stress: Plane | None, strain: Plane | None, third: float | None, suffix: str
) -> Iterator[Drawing]:
    if strain and any(strain):
        title = scene.say(gettext_noop("Mohr's circle of strain")) + suffix
        yield draw_circle(scene, title, strain, _scale(scene, strain, strain=True), _OF_STRAIN)
    if stress and any(stress):
        title = scene.say(gettext_noop("Mohr's circle")) + suffix
        yield draw_circle(scene, title, stress, _scale(scene, stress), Lettering(), third)


def _elements(
    scene: Scene, study: State, stress: Plane | None, strain: Plane | None, suffix: str
) -> Iterator[Drawing]:
    """The principal element, and the one at the angle that is asked for."""
    state, letter = (stress, "σ") if stress else (strain, "ε")
    if not (state and any(state)):
        return
    scale = _scale(scene, state, strain=not stress)
    principal = [Caption.symbol(letter, index) for index in "12"]
    title = scene.say(gettext_noop("Principal element")) + suffix
    yield _element(
        scene,
        title,
        state,
        state.direction,
        scale,
        [*principal, Caption(), Caption.symbol("θ", "1")],
    )
    if study.angle and stress:
        names = [Caption.symbol(*name) for name in (("σ", "n"), ("σ", "t"), ("τ", "nt"), "θ")]
        title = scene.say(gettext_noop("Turned element")) + suffix
        yield _element(scene, title, state, scene.value(study.angle), scale, names)


def _element(
    scene: Scene, title: str, state: Plane, angle: float, scale: Scale, names: list[Caption]
) -> Drawing:
    canvas, turned, way = Canvas(), state.turned(angle), cmath.rect(1, angle)
    stresses = [
        Stress(value, scale.equation(name, value))
        for name, value in zip(names, turned, strict=False)
    ]
    draw_element(canvas, stresses, way=way, colour=RESULT, size=VALUE_SIZE)
    turn = names[-1] + f" = {degrees(angle, scene.locale)}"
    with canvas.underneath():
        canvas.line([0, 150], HIDDEN)
    canvas.label(Caption.symbol("x"), 150, toward=2, size=SMALL, colour=FAINT)
    if abs(angle) > 1e-6:
        canvas.line([100 * way, 134 * way], HIDDEN)
        sweep = arc(0, 122, 122j, 0, np.degrees(angle))
        canvas.arrow(sweep, Pen(0.9, FAINT), 7) if abs(angle) > 0.1 else canvas.line(
            sweep, Pen(0.9, FAINT)
        )
        middle = sweep[len(sweep) // 2]
        canvas.label(turn, middle, toward=2 * unit(middle), size=VALUE_SIZE)
    convention = scene.say(gettext_noop("Positive in tension; angles are anticlockwise from x"))
    add_heading(canvas, scale.heading(Caption.symbol(names[0].runs[0].text)), convention)
    told = [
        f"{name} = {scale.quantity(value)}"
        for name, value in zip(names, turned, strict=False)
        if name and scale.size
    ]
    return canvas.finish(title, f"{title}: {'; '.join([*told, str(turn)])}. {convention}.")

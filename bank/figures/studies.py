"""The figure of a problem with no structure: its sections and states, side by side."""

from collections.abc import Iterator

from bank.figures import arrows, symbols
from bank.figures.drafting.canvas import Canvas, Pen, side_by_side
from bank.figures.drafting.geometry import Box, arc, rectangle, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import FAINT, LOAD, RESULT
from bank.figures.facts import section_facts
from bank.figures.outlines import (
    annotate_cut,
    cut_of,
    draw_axis,
    draw_cut,
    seen_from,
    shows_axes,
    spot_in_section,
)
from bank.figures.rings import round_rings
from bank.figures.scene import Scene
from bank.figures.sections import draw_rings
from bank.figures.states import describe_state, draw_state, given
from solver.locales import gettext_noop
from solver.mechanics.model import Forces
from solver.sections.study import SectionStudy
from solver.states.spec import State

_ROW = 560.0
_SIZE = 150.0
_VESSELS = {"cylinder": gettext_noop("cylinder"), "sphere": gettext_noop("sphere")}


def draw_studies(canvas: Canvas, scene: Scene) -> bool:
    """Returns whether there was anything to draw."""
    drawn = {
        name: draw_state(scene, study) if isinstance(study, State) else _section(scene, study)
        for name, study in scene.studies.items()
    }
    drawn = {name: own for name, own in drawn.items() if own.ink.size}
    foot = min((own.box.bottom for own in drawn.values()), default=0) - 22
    for name, own in drawn.items() if len(drawn) > 1 else ():
        own.label(study_name(scene, name), 1j * foot, toward=-9j)
    canvas.inset(side_by_side(drawn.values(), 70, _ROW), 0)
    return bool(drawn)


def study_name(scene: Scene, name: str) -> Caption:
    """Its label; or else a vessel's kind, in the reader's language; or else its name."""
    study = scene.studies[name]
    kind = _VESSELS.get(study.kind) if isinstance(study, State) else None
    if len(name) < 3:
        return scene.label(name)
    return scene.label(name, Caption.upright(scene.say(kind) if kind else name))


def _section(scene: Scene, study: SectionStudy) -> Canvas:
    canvas, hand = Canvas(), seen_from(scene, study)
    if cut := cut_of(scene, study, _SIZE, hand=hand):
        draw_cut(canvas, cut)
        box, centroid = cut.box, cut(cut.shape.centroid)
    elif rings := round_rings(scene, "", study):
        radius = draw_rings(canvas, scene, rings, named=True, size=_SIZE / 2)
        box, centroid = Box.around(rectangle(0, radius, 1j * radius)), 0j
        for name, spot in study.points.items():
            place = radius * spot_in_section(scene, study, spot)
            at = complex(hand * place.real, place.imag)
            symbols.dot(canvas, at, RESULT)
            canvas.label(scene.label(name), at, toward=unit(at), clearance=3, colour=RESULT)
    else:
        return canvas
    if shows_axes(scene, study):
        draw_axis(canvas, box, centroid, 1j, "y", 40 * bool(study.My))
        draw_axis(canvas, box, centroid, hand, "z", 40 * bool(study.Mz))
    # A couple may stand anywhere, so by itself it need not give the centroid away.
    placed = study.N or shows_axes(scene, study)
    _forces(canvas, scene, study, box, centroid if placed else box.centre, hand)
    if cut:
        annotate_cut(canvas, scene, cut, study.points)
    if hand > 0 and study.given("My", "Mz") and shows_axes(scene, study):
        remark = scene.say(gettext_noop("Moments act on the face in view, by the right-hand rule"))
        canvas.label(
            Caption.upright(remark),
            1j * (canvas.box.bottom - 24),
            toward=-9j,
            size=14,
            colour=FAINT,
        )
    return canvas


def _forces(
    canvas: Canvas, scene: Scene, study: SectionStudy, box: Box, at: complex, hand: int
) -> None:
    """As they act on the face that is seen, which for z to the right is the one that looks back."""
    for key, way in (("Mz", -1), ("My", -1j * hand)):
        if (load := given(scene, getattr(study, key), key)).sign:
            reach = max(((corner - at) / (way * load.sign)).real for corner in box.corners)
            arrows.moment_vector(canvas, at, way * load.sign, load.caption, reach + 40)
    for key, way in (("Vy", -1j * hand), ("Vz", -1)):
        if (load := given(scene, getattr(study, key), key)).sign:
            # Clear of the section, lest its line seem to show where the shear centre is.
            beside = (
                complex(box.right + 72, at.imag) if key == "Vy" else complex(at.real, box.top + 58)
            )
            canvas.arrow(
                [beside - 27 * way * load.sign, beside + 27 * way * load.sign], arrows.BOLD, 13
            )
            canvas.label(
                load.caption, beside, toward=2 * unit(beside - at), clearance=2, colour=LOAD
            )
    if (load := given(scene, study.T, "T")).sign:
        circular = study.given("round", "tube", "thin_tube", "slit_tube", "layers")
        radius = abs(box.corners[0] - box.centre) * (0.72 if circular else 1) + 14
        start = 150 if study.given("thin_tube", "slit_tube") else 200  # a diameter may be below
        path = arc(box.centre, radius, 1j * radius, start, start + 60)
        canvas.arrow(path if load.sign * hand < 0 else path[::-1], arrows.BOLD, 13)
        canvas.label(load.caption, path[len(path) // 2], toward=-1 - 1j, colour=LOAD)
    if (load := given(scene, study.N, "N")).sign:
        canvas.circle(at, 6, pen=Pen(1.6, LOAD))
        if load.sign > 0:  # towards the reader
            canvas.circle(at, 2, LOAD, None)
        else:
            canvas.lines(([at - 4 * way, at + 4 * way] for way in (1 + 1j, 1 - 1j)), Pen(1.2, LOAD))
        canvas.label(load.caption, at, toward=1 - 1j, clearance=6, colour=LOAD, leader=True)


def describe_studies(scene: Scene) -> Iterator[str]:
    for study in scene.studies.values():
        if isinstance(study, State):
            yield from describe_state(scene, study)
            continue
        facts = ", ".join(section_facts(scene, study))
        yield scene.say(gettext_noop("A cross-section: %(facts)s."), facts=facts)
        for key in study.given(*Forces._fields):
            if (load := given(scene, getattr(study, key), key)).sign:
                size = "−" * (load.sign < 0) + load.caption
                yield scene.say(
                    gettext_noop("It carries %(force)s = %(size)s."), force=key, size=size
                )
        for name, spot in study.points.items():
            places = (f"{key} = {scene.formula(getattr(spot, key)) or 0}" for key in "yz")
            fibres = [
                scene.say(message, a=scene.formula(size) or 0)
                for message, size in (
                    (gettext_noop("%(a)s below the top"), spot.from_top),
                    (gettext_noop("%(a)s above the bottom"), spot.from_bottom),
                    (gettext_noop("%(a)s from the left"), spot.from_left),
                    (gettext_noop("%(a)s from the right"), spot.from_right),
                )
                if size
            ]
            taken = bool(spot.from_top or spot.from_bottom), bool(spot.from_left or spot.from_right)
            where = [
                *fibres,
                *(place for place, other in zip(places, taken, strict=True) if not other),
            ]
            yield scene.say(
                gettext_noop("Point %(name)s: %(facts)s."),
                name=scene.label(name),
                facts=", ".join(where),
            )

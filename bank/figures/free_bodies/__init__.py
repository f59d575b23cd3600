"""A step's sketch: a free body, a joint, a cut, a released structure or its unit load."""

from collections.abc import Iterator

from bank.figures.dimension_lines import Measure, draw_chain
from bank.figures.drafting.canvas import Canvas, Drawing
from bank.figures.figure import draw_letters, draw_structure, draw_triad
from bank.figures.free_bodies.body import Body, freed
from bank.figures.free_bodies.forces import Force, applied, internal
from bank.figures.free_bodies.marks import draw_face, draw_forces
from bank.figures.layout import Layout
from bank.figures.measures import draw_measures
from bank.figures.scene import joined
from solver.locales import gettext_noop
from solver.steps.sketch import Sketch


def draw_sketch(whole: Layout, sketch: Sketch) -> Drawing:
    """In the view and proportions of the whole structure. Raises if it names what is not there."""
    body, canvas = freed(whole, sketch), Canvas()
    layout, forces = body.layout, applied(body, sketch.arrows)
    inner = internal(body, body.face, forces) if body.face else []
    # A tie's pull has only one place to be, so the loads must make way for it.
    draw_forces(canvas, layout, [force for force in forces if force.pulls])
    draw_structure(canvas, layout)
    if body.face:
        draw_face(canvas, layout, body.face, inner)
    draw_forces(canvas, layout, [force for force in forces if not force.pulls])
    draw_letters(canvas, layout)
    for measure in _measures(body, sketch):
        draw_chain(canvas, layout.view, [[measure]])
    # An arc's radius is drawn to its middle, which a cut may have taken away.
    on_arc = body.face and layout.structure.members[body.face.member].curved
    if not (sketch.joint or on_arc or _is_unit_load(sketch)):
        draw_measures(canvas, layout)
    if not layout.view.flat:
        draw_triad(canvas, layout.view)
    return canvas.finish(_title(layout, sketch), _description(layout, [*forces, *inner]))


def _measures(body: Body, sketch: Sketch) -> Iterator[Measure]:
    """To the cut, and to each arrow that has no node to place it."""
    scene = body.layout.scene
    if body.face and body.face.origin is not None:
        yield Measure(body.face.origin, body.face.at, scene.wording("x"))
    for on, x in dict.fromkeys((arrow.on, arrow.x) for arrow in sketch.arrows):
        if on and x and not (run := body.run(on)).curved and scene.value(x):
            yield Measure(run.point(0), run.point(run.share(x)), scene.formula(x))


def _is_unit_load(sketch: Sketch) -> bool:
    return any(arrow.label == "1" for arrow in sketch.arrows)


def _title(layout: Layout, sketch: Sketch) -> str:
    scene = layout.scene
    if sketch.joint:
        return scene.say(gettext_noop("Joint %(node)s"), node=scene.label(sketch.joint))
    if sketch.cut:
        return scene.say(gettext_noop("Cut through %(member)s"), member=sketch.cut.on.rstrip("_"))
    if _is_unit_load(sketch):
        return scene.say(gettext_noop("Unit load"))
    if layout.supports and (layout.without or sketch.hinges) and not sketch.members:
        return scene.say(gettext_noop("Released structure"))
    return scene.say(gettext_noop("Free-body diagram"))


def _description(layout: Layout, forces: list[Force]) -> str:
    scene = layout.scene
    nodes = joined(map(scene.label, layout.nodes))
    sentences = [scene.say(gettext_noop("It shows %(nodes)s."), nodes=nodes)]
    if held := joined(map(scene.label, layout.supports)):
        sentences.append(scene.say(gettext_noop("It is supported at %(nodes)s."), nodes=held))
    for force in forces:
        message = gettext_noop("A force %(size)s acts at %(place)s along %(way)s.")
        if force.couple:
            message = gettext_noop("A couple %(size)s acts at %(place)s about %(way)s.")
        shares = zip("xyz", force.way, strict=True)
        way = ", ".join("+−"[bool(share < 0)] + axis for axis, share in shares if abs(share) > 1e-6)
        sentences.append(scene.say(message, size=force.caption, place=force.place, way=way))
    return " ".join(sentences)

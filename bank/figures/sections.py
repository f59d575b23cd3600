"""Cross-sections: a note on the member where that is enough, and otherwise an inset."""

from collections.abc import Iterator

import numpy as np

from bank.figures import symbols
from bank.figures.dimension_lines import draw_dimension
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Pen
from bank.figures.drafting.geometry import arc, heading, unit, upward
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import GLEAM, INK, METAL, PAPER, RESULT
from bank.figures.layout import Layout
from bank.figures.outlines import annotate_cut, cut_of, draw_cut, extent
from bank.figures.places import line_of
from bank.figures.rings import Ring, diameter_note, drawn_radii, radius_in
from bank.figures.scene import Scene, joined
from bank.figures.view import normalised
from solver.expressions.tree import Expr
from solver.locales import gettext_noop
from solver.sections.spec import CIRCULAR, Constants, Section
from solver.structures.elements import RIGIDITIES

_LEADER = Pen(0.9, INK)


def insets(layout: Layout) -> list[list[str]]:
    """For each different section that a note cannot describe, the members that it cuts."""
    structure = layout.structure
    found: dict[str, list[str]] = {}
    for name in layout.beams:
        section = structure.section_of(name)
        if section and section.shape not in ("round", "constants"):
            start, end = layout.ends(name)
            cut = [m for m in layout.through(start + 0.501 * (end - start)) if layout.rings[m]]
            shapes = filter(None, map(structure.section_of, cut or [name]))
            key = repr([[getattr(s, field) for field in Section.model_fields] for s in shapes])
            found.setdefault(key, cut or [name])
    return list(found.values())


def draw_notes(canvas: Canvas, layout: Layout) -> None:
    """One note for each different section and material, on the member that has most room."""
    scene, view, structure = layout.scene, layout.view, layout.structure
    cut = [name for members in insets(layout) for name in members]
    described = [layout.rings[name][0].outer for name in cut]
    notes: dict[Caption, list[complex]] = {}
    for name, rings in layout.rings.items():
        path = layout.path(name)
        start, end = path[(len(path) - 1) * 3 // 4 :][:2]
        across = upward(1j * unit(end - start))
        section = structure.section_of(name)
        if structure.members[name].rigid:
            word = Caption.upright(scene.say(gettext_noop("rigid")))
            spots = [start + (end - start) * t + 4 * across for t in (0.55, 0.4, 0.7)]
            notes.setdefault(scene.label(name, word), []).extend(spots)
        for ring in rings:
            parts = [scene.formula(structure.rigidity_of(name, key)) for key in RIGIDITIES]
            if section and section.constants:
                parts += _constants(scene, section.constants)
            elif ring.shape.round and not (ring.outer in described or len(rings) > 1):
                parts += [diameter_note(scene, ring.shape.round)]
            caption = scene.label(ring.name, joined([*parts, scene.formula(ring.modulus)]))
            outer, inner = layout.radii[ring.outer], layout.radii[ring.inner]
            if len(rings) > 1 and not view.flat:
                continue  # the layers show in the inset only
            depth = (
                (outer + inner) / 2 if inner and view.flat else outer * (0.5 if name in cut else 1)
            )
            spots = [
                start + (end - start) * t + depth * across for t in (0.5, 0.35, 0.65, 0.25, 0.75)
            ]
            if layout.stout and ring.round and not ring.shape.given(*CIRCULAR):
                canvas.label(caption, *spots, toward=across)
            else:
                if view.flat and not inner:  # the top may be under a load
                    # The middle is left to the length's label and a thermometer.
                    spots = [spots[0] + (end - start) * t for t in (-0.33, 0.33, -0.2, 0.2, 0)]
                    spots = [spot - side * across for spot in spots for side in (0, 2 * depth)]
                notes.setdefault(caption, []).extend(spots)
    for caption, spots in notes.items():
        size = SMALL if not any(run.italic for run in caption.runs) else 17
        canvas.label(caption, *spots[:15], toward=0.6 + 1j, size=size, leader=True)


def _constants(scene: Scene, constants: Constants) -> Iterator[Caption]:
    """Where the second moments differ, each says which it is."""
    for key in ("A", "I", "Iy", "Iz", "J"):
        caption, name = scene.formula(getattr(constants, key)), Caption.symbol(key[0], key[1:])
        doubtful = key[1:] and constants.Iy and constants.Iz and caption and caption != name
        yield name + " = " + caption if doubtful else caption


def draw_insets(layout: Layout) -> list[Canvas]:
    """To one scale, so that a size which two sections share is drawn alike in both."""
    scene, structure, cuts = layout.scene, layout.structure, insets(layout)
    sections = [structure.section_of(members[0]) or Section() for members in cuts]
    rings = [
        sorted((r for m in members for r in layout.rings[m]), key=lambda r: -r.outer)
        for members in cuts
    ]
    extents = [
        extent(scene, section) or own[0].outer or 1.0
        for section, own in zip(sections, rings, strict=True)
    ]
    plain = all(section.rectangle or section.profile for section in sections)
    drawn = []
    for members, section, own, across in zip(cuts, sections, rings, extents, strict=True):
        canvas, size = Canvas(), (76 if plain else 92) * max(across / max(extents), 0.5)
        if cut := cut_of(scene, section, size):
            points = {
                n: p for n, p in structure.points.items() if structure.section_of(p.on) == section
            }
            draw_cut(canvas, cut)
            annotate_cut(canvas, scene, cut, points)
        else:
            draw_rings(canvas, scene, own, named=not layout.view.flat, size=size / 2)
        if len(cuts) > 1:
            start, end = map(scene.label, line_of(structure, members[0]))
            canvas.label(
                start + end,
                1j * (canvas.box.top + 22 * bool(section.walled or section.plates)),
                toward=9j,
            )
        drawn.append(canvas)
    return drawn


def draw_rings(
    canvas: Canvas, scene: Scene, rings: list[Ring], *, named: bool, size: float
) -> float:
    """With the materials too, if `named`. Returns the outer radius."""
    radii = drawn_radii(rings, size, 8)
    rim = radii[rings[0].outer]
    for index, ring in enumerate(rings):
        outer, inner = radii[ring.outer], radii[ring.inner]
        canvas.polygon(arc(0, outer, 1j * outer), METAL if index % 2 == 0 else GLEAM, None)
        canvas.hatch(arc(0, outer, 1j * outer), 1 + (1j if index % 2 else -1j), 4.5)
        canvas.circle(0, outer, "none")
        if inner:
            canvas.circle(0, inner)
    canvas.lines(([-way * (rim + 7), way * (rim + 7)] for way in (1, 1j)), CENTRE_LINE)
    sizes = dict(size for ring in rings for size in _sizes(ring, radii))
    angles = {1: [40], 2: [50, -35], 3: [58, 20, -40]}.get(
        len(sizes), np.linspace(70, -70, len(sizes))
    )
    for (diameter, radius), angle in zip(sizes.items(), angles, strict=True):
        way, half = heading(angle), radius_in(diameter)
        caption = scene.formula(half or diameter)
        if caption and len(rings) == 1 and rings[0].shape.thin_tube and not half:
            # An arrow that ended inside so thin a wall would seem to give the bore.
            left, right = (side * radius - 1j * (rim + 20) for side in (-1, 1))
            canvas.lines([end.real, end - 5j] for end in (left, right))
            draw_dimension(canvas, left, right, caption, -1j)
        elif caption:
            canvas.line([0 if half else -way * radius, way * (rim + 13)], _LEADER)
            for tip in (way,) if half else (way, -way):
                canvas.head(tip * radius, tip, 7.5, INK)
            canvas.label(caption, way * (rim + 11), toward=way + 1)
    for ring in rings:
        outer, inner = radii[ring.outer], radii[ring.inner]
        if ring.shape.thin_tube and (caption := scene.formula(ring.shape.thin_tube[1])):
            way = heading(130)
            canvas.line(arc(0, (outer + inner) / 2, 0.5j * (outer + inner)), CENTRE_LINE)
            canvas.arrow([way * (outer + 16), way * outer], _LEADER, 7.5)
            canvas.arrow([way * (inner - 11), way * inner], _LEADER, 7.5)
            canvas.label(caption, way * (outer + 14), toward=way)
        if len(rings) > 1 and named:
            spots = (heading(angle) * (outer + inner) / 2 for angle in (-100, -80, 100, 185))
            caption = scene.label(ring.name, scene.formula(ring.modulus))
            canvas.label(caption, *spots, toward=-1j, size=17, leader=True)
    return rim


def _sizes(ring: Ring, radii: dict[float, float]) -> Iterator[tuple[Expr, float]]:
    """Each diameter that the author gave, with its drawn radius."""
    outer, inner = radii[ring.outer], radii[ring.inner]
    if ring.shape.round:
        yield ring.shape.round, outer
    if ring.shape.tube:
        yield from zip(ring.shape.tube, (outer, inner), strict=True)
    if ring.shape.thin_tube:
        yield ring.shape.thin_tube[0], (outer + inner) / 2


def draw_points(canvas: Canvas, layout: Layout) -> None:
    view = layout.view
    for name, point in layout.structure.points.items():
        if caption := layout.scene.label(name):
            centre, offset = layout.on_section(point)
            at = view(centre + offset * layout.radius(point.on))
            hidden = view.depth(normalised(offset)) < -0.05 and not view.flat
            if hidden:
                canvas.circle(at, 2.8, PAPER, Pen(1.3, RESULT))
            else:
                symbols.dot(canvas, at, RESULT)
            canvas.label(
                caption, at, toward=unit(view(offset)), clearance=3, colour=RESULT, leader=True
            )

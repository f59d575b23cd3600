"""The stresses over a cross-section: through its depth, or about its neutral axis."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from bank.figures.diagrams.conventions import add_heading
from bank.figures.diagrams.plots import area, notable
from bank.figures.diagrams.scales import VALUE_SIZE, Scale
from bank.figures.diagrams.solved import Solved
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import arc, hull, rectangle, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, METAL, PAPER, RESULT
from bank.figures.outlines import cut_of, draw_axis, draw_cut, seen_from
from bank.figures.places import line_of
from bank.figures.rings import round_rings
from bank.figures.scene import Scene, joined
from bank.figures.symbols import dot
from solver.dimensions import STRESS
from solver.expressions.functions import Array
from solver.locales import gettext_noop
from solver.mechanics.model import Forces
from solver.sections.cross_section import CrossSection
from solver.sections.depth import Depth, through_depth
from solver.sections.points import place
from solver.sections.spec import Section, Spot

_DEPTH = 150.0
_REACH = 62.0
_TENSION = gettext_noop("Positive in tension")
_NEUTRAL = gettext_noop("N.A.")


class Loaded(NamedTuple):
    """A section under its forces."""

    title: str
    spec: Section
    section: CrossSection
    forces: Forces
    scale: Callable[[Array], Scale]
    points: Mapping[str, Spot]
    shown: str = "στ"


def member_stresses(solved: Solved) -> Iterator[Drawing]:
    """At the marked points' sections, or else wherever a stress that is asked for is greatest."""
    structure, scene, reader = solved.structure, solved.scene, solved.analysis.reader(solved.case)
    beams = [
        n
        for n in structure.members
        if (s := structure.section_of(n)) and (not s.constants or s.constants.h)
    ]
    places: dict[tuple[str, float], tuple[Array, str]] = {}

    def add(member: str, fraction: Array, symbol: str) -> None:
        key = member, round(float(fraction[0]), 6)
        places[key] = fraction, places.get(key, (fraction, ""))[1] + symbol

    for point in (point for point in structure.points.values() if point.on in beams):
        sheared = point.shear_force or ("tau_V" in scene.reads and reader.section(point.on).shaped)
        add(point.on, scene.value(point.x) / reader.member(point.on).length, "σ" + "τ" * sheared)
    asked = [q for q in ("sigma_t", "sigma_c", "sigma", "tau_V") if q in scene.reads]
    for quantity in () if places else asked or ["sigma"]:
        fit = [n for n in beams if quantity != "tau_V" or reader.section(n).shaped]
        if peaks := {name: reader.peak(name, quantity) for name in fit}:
            member = max(peaks, key=lambda name: float(f"{abs(peaks[name][1][0]):.9g}"))
            add(member, peaks[member][0], "τ" if quantity == "tau_V" else "σ")
    for (member, share), (fraction, shown) in places.items():
        length = reader.member(member).length
        points = {
            name: point
            for name, point in structure.points.items()
            if point.on == member and np.isclose(scene.value(point.x) / length[0], share, atol=1e-6)
        }
        spec, forces = structure.section_of(member), reader.stressing(member, fraction)
        assert spec
        if not (forces.Mz[0] or forces.My[0] or ("τ" in shown and forces.Vy[0])):
            continue  # a uniform stress needs no picture
        if share in (0, 1):
            node = line_of(structure, member)[int(share)]
            where = scene.say(gettext_noop("at %(node)s"), node=scene.label(node) or node)
        else:
            where = solved.distance(member, share)
        span = ", ".join(filter(None, (solved.span(member), where)))
        title = solved.title(gettext_noop("Stresses in %(member)s"), member=span)
        loaded = Loaded(
            title,
            spec,
            reader.section(member),
            forces,
            lambda v: solved.scale(v, STRESS),
            points,
            shown,
        )
        yield from draw_stresses(scene, loaded)


def _levels(scene: Scene, loaded: Loaded) -> dict[str, float]:
    return {
        name: float(
            place(loaded.section, spot, lambda expr: scene.value(expr) + 0 * loaded.forces.N)[0][0]
        )
        for name, spot in loaded.points.items()
    }


def draw_stresses(scene: Scene, loaded: Loaded) -> Iterator[Drawing]:
    if depth := through_depth(loaded.section, loaded.forces, _levels(scene, loaded).values()):
        distinct = np.diff(depth.y[:, 0], prepend=-np.inf) > 1e-12 * np.ptp(depth.y[:, 0])
        depth = Depth(*(values[distinct] for values in depth))
        plots = {"σ": depth.sigma, "τ": depth.tau}
        if plots := {
            s: v for s, v in plots.items() if s in loaded.shown and np.nan_to_num(v[:, 0]).any()
        }:
            yield _through_depth(scene, loaded, depth, plots)
    elif (loaded.forces.My[0] or loaded.forces.Mz[0]) and not loaded.section.free_strains:
        yield from _about_neutral_axis(scene, loaded)


def _through_depth(scene: Scene, loaded: Loaded, depth: Depth, plots: dict[str, Array]) -> Drawing:
    canvas, y = Canvas(), depth.y[:, 0]
    gain = _outline(canvas, scene, loaded.spec, float(np.ptp(y)))
    heights = 1j * gain * (y - (y[0] + y[-1]) / 2)
    left, right, told = canvas.box.left, canvas.box.right, [f"{loaded.title}."]
    for symbol, values in plots.items():
        scale, own = loaded.scale(values.T), values[:, 0]
        own = np.where(np.abs(own) < 1e-6 * np.abs(own).max(), 0, own)
        offsets = own * _REACH / np.abs(own).max()
        axis = right + (62 if offsets.min() < 0 else 36) - min(offsets.min(), 0)
        area(canvas, axis + heights, axis + heights + offsets)
        canvas.line([axis + heights[0], axis + heights[-1]], Pen(1.6))
        written = notable((y - y[0]) / np.ptp(y), own)
        for i in written:
            spot, toward = axis + heights[i] + offsets[i], 2 * np.sign(own[i])
            canvas.label(
                Caption.upright(scale.number(own[i])),
                spot,
                toward=toward,
                size=VALUE_SIZE,
                colour=RESULT,
            )
        canvas.label(
            scale.heading(Caption.symbol(symbol)),
            axis + offsets.mean() + heights[-1] + 14j,
            toward=9j,
        )
        for name, level in _levels(scene, loaded).items():
            value = float(np.interp(level, y, own))
            if value and all(abs(y[i] - level) > 1e-6 * np.ptp(y) for i in written):
                at = axis + np.interp(level, y, heights + offsets)
                dot(canvas, at, RESULT)
                caption = joined([scene.label(name), Caption.upright(scale.number(value))], ": ")
                canvas.label(
                    caption,
                    at,
                    toward=2 * np.sign(value),
                    clearance=2,
                    size=VALUE_SIZE,
                    colour=RESULT,
                )
        right = axis + max(offsets.max(), 0) + 40 * bool(scale.size)
        if scale.size:
            amounts = " → ".join(scale.quantity(own[i]) for i in written)
            told.append(
                scene.say(
                    gettext_noop("From the bottom up, %(stress)s: %(values)s."),
                    stress=symbol,
                    values=amounts,
                )
            )
    with canvas.underneath():
        canvas.lines(
            ([left + heights[i], right - 30 + heights[i]] for i in (0, -1)), Pen(0.5, FAINT, "2 3")
        )
    sigma = depth.sigma[:, 0] if depth.sigma[:, 0].any() else y
    for i in np.flatnonzero(np.diff(sigma > 0))[:1]:
        level = heights[i] + (heights[i + 1] - heights[i]) * sigma[i] / (sigma[i] - sigma[i + 1])
        canvas.line([left - 10 + level, right - 36 + level], CENTRE_LINE)
        canvas.label(
            Caption.upright(scene.say(_NEUTRAL)),
            left - 10 + level,
            toward=-3,
            size=SMALL,
            colour=FAINT,
        )
    remarks = [_TENSION] * ("σ" in plots) + [gettext_noop("The shear stress is VQ/Ib, in size")] * (
        "τ" in plots
    )
    add_heading(canvas, Caption(), *map(scene.say, remarks), below=True)
    return canvas.finish(loaded.title, " ".join(told))


def _outline(canvas: Canvas, scene: Scene, spec: Section, depth: float) -> float:
    """To scale, about the middle of its depth. Returns the pixels to a metre."""
    if cut := cut_of(scene, spec, _DEPTH, to_scale=True):
        # A wide, shallow section is drawn larger, so that its depth can be read.
        larger = min(max(1, 95 / cut.box.height), 1.3)
        cut = cut_of(scene, spec, _DEPTH * larger, to_scale=True) or cut
        draw_cut(canvas, cut)
        return cut.box.height / depth
    gain, rings = 0.8 * _DEPTH / depth, round_rings(scene, "", spec)
    for ring in rings:
        outside = arc(0, gain * ring.outer / 2, 0.5j * gain * ring.outer)
        canvas.polygon(outside, METAL)
        canvas.hatch(outside, spacing=4.5)
        if ring.inner:
            canvas.circle(0, gain * ring.inner / 2, PAPER)
    if not rings:  # a section of no given shape: a slice of the beam, from the side
        canvas.polygon(rectangle(0, 14, 0.5j * gain * depth), METAL)
    return gain


def _about_neutral_axis(scene: Scene, loaded: Loaded) -> Iterator[Drawing]:
    """For unsymmetric bending: the stress at each outer corner, and the line where it is zero."""
    section, forces, canvas = loaded.section, loaded.forces, Canvas()
    if not (
        cut := cut_of(scene, loaded.spec, _DEPTH, to_scale=True, hand=seen_from(scene, loaded.spec))
    ):
        return
    draw_cut(canvas, cut)
    centroid, zero = cut.shape.centroid, 0 * forces.N
    corners = hull(point for outer, *_ in cut.shape.pieces.values() for point in outer)
    stresses = np.array(
        [
            section.stress(forces, zero + (c - centroid).imag, zero + (c - centroid).real).sigma
            for c in corners
        ]
    )
    known = np.flatnonzero(np.isfinite(stresses[:, 0]))
    if len(known) > 8:  # a curved outline
        known = known[[stresses[known, 0].argmin(), stresses[known, 0].argmax()]]
    if not known.size:
        return
    scale = loaded.scale(stresses[known].T)
    draw_axis(canvas, cut.box, cut(centroid), 1j, "y")
    draw_axis(canvas, cut.box, cut(centroid), cut.hand, "z")
    stretch, slope = section.strain(section.inwards(forces))
    rise_y, rise_z = (float(rate[0]) for rate in section.placing.outwards(*slope))
    gain, uphill = (
        abs(cut(corners[0]) - cut(corners[1])) / abs(corners[0] - corners[1]),
        complex(cut.hand * rise_z, rise_y),
    )
    through, way = (
        cut(centroid) - gain * float(stretch[0]) * uphill / abs(uphill) ** 2,
        1j * unit(uphill),
    )
    if abs(through) < _DEPTH:
        reach = max(abs((corner / way).real) for corner in cut.box.corners) + 22
        canvas.line([through - reach * way, through + reach * way], Pen(1.5, RESULT, "8 4"))
        canvas.label(
            Caption.upright(scene.say(_NEUTRAL)),
            through + reach * way,
            toward=2 * way,
            size=SMALL,
            colour=RESULT,
        )
    for index in known:
        at, value = cut(corners[index]), float(stresses[index, 0])
        dot(canvas, at, RESULT)
        text = "+" * (value > 0) + (scale.number(value) or "−" * (value < 0))
        canvas.label(
            Caption.upright(text),
            at,
            toward=2 * unit(at),
            clearance=3,
            size=VALUE_SIZE,
            colour=RESULT,
        )
    add_heading(canvas, scale.heading(Caption.symbol("σ")), scene.say(_TENSION))
    extremes = " … ".join(scale.quantity(pick(stresses[known, 0])) for pick in (min, max))
    yield canvas.finish(loaded.title, f"{loaded.title}{f': {extremes}' * bool(scale.size)}.")

"""Which distances and angles a figure gives, worked out from the nodes' coordinates."""

from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np

from bank.figures.dimension_lines import Chain, Measure, draw_angle, draw_chain, draw_dimension
from bank.figures.drafting.canvas import THIN, Canvas
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, skew
from bank.figures.places import Mark, line_of, marks
from bank.figures.scene import Scene
from bank.figures.spec import Place, Span, Triple
from bank.figures.terms import Sum, polar
from bank.figures.view import AXES, Vector, length, normalised, parallel
from solver.expressions.tree import Apply, Expr


def offsets(scene: Scene, start: Place, end: Place) -> list[Sum]:
    pairs = zip(scene.coordinates(start), scene.coordinates(end), strict=True)
    return [Sum.of(b) - Sum.of(a) for a, b in pairs]


def polar_form(components: list[Sum]) -> tuple[Sum, Expr, int] | None:
    """A length, an angle and the axis that it is measured from, if they are written that way."""
    used = [axis for axis, component in enumerate(components) if component]
    for along, across in (used, used[::-1]) if len(used) == 2 else ():
        if found := polar(components[along], components[across]):
            return *found, along
    return None


def distance(scene: Scene, start: Place, end: Place) -> Sum | None:
    components = offsets(scene, start, end)
    used = [component for component in components if component]
    if len(used) == 1:
        return used[0] if scene.amount(used[0]) >= 0 else -used[0]
    found = polar_form(components)
    return found[0] if found else None


def dimension_caption(scene: Scene, span: Span) -> Caption:
    if span.label is None:
        return scene.formula(distance(scene, span.start, span.end))
    return scene.wording(span.label)


def overridden(scene: Scene, start: Place, end: Place) -> Caption | None:
    for span in scene.figure.dimensions:
        if {span.start, span.end} == {start, end} and span.label is not None:
            return scene.wording(span.label)
    return None


def draw_measures(canvas: Canvas, layout: Layout) -> None:
    scene, view = layout.scene, layout.view
    for angle in scene.figure.angles:
        ways = scene.vector(angle.start), scene.vector(angle.end)
        draw_angle(canvas, view, layout.position(angle.at), *ways, scene.wording(angle.label))
    measures = []
    for span in scene.figure.dimensions:
        start, end = layout.position(span.start), layout.position(span.end)
        if (caption := dimension_caption(scene, span)) and span.in_place:
            tick = 18j * unit(view(end - start))
            canvas.lines([view(tip) - tick, view(tip) + tick] for tip in (start, end))
            draw_dimension(canvas, view(start), view(end), caption, 1 + 1j)
        elif caption:
            measures.append(Measure(start, end, caption))
    if not scene.figure.plates:
        _draw_skew_angles(canvas, layout)
        _draw_radii(canvas, layout)
        measures += _on_slants(layout)
        if view.flat:
            for alternatives in _outside(layout):
                draw_chain(canvas, view, alternatives)
        else:
            measures += _derived(layout)
    chains: dict[object, list[Chain]] = {}
    for chain in _in_line([m for m in measures if abs(view(m.end - m.start)) > 1]):
        chains.setdefault(_signature(chain), []).append(chain)
    for alternatives in chains.values():
        draw_chain(canvas, view, alternatives, on_top=bool(scene.figure.plates))


def _draw_skew_angles(canvas: Canvas, layout: Layout) -> None:
    scene = layout.scene
    for name in layout.members:
        member = layout.structure.members[name]
        found = None if member.curved else polar_form(offsets(scene, member.start, member.end))
        if found and all(angle.at != member.start for angle in scene.figure.angles):
            _, angle, axis = found
            start, end = layout.ends(name)
            reference = np.eye(3)[axis] * np.sign((end - start)[axis] * np.cos(scene.value(angle)))
            if caption := scene.formula(angle):
                draw_angle(canvas, layout.view, start, reference, end - start, caption)


def _draw_radii(canvas: Canvas, layout: Layout) -> None:
    """From an arc's centre to its middle."""
    scene, told = layout.scene, set()
    for name in layout.members:
        member = layout.structure.members[name]
        if member.centre and (radius := distance(scene, member.centre, member.start)) not in told:
            told.add(radius)
            if caption := scene.formula(radius):
                centre, rim = (
                    layout.view(layout.position(member.centre)),
                    layout.view(layout.point(name, 0.4)),
                )
                canvas.lines([centre - 5 * way, centre + 5 * way] for way in (1, 1j))
                canvas.arrow([centre, rim - layout.radius(name) * unit(rim - centre)], THIN, 8)
                canvas.label(caption, (centre + rim) / 2, toward=1j * unit(rim - centre))


def _inside(layout: Layout) -> dict[Mark, Triple | None]:
    """Each mark that is drawn, with its coordinates unless it is on a slanting member."""
    scene, found = layout.scene, dict[Mark, Triple | None]()
    for mark in marks(layout.structure):
        if layout.through(layout.position(mark)):
            way = normalised(np.subtract(*map(scene.vector, mark.line[::-1])))
            x, y, z = (
                Apply("+" if share > 0 else "-", (own, mark.distance)) if abs(share) > 0.5 else own
                for own, share in zip(scene.coordinates(mark.line[0]), way, strict=True)
            )
            found[mark] = None if skew(way) else (x, y, z)
    return found


def _on_slants(layout: Layout) -> Iterator[Measure]:
    """What is measured along a slanting member: its marks, and in a side view its given length."""
    scene = layout.scene
    for mark, place in _inside(layout).items():
        if place is None and (caption := scene.formula(mark.distance)):
            yield Measure(layout.position(mark.line[0]), layout.position(mark), caption)
    for start, end in _polar(layout) if layout.view.flat else ():
        if not _given(scene, start, end) and (
            caption := scene.formula(distance(scene, start, end))
        ):
            yield Measure(layout.position(start), layout.position(end), caption)


def _given(scene: Scene, start: Place, end: Place) -> bool:
    return any({span.start, span.end} == {start, end} for span in scene.figure.dimensions)


def _lines(layout: Layout, *, curved: bool = False) -> list[tuple[str, str]]:
    """The ends of the members that are drawn whole."""
    structure = layout.structure
    whole = (name for name, extent in layout.members.items() if extent == (0, 1))
    return [line_of(structure, n) for n in whole if bool(structure.members[n].centre) == curved]


def _polar(layout: Layout) -> list[tuple[str, str]]:
    """Members that are given by a length and an angle."""
    return [line for line in _lines(layout) if polar_form(offsets(layout.scene, *line))]


def _plainest(
    places: Iterable[Place],
    fixed: Iterable[tuple[Place, Place]],
    pairs: Iterable[tuple[Place, Place]],
) -> Iterator[tuple[Place, Place]]:
    """Those of the pairs, in order, that fix something new."""
    group = {place: {place} for place in places}
    for (a, b), new in (*((pair, False) for pair in fixed), *((pair, True) for pair in pairs)):
        if a in group and b in group and b not in group[a]:
            merged = group[a] | group[b]
            group |= dict.fromkeys(merged, merged)
            if new:
                yield a, b


def _outside(layout: Layout) -> Iterator[list[Chain]]:
    """In a side view, a chain along each axis: on one side of the structure or on the other."""
    scene, view = layout.scene, layout.view
    places: list[Place] = [*layout.nodes, *filter(None, _inside(layout).values())]
    at = {place: layout.position(place) for place in places}
    fixed: list[tuple[Place, Place]] = [*_polar(layout), *_lines(layout, curved=True)]
    fixed += [gears.between for gears in layout.structure.gears.values() if not gears.teeth]
    axes = [i for i, axis in enumerate(AXES.values()) if abs(view(axis)) > 0.1]
    for i, across in (axes, axes[::-1]):
        levels = {place: Sum.of(scene.coordinates(place)[i]) for place in places}
        sizes = {(a, b): levels[b] - levels[a] for a, b in combinations(places, 2)}
        given = [
            (s.start, s.end)
            for s in scene.figure.dimensions
            if {s.start, s.end} <= set(at)
            and (s.label == "" or parallel(at[s.end] - at[s.start], np.eye(3)[i]))
        ]
        pairs = sorted(
            sizes, key=lambda p: (len(sizes[p].terms), round(abs((at[p[1]] - at[p[0]])[i]), 3))
        )
        found = [
            (a, b, caption)
            for a, b in _plainest(places, [*fixed, *given], pairs)
            if abs((at[b] - at[a])[i]) > 1
            and (caption := scene.formula(sizes[a, b] if at[b][i] > at[a][i] else -sizes[a, b]))
        ]
        sides = [sign * np.eye(3)[across] for sign in (-1, 1) if found]
        yield [[_set_out(at, i, side, *measure) for measure in found] for side in sides]


def _set_out(
    at: dict[Place, Vector], axis: int, side: Vector, a: Place, b: Place, caption: Caption
) -> Measure:
    """Along that edge of the structure, and reaching back to the nearest places level with them."""

    def outermost(positions: Iterable[Vector]) -> Vector:
        return max(positions, key=lambda position: float(position @ side))

    first, last = (
        outermost(p for p in at.values() if abs(p[axis] - at[end][axis]) < 1e-6) for end in (a, b)
    )
    start, end = (root + side * ((outermost(at.values()) - root) @ side) for root in (first, last))
    return Measure(start, end, caption, side, (first, last))


def _derived(layout: Layout) -> Iterator[Measure]:
    """In space, along each line of members, the simplest distances that fix every node."""
    scene = layout.scene
    inside = {mark: place for mark, place in _inside(layout).items() if place}
    places: list[Place] = [*layout.nodes, *inside.values()]
    at = {place: layout.position(place) for place in places}
    lines = _lines(layout)
    pairs: list[tuple[Place, Place]] = [*lines]
    for first, second in combinations(lines, 2):
        outer = {*first} ^ {*second}
        if len(outer) == 2 and parallel(at[first[1]] - at[first[0]], at[second[1]] - at[second[0]]):
            pairs.append((min(outer), max(outer)))
    pairs += [(node, place) for mark, place in inside.items() for node in mark.line if node in at]
    pairs += [(inside[a], inside[b]) for a, b in combinations(inside, 2) if a.line == b.line]
    sizes = {pair: distance(scene, *pair) for pair in pairs}

    def plainness(pair: tuple[Place, Place]) -> tuple[int, float]:
        size = sizes[pair]
        return len(size.terms) if size else 9, length(at[pair[1]] - at[pair[0]])

    fixed = [(a, b) for a, b in combinations(at, 2) if length(at[a] - at[b]) < 1e-6]
    fixed += [(span.start, span.end) for span in scene.figure.dimensions]
    for start, end in _plainest(at, fixed, sorted(sizes, key=plainness)):
        if (size := sizes[start, end]) is None:
            yield from _by_components(scene, start, end, at[start], at[end])
        elif caption := scene.formula(size):
            yield Measure(at[start], at[end], caption)


def _by_components(
    scene: Scene, start: Place, end: Place, a: Vector, b: Vector
) -> Iterator[Measure]:
    for axis, component in zip(AXES.values(), offsets(scene, start, end), strict=True):
        corner = a + axis * ((b - a) @ axis)
        if caption := scene.formula(component if scene.amount(component) >= 0 else -component):
            yield Measure(a, corner, caption)
        a = corner


def _in_line(measures: list[Measure]) -> list[list[Measure]]:
    chains: list[list[Measure]] = []
    for measure in measures:
        for chain in chains:
            axis = normalised(chain[0].end - chain[0].start)
            spans = (end - chain[0].start for end in (measure.start, measure.end))
            if all(length(span - (span @ axis) * axis) < 1e-3 for span in spans):
                chain.append(measure)
                break
        else:
            chains.append([measure])
    return chains


def _signature(chain: Chain) -> object:
    """Equal for parallel chains that say the same."""
    axis = np.abs(normalised(chain[0].end - chain[0].start)).round(6)
    spans = (
        (frozenset(round(float(e @ axis)) for e in (m.start, m.end)), m.caption) for m in chain
    )
    return tuple(axis), frozenset(spans)

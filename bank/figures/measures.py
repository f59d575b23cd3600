"""Which distances and angles a figure gives, worked out from the nodes' coordinates."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from bank.figures.dimension_lines import Chain, Measure, draw_angle, draw_chain, draw_dimension
from bank.figures.drafting.canvas import Canvas
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout
from bank.figures.scene import Scene
from bank.figures.spec import Place, Span
from bank.figures.terms import Sum, polar
from bank.figures.view import AXES, Vector, length, normalised, parallel
from solver.expressions.tree import Expr


def offsets(scene: Scene, start: Place, end: Place) -> list[Sum]:
    pairs = zip(scene.coordinates(start), scene.coordinates(end), strict=True)
    return [Sum.of(b) - Sum.of(a) for a, b in pairs]


def skew(components: list[Sum]) -> tuple[Sum, Expr, int] | None:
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
    found = skew(components)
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
        measures += _derived(layout)
    chains: dict[object, list[Chain]] = {}
    for chain in _in_line([m for m in measures if abs(view(m.end - m.start)) > 1]):
        chains.setdefault(_signature(chain), []).append(chain)
    for alternatives in chains.values():
        draw_chain(canvas, view, alternatives, on_top=bool(scene.figure.plates))


def _draw_skew_angles(canvas: Canvas, layout: Layout) -> None:
    scene = layout.scene
    for name, member in layout.structure.members.items():
        found = skew(offsets(scene, member.start, member.end))
        if found and all(angle.at != member.start for angle in scene.figure.angles):
            _, angle, axis = found
            start, end = layout.ends(name)
            reference = np.eye(3)[axis] * np.sign((end - start)[axis] * np.cos(scene.value(angle)))
            if caption := scene.formula(angle):
                draw_angle(canvas, layout.view, start, reference, end - start, caption)


def _derived(layout: Layout) -> Iterator[Measure]:
    """Along each line of members, the simplest distances that fix every node."""
    scene, members = layout.scene, layout.structure.members.values()
    at = {node: layout.position(node) for node in layout.structure.nodes}
    pairs = [(m.start, m.end) for m in members]
    joined = {frozenset(pair) for pair in pairs}
    for first, second in combinations(members, 2):
        outer = {first.start, first.end} ^ {second.start, second.end}
        if len(outer) == 2 and parallel(
            at[first.end] - at[first.start], at[second.end] - at[second.start]
        ):
            pairs += [(min(outer), max(outer))] * (outer not in joined)
    sizes = {pair: distance(scene, *pair) for pair in pairs}

    def plainness(pair: tuple[str, str]) -> tuple[int, float]:
        size = sizes[pair]
        return len(size.terms) if size else 9, length(at[pair[1]] - at[pair[0]])

    # Nodes that coincide are fixed together.
    group = {node: {n for n in at if length(at[n] - at[node]) < 1e-6} for node in at}
    given = [(s.start, s.end) for s in scene.figure.dimensions if {s.start, s.end} <= set(at)]
    for a, b in (*given, *sorted(sizes, key=plainness)):
        start, end = str(a), str(b)
        if end in group[start]:
            continue
        merged = group[start] | group[end]
        group |= dict.fromkeys(merged, merged)
        if (a, b) in given:
            continue
        if (size := sizes[start, end]) is None:
            yield from _by_components(scene, start, end, at[start], at[end])
        elif caption := scene.formula(size):
            yield Measure(at[start], at[end], caption)


def _by_components(scene: Scene, start: str, end: str, a: Vector, b: Vector) -> Iterator[Measure]:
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

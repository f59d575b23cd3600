"""The figure in words, for a reader who cannot see it."""

from collections.abc import Iterator

import numpy as np

from bank.figures.actions import actions
from bank.figures.drafting.lettering import Caption
from bank.figures.facts import fact, section_facts
from bank.figures.measures import dimension_caption, distance, offsets, overridden, polar_form
from bank.figures.scene import Scene, joined
from bank.figures.spec import Place, Triple
from bank.figures.terms import Sum
from bank.figures.view import Vector, normalised
from solver.expressions.tree import Expr
from solver.locales import gettext_noop
from solver.structures.elements import RIGIDITIES
from solver.structures.spec import Structure

_SUPPORTS = {
    "clamp": gettext_noop("%(node)s is clamped."),
    "pin": gettext_noop("%(node)s is pinned."),
    "ball": gettext_noop("%(node)s is held by a ball joint."),
    "bearing": gettext_noop("%(node)s runs in a bearing."),
    "prop": gettext_noop("%(node)s rests on a support that holds it along %(axis)s."),
    "roller": gettext_noop("%(node)s is on a roller that holds it along %(axis)s."),
}
_HEAT = {
    "heat": gettext_noop("The temperature of %(place)s rises by %(size)s."),
    "heat_top": gettext_noop("The temperature of the top of %(place)s rises by %(size)s."),
    "heat_bottom": gettext_noop("The temperature of the bottom of %(place)s rises by %(size)s."),
}
_ACTIONS = {
    "F": gettext_noop("A force %(size)s acts at %(place)s along %(way)s."),
    "M": gettext_noop("A couple %(size)s acts at %(place)s about %(way)s."),
    "u": gettext_noop("%(place)s is moved by %(size)s along %(way)s."),
    "r": gettext_noop("%(place)s is turned by %(size)s about %(way)s."),
    "q": gettext_noop("A distributed load %(size)s acts on %(place)s along %(way)s."),
    "t": gettext_noop("A distributed torque %(size)s acts on %(place)s."),
}


def describe(scene: Scene) -> str:
    if scene.figure.description:
        return scene.figure.description(scene.locale)
    sentences = []
    if scene.structure and not scene.figure.plates:
        sentences.append(scene.say(gettext_noop("The y axis points up.")))
        for part in (_members, _supports, _links, _loads):
            sentences += part(scene, scene.structure)
    return " ".join([*sentences, *_additions(scene)])


def _place(scene: Scene, place: Place) -> str:
    if isinstance(place, str):
        return str(scene.label(place)) or place
    return "(" + "; ".join(str(scene.formula(expr)) or "0" for expr in place) + ")"


def _way(scene: Scene, direction: Triple) -> str:
    return _axis(scene.vector(direction)) or _place(scene, direction)


def _axis(direction: Vector) -> str:
    for axis, component in zip("xyz", normalised(direction), strict=True):
        if abs(component) > 1 - 1e-9:
            return "+−"[bool(component < 0)] + axis
    return ""


def _span(scene: Scene, start: Place, end: Place) -> str:
    return f"{_place(scene, start)}–{_place(scene, end)}"


def _members(scene: Scene, structure: Structure) -> Iterator[str]:
    for name, member in structure.members.items():
        components = offsets(scene, member.start, member.end)
        ways = [
            "+−"[scene.amount(c) < 0] + axis for axis, c in zip("xyz", components, strict=True) if c
        ]
        facts = [scene.say(gettext_noop("along %(way)s"), way=", ".join(ways))]
        if found := polar_form(components):
            angle = gettext_noop("at an angle %(angle)s to %(axis)s")
            facts.append(scene.say(angle, angle=scene.formula(found[1]), axis="xyz"[found[2]]))
        size = overridden(scene, member.start, member.end)
        if size is None and (total := distance(scene, member.start, member.end)) is None:
            size = joined(scene.formula(abs(c)) for c in components)
        facts += fact(
            scene, gettext_noop("length %(a)s"), scene.formula(total) if size is None else size
        )
        if member.rigid:
            facts.append(scene.say(gettext_noop("rigid")))
        if structure.is_tie(name):
            tie = fact(scene, gettext_noop("a tie of area %(a)s"), structure.area_of(name))
            facts += tie or [scene.say(gettext_noop("pinned at both ends"))]
        for message, point in (
            (gettext_noop("an arc about %(a)s"), member.centre),
            (gettext_noop("an arc through %(a)s"), member.through),
        ):
            facts += [scene.say(message, a=_place(scene, point))] if point else []
        facts += _misfit(
            scene,
            member.short_by,
            gettext_noop("too short by %(a)s"),
            gettext_noop("too long by %(a)s"),
        )
        if section := structure.section_of(name):
            facts += section_facts(scene, section)
        rigidities = joined(scene.formula(structure.rigidity_of(name, key)) for key in RIGIDITIES)
        facts += fact(scene, gettext_noop("rigidity %(a)s"), rigidities)
        facts += fact(scene, gettext_noop("modulus %(a)s"), member.G or member.E)
        joint = (
            gettext_noop("with a hinge at %(a)s")
            if structure.plane
            else gettext_noop("with a ball joint at %(a)s")
        )
        for node in member.hinge:
            facts += fact(scene, joint, scene.label(node))
        title = _span(scene, member.start, member.end)
        if label := scene.label(name, Caption()):
            title += f" ({label})"
        yield scene.say(
            gettext_noop("Member %(name)s: %(facts)s."), name=title, facts=", ".join(facts)
        )


def _misfit(scene: Scene, short_by: Expr | None, short: str, long: str) -> list[str]:
    if short_by and Sum.of(short_by).negative:
        return fact(scene, long, scene.size(short_by))
    return fact(scene, short, short_by)


def _supports(scene: Scene, structure: Structure) -> Iterator[str]:
    for node, support in structure.supports.items():
        name = _place(scene, node)
        if support.angle:
            message = gettext_noop(
                "%(a)s is on a roller whose track is turned anticlockwise by %(b)s."
            )
            yield scene.say(message, a=name, b=scene.formula(support.angle) or "?")
            continue
        if support.type and not (support.free or support.hold):
            yield scene.say(_SUPPORTS[support.type], node=name, axis=support.side[1])
            continue
        for kind, message in (
            ("u", gettext_noop("%(node)s cannot move along %(axes)s.")),
            ("r", gettext_noop("%(node)s cannot turn about %(axes)s.")),
        ):
            if axes := [freedom[1] for freedom in support.held if freedom[0] == kind]:
                yield scene.say(message, node=name, axes=", ".join(axes))
    for node in structure.hinges:
        yield scene.say(gettext_noop("There is a hinge at %(node)s."), node=_place(scene, node))
    for gears in structure.gears.values():
        ends = (Caption.upright(_place(scene, node)) for node in gears.between)
        yield from fact(scene, gettext_noop("A gear at %(a)s meshes with one at %(b)s."), *ends)
        for message, sizes in (
            (gettext_noop("Their radii are %(a)s and %(b)s."), gears.radii),
            (gettext_noop("Their diameters are %(a)s and %(b)s."), gears.diameters),
            (gettext_noop("They have %(a)s and %(b)s teeth."), gears.teeth),
        ):
            yield from fact(scene, message, *sizes) if sizes else ()
    for node in structure.discs:
        yield scene.say(
            gettext_noop("There is a rigid disc at %(node)s."), node=_place(scene, node)
        )
    for node, pulley in structure.pulleys.items():
        hub = Caption.upright(_place(scene, node))
        yield from fact(
            scene, gettext_noop("%(a)s carries a pulley of radius %(b)s."), hub, pulley.radius
        )
        yield from fact(
            scene, gettext_noop("%(a)s carries a pulley of diameter %(b)s."), hub, pulley.diameter
        )
    if scene.figure.motor:
        yield scene.say(
            gettext_noop("A motor drives %(node)s."), node=_place(scene, scene.figure.motor)
        )


def _links(scene: Scene, structure: Structure) -> Iterator[str]:
    for spring in structure.springs.values():
        node = _span(scene, spring.at, spring.to) if spring.to else _place(scene, spring.at)
        message = (
            gettext_noop("A spring %(k)s at %(node)s resists turning about %(way)s.")
            if spring.about
            else gettext_noop("A spring %(k)s is on the %(way)s side of %(node)s.")
        )
        yield scene.say(
            message, k=scene.formula(spring.k), node=node, way=_sign(spring.about or spring.side)
        )
        yield from _misfit(
            scene,
            spring.short_by,
            gettext_noop("It is too short by %(a)s."),
            gettext_noop("It is too long by %(a)s."),
        )
    for stop in structure.stops.values():
        message = gettext_noop("A stop is on the %(way)s side of %(node)s.")
        yield scene.say(message, way=_sign(stop.side), node=_place(scene, stop.at))
        yield from fact(scene, gettext_noop("The gap is %(a)s."), stop.gap)
    for coupling in structure.couplings.values():
        ends = (Caption.upright(_place(scene, node)) for node in coupling.between)
        yield from fact(scene, gettext_noop("A coupling joins %(a)s and %(b)s."), *ends)
        yield from fact(scene, gettext_noop("Its play is %(a)s each way."), coupling.play)
        yield from fact(scene, gettext_noop("Its misfit is %(a)s."), coupling.misfit)


def _sign(side: str | None) -> str:
    return (side or "").replace("-", "−")


def _loads(scene: Scene, structure: Structure) -> Iterator[str]:
    for action in actions(scene, structure):
        load = action.load
        place = _place(scene, load.at) if load.at else _span(scene, *structure.line_of(load))
        way = (
            _axis(action.way)
            or "(" + "; ".join("0+−"[int(s)] for s in np.sign(action.way.round(9))) + ")"
        )
        size = joined((c or Caption.upright("0") for c in action.captions), " … ")
        yield scene.say(
            _HEAT.get(action.component) or _ACTIONS[action.component[0]],
            size=size,
            place=place,
            way=way,
        )
        origin = Caption.upright(_place(scene, structure.line_of(load)[0]))
        yield from fact(scene, gettext_noop("It acts at %(a)s from %(b)s."), load.x, origin)
        yield from fact(scene, gettext_noop("It starts at %(a)s from %(b)s."), load.start, origin)
        yield from fact(scene, gettext_noop("It ends at %(a)s from %(b)s."), load.end, origin)
        yield from fact(scene, gettext_noop("Its angle from x is %(a)s."), load.angle)
        yield from fact(scene, gettext_noop("It is a weight that falls %(a)s."), load.drop)
        if load.projected:
            yield scene.say(gettext_noop("It is given per length of the member's projection."))
        if load.rim:
            message = gettext_noop("It pulls on the %(way)s side of the pulley.")
            yield scene.say(message, way=_sign(load.rim))
    for name, point in structure.points.items():
        if label := scene.label(name):
            member = structure.members[point.on]
            yield scene.say(
                gettext_noop("Point %(name)s is at %(place)s in the axes of member %(member)s."),
                name=label,
                place=_place(scene, (point.x, point.y, point.z)),
                member=_span(scene, member.start, member.end),
            )


def _additions(scene: Scene) -> Iterator[str]:
    figure = scene.figure
    for plate in figure.plates:
        corners = ", ".join(_place(scene, corner) for corner in plate.corners)
        yield scene.say(gettext_noop("A plate has corners at %(places)s."), places=corners)
    for bolt in figure.bolts:
        name, place = scene.wording(bolt.label), _place(scene, bolt.at)
        yield scene.say(gettext_noop("Bolt %(name)s is at %(place)s."), name=name, place=place)
    for bed in figure.beds:
        message = gettext_noop("An elastic bed %(k)s lies under %(place)s.")
        yield scene.say(message, k=scene.wording(bed.label), place=_span(scene, bed.start, bed.end))
    for arrow in figure.arrows:
        yield scene.say(
            _ACTIONS["M" if arrow.moment else "q" if arrow.to else "F"],
            size=scene.wording(arrow.label),
            place=_span(scene, arrow.at, arrow.to) if arrow.to else _place(scene, arrow.at),
            way=_way(scene, arrow.force or arrow.moment or scene.coordinates(arrow.at)),
        )
    for span in figure.dimensions:
        ends = Caption.upright(_span(scene, span.start, span.end))
        size = dimension_caption(scene, span)
        yield from fact(scene, gettext_noop("The distance %(a)s is %(b)s."), ends, size)
    for angle in figure.angles:
        yield scene.say(
            gettext_noop("The angle from %(start)s to %(end)s is %(size)s."),
            start=_way(scene, angle.start),
            end=_way(scene, angle.end),
            size=scene.wording(angle.label),
        )

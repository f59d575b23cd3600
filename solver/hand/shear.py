"""Jourawski's VQ/Ib: the first moment and the width of a section at a level."""

from solver.hand.laws import Holds, by_cases, law, span, summed
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added, gathered
from solver.hand.rectangles import outermost
from solver.hand.sections import Shape
from solver.hand.walls import ACROSS
from solver.hand.writing import call, intact, magnitude, size
from solver.sections.layouts import WEBS

BENDING = {"y": "Mz", "z": "My"}
"""The moment that goes with a shear force along each axis."""
_PEAKS = {
    "rectangle": "3*V/(2*A)",
    "round": "4*V/(3*A)",
    "thin_tube": "2*V/A",
    "slit_tube": "4*V/A",
}


def moment_beyond(shape: Shape, axis: str, level: Poly, side: int, about: Poly) -> Poly:
    """The first moment of the area above (1) or below (-1) a level. Both are from the edge."""

    def formula(holds: Holds) -> Poly:
        terms, beyond = [], ">=" if side > 0 else "<="
        for name, box in shape.boxes.items():
            far, b = box.edge(axis, side), intact(box.width(axis))
            if holds(box.edge(axis, -side), beyond, level):
                arm = span((shape.place(name, axis) - about) * side)
                term = law(shape.book, "A*d", A=shape.area(name), d=arm)
            elif not holds(level, beyond, far):
                depth, arms = (span(d * side) for d in (far - level, far + level - 2 * about))
                text = "b*depth**2/2" if level.equals(about) else "b*depth*(arms/2)"
                term = law(shape.book, text, b=b, depth=depth, arms=arms)
            else:
                continue
            terms.append(law(shape.book, "E*term", E=shape.weight(name), term=term))
        return summed(gathered(terms))

    return by_cases(formula)


def first_moment(shape: Shape, y: Poly, axis: str = "y", point: str = "", part: str = "") -> Poly:
    """Of the area beyond a level, which is measured from the centroid. Moduli weigh materials.

    A profile's fillets count all along its web, and at its very end if `part` is the web.
    """
    cut = Phrase("the point", point=point) if point else Phrase("the level", level=y)
    cut = Phrase("it") if y.vanishes else cut
    name = "_".join(filter(None, ["Q", "E" * shape.composite, point]))
    if shape.rings:
        return shape.let(name, _of_ring(shape, y), say="constant Q", side=Phrase("y 1"), cut=cut)
    centroid = shape.centroid(axis)
    if shape.spec.profile and (axis == "y") != bool(shape.quarter_turns % 2):
        web = shape.boxes["web"]
        reach = web.depth(axis).values / 2 * (1 + 1e-6 if part == "web" else 1 - 1e-6)
        if (abs(y.values) < reach).all():
            Z, t = shape.listed(f"Z{ACROSS[axis]}"), web.width(axis)
            Q = law(shape.book, "Z/2 - t*y**2/2", Z=Z, t=t, y=y)
            return shape.let(name, Q, say="Q in the web" if y else "half of Z")
    sides = (1, -1) if y.values.mean() >= 0 else (-1, 1)
    ways = {side: moment_beyond(shape, axis, centroid + y, side, centroid) for side in sides}
    side = min(ways, key=lambda each: size(ways[each]))
    say = "weighted Q" if shape.composite else "constant Q"
    return shape.let(name, ways[side], say=say, side=Phrase(f"{axis} {side}"), cut=cut)


def _of_ring(shape: Shape, y: Poly) -> Poly:
    if y.vanishes:
        return shape.of_ring("Q")
    if not shape.spec.round:
        raise Underivable("The first moment of a tube is worked by hand only at its centre.")
    return law(shape.book, "2*sqrt(R**2 - y**2)**3/3", R=shape.radius(), y=y)


def first_moment_of(shape: Shape, part: str) -> Poly:
    """Of one plate or wall; of the greater, if it names two."""
    name = max(shape.pieces(part), key=lambda each: abs(shape.arm(each, "y").values).mean())
    arm = magnitude(shape.arm(name, "y"))
    Q = law(shape.book, "E*A*d", E=shape.weight(name), A=shape.area(name), d=arm)
    if shape.composite:
        return shape.let("Q_E", Q, name, "weighted Q of a part")
    return shape.let("Q", Q, name, "Q of a part")


def width(shape: Shape, y: Poly, axis: str, part: str = "") -> Poly:
    """Where it changes at that level, the lesser; with a part, on the side where that part is."""
    level = shape.centroid(axis) + y

    def formula(holds: Holds) -> Poly:
        widths = []
        for lower, upper in (("<=", ">"), ("<", ">=")):
            cut = [
                name
                for name, box in shape.boxes.items()
                if holds(box.edge(axis, -1), lower, level)
                and holds(box.edge(axis, 1), upper, level)
            ]
            if own := [name for name in cut if name in shape.pieces(part)]:
                stiffest = max(map(shape.weight, own), key=lambda E: E.values.mean())
                widths.append(
                    added(shape.boxes[n].width(axis) * shape.weight(n) / stiffest for n in cut)
                )
        return intact(outermost(widths, -1))

    return by_cases(formula)


def bending_constant(shape: Shape, axis: str) -> Poly:
    """What divides V Q: I, or EI where Q is weighted by the moduli."""
    if shape.skew:
        raise Underivable(
            "With a product of inertia, shear at a point or level is not worked by hand."
        )
    moment = BENDING[axis]
    return shape.rigidity(moment) if shape.composite else shape.constant(f"I{moment[1]}")


def jourawski(shape: Shape, V: Poly, y: Poly, axis: str, part: str = "", point: str = "") -> Poly:
    if not (Q := first_moment(shape, y, axis, point, part)):
        return ZERO
    I, b = bending_constant(shape, axis), width(shape, y, axis, part)
    return law(shape.book, "V*Q/(I*b)", V=V, Q=Q, I=I, b=b)


def along_flange(
    shape: Shape, V: Poly, name: str, axis: str, length: Poly, point: str = ""
) -> Poly:
    """In a wall that lies across the force, at this length from where its flow is zero."""
    t, arm = shape.walls.walls[name].thickness, magnitude(shape.arm(name, axis))
    moment = law(shape.book, "s*t*d", s=intact(length), t=t, d=arm)
    say = "Q from the middle" if shape.spec.box else "Q from the tip"
    to = Phrase("the point", point=point) if point else Phrase("the web")
    Q = shape.let(f"Q_{point or 's'}", moment, say=say, to=to)
    return law(shape.book, "V*Q/(I*t)", V=V, Q=Q, I=bending_constant(shape, axis), t=t)


def shear_flow(shape: Shape, V: Poly, Q: Poly) -> Poly:
    return law(shape.book, "V*Q/I", V=V, Q=Q, I=bending_constant(shape, "y"))


def greatest_shear(shape: Shape, V: Poly, axis: str, part: str) -> tuple[Poly, str]:
    """The stress, and the sentence for it."""
    book, kind = shape.book, str(shape.spec.shape)
    if kind in _PEAKS:
        return law(book, _PEAKS[kind], V=V, A=shape.constant("A")), f"shear of {kind}"
    if shape.spec.tube:
        D, d = map(book.given, shape.spec.tube)
        Q, I = first_moment(shape, ZERO), shape.constant("Iz")
        return law(book, "V*Q/(I*(D - d))", V=V, Q=Q, I=I, D=D, d=d), "shear on the axis"
    name = shape.pieces(part)[0]
    if part and not shape.spec.plates and (wall := shape.walls.walls[name]).axis != axis:
        web, ends = shape.walls.joined(name)[0].offset, (-1, 1)
        tips = [(wall.box.edge(wall.axis, side) - web) * side for side in ends]
        length = shape.walls.length(name) / 2 if shape.spec.box else outermost(tips, 1)
        return along_flange(shape, V, name, axis, length), "shear along a flange"
    if part and name not in WEBS and (shape.spec.i or shape.spec.tee):
        b, I = shape.boxes[name].depth(axis), bending_constant(shape, axis)
        return law(book, "V*b**2/(8*I)", V=V, b=b, I=I), "shear on the axis"
    return _across(shape, V, axis, part)


def _across(shape: Shape, V: Poly, axis: str, part: str) -> tuple[Poly, str]:
    """On the neutral axis, or where the section narrows away from it."""
    centroid = shape.centroid(axis)
    low, high = shape.fibres(axis, part)
    levels = [outermost([outermost([ZERO, low], 1), high], -1)]
    for edge in (box.edge(axis, s) - centroid for box in shape.boxes.values() for s in (1, -1)):
        within = steady_sign(edge - low) > 0 and steady_sign(high - edge) > 0
        levels += [edge] * (within and not any(map(edge.equals, levels)))
    stresses = [jourawski(shape, ONE, level, axis, part).values for level in levels]
    governing = [0]
    for index, stress in enumerate(stresses):
        if all((stress > stresses[other] * (1 + 1e-9)).any() for other in governing):
            governing.append(index)
    found = [jourawski(shape, V, levels[index], axis, part) for index in governing]
    if found[1:]:
        return call("max", *found), "shear where it narrows"
    return found[0], "shear nearest the axis" if levels[0] else "shear on the axis"

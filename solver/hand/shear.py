"""Jourawski's VQ/Ib: the first moment and the width of a section at a level."""

from solver.hand.notebook import Underivable, steady_sign
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.sections import Box, Shape, outermost
from solver.hand.writing import bracket, call, intact, magnitude


def _slice(box: Box, level: Poly, side: int) -> Poly:
    """The depth of a rectangle that lies above (1) or below (-1) a level."""
    return outermost([outermost([(box.y - level) * side + box.h / 2, ZERO], 1), box.h], -1)


def first_moment(shape: Shape, y: Poly) -> Poly:
    """Of the area beyond a level, which is measured from the centroid."""
    if not shape.boxes or shape.composite:
        raise Underivable("Q is worked by hand only for rectangles of one material.")
    if shape.spec.profile and y.vanishes:
        return shape.listed("Zz", shape.book.given(shape.spec.tabulated()["Zz"])) / 2
    centroid, ways = shape.centroid("y"), []
    for side in (1, -1):
        depths = [(box, _slice(box, centroid + y, side)) for box in shape.boxes.values()]
        ways.append(
            [
                bracket(box.b)
                * bracket(depth)
                * intact((box.y - centroid) * side + (box.h - depth) / 2)
                for box, depth in depths
                if not depth.vanishes
            ]
        )
    return shape.let("Q", min(ways, key=len))


def width(shape: Shape, y: Poly) -> Poly:
    """Where it changes at that level, the lesser."""
    level = shape.centroid("y") + y
    widths = []
    for side in (1, -1):
        total = ZERO
        for box in shape.boxes.values():
            near, far = ((level - box.y) * side + box.h / 2, (box.y - level) * side + box.h / 2)
            crosses = (near.values >= 0) & (far.values > 0)
            if crosses.any() and not crosses.all():
                total += call(
                    "if", call("and", call(">=", near, ZERO), call(">", far, ZERO)), box.b, ZERO
                )
            elif crosses.all():
                total += box.b
        widths += [total] * bool(total)
    return bracket(outermost(widths, -1))


def greatest_shear(shape: Shape, part: str, flow: bool) -> tuple[Poly, str]:
    """The greatest stress, or a part's flow, for a unit shear force; and the sentence for it."""
    if flow:
        if not part:
            return first_moment(shape, ZERO) / bracket(shape.constant("Iz")), "shear flow"
        arms = [
            bracket(b.b) * bracket(b.h) * bracket(b.y - shape.centroid("y"))
            for b in shape.boxes_of(part)
        ]
        Q = shape.let(
            "Q",
            magnitude(arms[0]) if not steady_sign(arms[0]) else arms[0] * steady_sign(arms[0]),
            part,
        )
        return Q / bracket(shape.constant("Iz")), "shear flow"
    ratios = {"rectangle": ONE * 3 / 2, "round": ONE * 4 / 3, "thin_tube": ONE * 2}
    if ratio := ratios.get(str(shape.spec.shape)):
        return ratio / bracket(shape.constant("A")), f"shear of {shape.spec.shape}"
    inertia = bracket(shape.constant("Iz"))
    if shape.spec.tube:
        outer, inner = (bracket(shape.book.given(size)) for size in shape.spec.tube)
        Q = shape.let("Q", bracket(outer**3 - inner**3) / 12)
        return Q / (inertia * bracket(outer - inner)), "jourawski"
    centroid, levels = shape.centroid("y"), [ZERO]
    best = first_moment(shape, ZERO) / width(shape, ZERO)
    stresses = [best]
    for box in shape.boxes.values():  # a narrowing away from the axis may govern
        for edge in (box.y + box.h * side / 2 - centroid for side in (1, -1)):
            if not any(edge.equals(level) for level in levels):
                levels.append(edge)
                stress = first_moment(shape, edge) / width(shape, edge)
                stresses += [stress] * bool((stress.values > best.values * (1 + 1e-9)).any())
    return (call("max", *stresses) if stresses[1:] else added(stresses)) / inertia, "jourawski"

"""The fully plastic section: the axis that halves its area, and its plastic modulus."""

from functools import cmp_to_key
from itertools import pairwise

from solver.hand.laws import Holds, by_cases, law, summed
from solver.hand.phrases import Phrase
from solver.hand.polynomials import Poly, added, gathered
from solver.hand.sections import Shape
from solver.hand.shear import moment_beyond
from solver.hand.walls import ACROSS
from solver.hand.writing import intact, size


def _is_halved(shape: Shape, axis: str) -> bool:
    """Whether each rectangle has its mirror image across the middle."""
    depth, boxes = shape.edge(axis, 1), shape.boxes.values()
    return all(
        any(
            box.b.equals(twin.b)
            and box.h.equals(twin.h)
            and depth.equals(box.centre(axis) + twin.centre(axis))
            for twin in boxes
        )
        for box in boxes
    )


def plastic_axis(shape: Shape, axis: str) -> Poly:
    """From the lowest fibre, or the leftmost."""
    if shape.rings:
        return shape.radius()
    if _is_halved(shape, axis):
        return shape.edge(axis, 1) / 2
    A = shape.whole_area()

    def counted(holds: Holds, side: int) -> Poly:
        """From the bottom (1) or the top (-1), strip by strip, until half of the area is passed."""
        onwards, backwards = (">=", "<=")[::side]
        edges: list[Poly] = []
        for edge in (box.edge(axis, end) for box in shape.boxes.values() for end in (-1, 1)):
            edges += [edge] * (not any(map(edge.equals, edges)))
        edges.sort(key=cmp_to_key(lambda a, b: 1 if holds(a, onwards, b) else -1))
        passed: list[Poly] = []
        for start, end in pairwise(edges):
            b = added(
                box.width(axis)
                for box in shape.boxes.values()
                if holds(box.edge(axis, -side), backwards, start)
                and holds(box.edge(axis, side), onwards, end)
            )
            strip = intact(b) * intact((end - start) * side)
            if end is edges[-1] or holds(summed([*passed, strip]), ">=", A / 2):
                break
            passed.append(strip)
        text = "(A/2 - passed)/b" if passed else "A/(2*b)"
        depth = law(shape.book, text, A=A, passed=summed(passed), b=intact(b))
        return summed([start, depth * side])

    level = by_cases(lambda holds: min((counted(holds, side) for side in (1, -1)), key=size))
    return shape.let(f"{axis}_p", level, say="plastic axis", measured=Phrase(f"measured {axis}"))


def plastic_modulus(shape: Shape, quantity: str) -> Poly:
    axis = ACROSS[quantity[1]]
    if shape.spec.profile:
        return shape.listed(quantity)
    if shape.spec.constants:
        return shape.book.given(shape.spec.constants.Zz)
    if shape.rings:
        return shape.let(
            "Zz", gathered([shape.of_ring("Zz", n) for n in shape.rings]), say="twice Q"
        )
    if shape.spec.rectangle:
        (box,) = shape.boxes.values()
        Z = law(shape.book, "b*h**2/4", b=box.width(axis), h=box.depth(axis))
        return shape.let(quantity, Z, say="twice Q")
    level, halves = plastic_axis(shape, axis), []
    for side, name in ((1, "Q_sup"), (-1, "Q_inf")):
        Q = moment_beyond(shape, axis, level, side, level)
        halves.append(shape.let(name, Q, say="plastic half", side=Phrase(f"{axis} {side}")))
    if halves[0].equals(halves[1]):
        return shape.let(quantity, 2 * halves[0], say="twice Q")
    return shape.let(quantity, halves, say="both halves")

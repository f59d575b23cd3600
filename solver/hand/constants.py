"""Each constant of a section that a part may read."""

from solver.hand.laws import law, summed
from solver.hand.mohr import Circle
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.plastic import plastic_axis, plastic_modulus
from solver.hand.polynomials import ZERO, Poly
from solver.hand.rectangles import outermost
from solver.hand.sections import Shape
from solver.hand.shear import first_moment, first_moment_of
from solver.hand.walls import ACROSS
from solver.hand.writing import intact

_ROUNDED = 0.012
"""How far a table's modulus may be from I/c."""


def constant(shape: Shape, quantity: str, part: str) -> Poly:
    match quantity:
        case "A" | "I" | "Iy" | "Iz" | "Iyz" | "J":
            return shape.constant("Iz" if quantity == "I" else quantity, part)
        case "EIy" | "EIz" if shape.skew and not shape.composite:
            return shape.modulus("E") * shape.constant(quantity[1:], part)
        case "EA" | "GJ" | "EIy" | "EIz":
            return shape.rigidity({"EA": "N", "GJ": "T"}.get(quantity, f"M{quantity[-1]}"), part)
        case "y_c" | "z_c":
            axis = quantity[0]
            measured = Phrase(f"measured {axis}")
            say = "listed centroid" if shape.spec.profile else "centred"
            return shape.let(quantity, -shape.fibres(axis)[0], say=say, measured=measured)
        case "h" | "b":
            low, high = shape.fibres("y" if quantity == "h" else "z")
            return high - low
        case "Sz" | "Sy" | "Sz_top" | "Sz_bottom":
            return _elastic_modulus(shape, quantity)
        case "Zz" | "Zy":
            return plastic_modulus(shape, quantity)
        case "y_p":
            return shape.let(quantity, plastic_axis(shape, "y"), say="halved")
        case "r_y" | "r_z" | "r_min":
            I = constant(shape, "I2" if quantity == "r_min" else f"I{quantity[-1]}", "")
            return shape.let(quantity, law(shape.book, "sqrt(I/A)", I=I, A=shape.constant("A")))
        case "I1" | "I2":
            return _circle(shape).principal(quantity[1])
        case "theta_1" | "theta_2":
            return _circle(shape).direction(quantity[-1])
        case "Q":
            return first_moment_of(shape, part) if part else first_moment(shape, ZERO)
        case "A_m":
            return shape.walls.enclosed
        case "y_s" | "z_s":
            return _shear_centre(shape, quantity[0])
    if shape.spec.profile:
        return shape.listed(quantity)
    if tube := shape.spec.slit_tube:
        return shape.book.let("e", shape.book.given(tube[0]), Phrase("slit centre"), small=True)
    return shape.walls.eccentricity


def _elastic_modulus(shape: Shape, quantity: str) -> Poly:
    about = quantity[1]
    low, high = shape.fibres(ACROSS[about])
    reach = {"Sz_top": high, "Sz_bottom": -low}.get(quantity) or outermost([-low, high], 1)
    modulus = law(shape.book, "I/c", I=shape.constant(f"I{about}"), c=reach)
    if shape.spec.profile:
        listed = shape.listed(f"S{about}")
        if (abs(modulus.values / listed.values - 1) < _ROUNDED).all():
            return listed
    return shape.let(quantity, modulus, say="constant S", fibre=Phrase(f"fibre of {quantity}"))


def _circle(shape: Shape) -> Circle:
    def let(what: str, formula: Poly) -> Poly:
        name = {"avg": "I_m", "R": "R"}.get(what, what if what[0] == "t" else f"I_{what[0]}")
        return shape.let(name, formula, say=f"inertia {what}")

    Iz, Iy, Iyz = map(shape.constant, ("Iz", "Iy", "Iyz"))
    return Circle(shape.book, Iz, Iy, -Iyz, let)


def _shear_centre(shape: Shape, axis: str) -> Poly:
    """From the centroid."""
    spec = shape.spec
    if spec.slit_tube and not (spec.flip or spec.turn):
        return -constant(shape, "e", "") if axis == "z" else ZERO
    if spec.plates or spec.slit_tube:
        return _shear_centre_of_plates(shape, axis)
    if not (spec.tee or spec.angle or spec.channel or spec.profile):
        return ZERO
    across = [name for name, wall in shape.walls.walls.items() if wall.axis != axis]
    if across[1:] or not (arm := shape.arm(across[0], axis)):
        return ZERO
    if spec.tee or spec.angle:
        return shape.let(f"{axis}_s", arm, say="walls meet")
    behind = [arm, intact(constant(shape, "e", "")) * steady_sign(arm)]
    return shape.let(f"{axis}_s", behind, say="behind the web")


def _shear_centre_of_plates(shape: Shape, axis: str) -> Poly:
    """Flanges that are centred on one web share a force along them by their own I."""
    other, names = ACROSS[axis], list(shape.boxes)
    if names and not any(shape.arm(name, axis) for name in names):
        return ZERO
    if not names or shape.composite or any(shape.arm(name, other) for name in names):
        raise Underivable(
            "The shear centre is worked by hand only for the named shapes, and for flanges that "
            "are centred on one web."
        )
    shares, moments = [], []
    for name, (box, along) in shape.walls.walls.items():
        if along == other:
            own = law(shape.book, "t*b**3/12", t=box.depth(axis), b=box.width(axis))
            shares.append(shape.let(f"I{axis}", own, name, "constant I"))
            moments.append(shares[-1] * shape.arm(name, axis))
    centre = law(shape.book, "moment/total", moment=summed(moments), total=summed(shares))
    return shape.let(f"{axis}_s", centre, say="flanges share")

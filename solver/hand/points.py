"""The state of stress at a named point of a section."""

from solver.hand.lines import Section
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.sections import Shape
from solver.hand.shear import first_moment, width
from solver.hand.stresses import Stresses
from solver.hand.writing import bracket, call, magnitude
from solver.structures.attachments import Point


class PointStresses(Stresses):
    def at_point(self, name: str, point: Point, section: Section, quantity: str) -> Poly:
        line, shape = self.line, self.frame.sections[section.piece.bar.member]
        N, T, My, Mz = (line.own_force(section, force) for force in ("N", "T", "My", "Mz"))
        y, z = (self._coordinate(shape, point, axis) for axis in "yz")
        if quantity in ("Q", "q"):
            Q = first_moment(shape, y)
            V = magnitude(line.force(section, "V"))
            return (
                Q
                if quantity == "Q"
                else self._let("q", name, V * Q / shape.constant("Iz"), "shear flow")
            )
        where, part = Phrase("at point", point=name), point.layer or ""
        if shape.composite and not part:
            inside = (
                n
                for n, b in shape.boxes.items()
                if steady_sign(b.h / 2 - magnitude(y + shape.centroid("y") - b.y)) > 0
            )
            part = max(inside, key=lambda n: shape.modulus("E", n).values.mean(), default="")
        N = self.loading(section).N
        terms = [
            force * bracket(arm) / self._constant(shape, like, constant, part)
            for force, arm, like, constant in (
                (N, ONE, "N", "A"),
                (-Mz, y, "Mz", "Iz"),
                (My, z, "My", "Iy"),
            )
            if force and arm
        ]
        sigma = self._let("sigma", name, terms, "navier", where=where)
        if quantity == "sigma":
            return sigma
        shears = [ZERO, ZERO]
        if point.shear_force or quantity == "tau_V":
            plane = self.frame.structure.plane
            across = -line.own_force(section, "V") if plane else line.own_force(section, "Vy")
            shears = [across, line.own_force(section, "Vz")]
        tau = self._point_shear(shape, part, y, z, ZERO if quantity == "tau_V" else T, *shears)
        tau = self._let("tau", name, tau, "point shear" if any(shears) else "torsion", where=where)
        return self._combined("tau" if quantity == "tau_V" else quantity, name, sigma, tau, where)

    def _coordinate(self, shape: Shape, point: Point, axis: str) -> Poly:
        given = self.book.given
        below, above = (
            (point.from_bottom, point.from_top)
            if axis == "y"
            else (point.from_left, point.from_right)
        )
        if below or above:
            low, high = shape.fibres(axis)
            return low + given(below) if below else high - given(above)
        return given(getattr(point, axis))

    def _point_shear(
        self, shape: Shape, part: str, y: Poly, z: Poly, T: Poly, Vy: Poly, Vz: Poly
    ) -> Poly:
        if not shape.rings:
            if T or Vz:
                raise Underivable("Torsion or sideways shear at a point needs a round section.")
            return (
                magnitude(Vy)
                * first_moment(shape, y)
                / (bracket(shape.constant("Iz")) * width(shape, y))
                if Vy
                else ZERO
            )
        rate = T / self._constant(shape, "T", "J", part) if T else ZERO
        along = [-rate * z, rate * y]
        if Vy or Vz:
            if not shape.spec.round:
                raise Underivable(
                    "The shear force's stress at a point of a tube is not worked by hand."
                )
            R, I = shape.radius(), shape.constant("Iz")
            along[0] += (Vy * (R**2 - y**2) - Vz * y * z) / (3 * I)
            along[1] += (Vz * (R**2 - z**2) - Vy * y * z) / (3 * I)
        parts = [part for part in map(self.book.simplified, along) if part]
        if len(parts) == 1 and steady_sign(parts[0]):
            return parts[0] * steady_sign(parts[0])
        return call("hypot", *parts) if len(parts) > 1 else magnitude(added(parts))

"""The greatest stresses in one section, under the forces on it."""

from dataclasses import replace

from solver.hand.bending import Bending
from solver.hand.extremes import Candidate, peak
from solver.hand.flows import greatest_along_walls, part_flow
from solver.hand.laws import summed
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly
from solver.hand.shear import first_moment, first_moment_of, greatest_shear, shear_flow
from solver.hand.walls import solid_rectangle
from solver.hand.writing import call, magnitude

SYMBOLS = {"tresca": "sigma_eq", "von_mises": "sigma_eq"}
_SIDES = {"sigma_t": 1, "sigma_1": 1, "sigma_c": -1, "sigma_3": -1}
_NORMAL = ("sigma", "sigma_t", "sigma_c")


class Stresses(Bending):
    def share(self, force: str, whole: Poly) -> Poly:
        """Bonded parts deform alike, so each carries its share of the rigidity."""
        shape, like = self.shape, {"Vy": "Mz", "V": "Mz", "M": "Mz", "Vz": "My"}.get(force, force)
        if shape.boxes and force == "N" and any(self.moments):
            names = shape.pieces(self.part)
            stresses = (summed(self.at(shape.arm(n, "y"), shape.arm(n, "z"))) for n in names)
            terms = [shape.area(n) * stress for n, stress in zip(names, stresses, strict=True)]
            return self.let("N", terms, "resultant of a part")
        heat = self.loading.heat if force == "N" else ZERO
        if not (whole or heat):
            return ZERO
        own, total = shape.rigidity(like, self.part), shape.rigidity(like)
        share = self.law("F*(own/total)", F=whole, own=own, total=total)
        lag = summed([shape.alpha, -shape.expansion(self.part)]) if heat else ZERO
        terms = [share, self.law("own*lag*heat", own=own, lag=lag, heat=heat)]
        sentence = "held back" if lag else "bonded share"
        return self.let(force[0], terms, sentence, part=shape.called("of", self.part))

    def of_shear(self, quantity: str, Vy: Poly, Vz: Poly = ZERO) -> Poly:
        """tau_V or q, under shear forces of these sizes."""
        shape = self.loading.shape
        if quantity == "q" and self.part and shape.skew:
            flow = part_flow(shape, Vy, self.part)
            return self.let("q", flow, "skew joint flow", of=shape.called("of", self.part))
        if quantity == "q":
            Q = first_moment_of(shape, self.part) if self.part else first_moment(shape, ZERO)
            flow = shear_flow(shape, Vy, Q)
            if self.part:
                return self.let("q", flow, "joint flow", of=shape.called("of", self.part))
            return self.let("q", flow, "shear flow")
        if Vy and Vz:
            if shape.boxes and not shape.spec.rectangle:
                raise Underivable("Two shear forces at once are not worked by hand in thin walls.")
            Vy, Vz = self.let("V", call("hypot", Vy, Vz), "both shears"), ZERO
        if not (Vy or Vz):
            return ZERO
        V, axis = Vy + Vz, "y" if Vy else "z"
        if shape.skew and not shape.spec.rectangle:
            return self.let("tau", greatest_along_walls(shape, V, axis, self.part), "flow over t")
        return self.let("tau", *greatest_shear(shape, V, axis, self.part))

    def worst(self, quantity: str) -> Poly:
        shape, T = self.shape, self.loading.T
        match quantity:
            case "twist_rate":
                return self.let("theta", T / shape.rigidity("T"), quantity)
            case "curvature":
                return self.curvature()
            case "theta_n":
                return self.neutral_axis()
        if parts := self._rival_parts(quantity):
            values = [Candidate(replace(self, part=part).worst(quantity)) for part in parts]
            names = self.names(SYMBOLS.get(quantity, quantity))
            say = Phrase("worst material" if shape.composite else "worst wall")
            return peak(shape.book, values, 0, names, say)
        if quantity in ("tau", "q_T"):
            return self.torsion(flow=quantity == "q_T")
        side = _SIDES.get(quantity, 0)
        if shape.composite and not any(self.moments):
            N, A = self.share("N", self.loading.N), shape.constant("A", self.part)
            sigma = self.let("sigma", N / A, "axial stress", law=Phrase("law", terms="N/A"))
        else:
            sigma = self.normal(side)
        if quantity in _NORMAL:
            if not side or steady_sign(sigma * side) > 0:
                return sigma
            return ZERO if steady_sign(sigma) else call("max" if side > 0 else "min", sigma, ZERO)
        if T and shape.spec.rectangle and self._bends_a_short_side():
            raise Underivable(
                "A solid rectangle in torsion is worked by hand only if bending peaks along a long "
                "side. Read the stress at a point."
            )
        return self.combined(quantity, sigma, self.torsion())

    def _bends_a_short_side(self) -> bool:
        (box,), (My, Mz) = self.shape.boxes.values(), self.moments
        return any(
            M and steady_sign(more) <= 0 for M, more in ((Mz, box.b - box.h), (My, box.h - box.b))
        )

    def _rival_parts(self, quantity: str) -> list[str]:
        """Materials, and walls that torsion stresses differently, are each looked at in turn."""
        shape = self.shape
        if self.part:
            return []
        if shape.composite:
            return list(shape.rings or shape.boxes)
        if quantity in (*_NORMAL, "tau", "q_T") or not (self.loading.T and any(self.moments)):
            return []
        if len(shape.boxes) < 2 or shape.walls.thickness("", 1).equals(
            shape.walls.thickness("", -1)
        ):
            return []
        return list(shape.boxes) if shape.spec.plates else ["flange", "web"]

    def torsion(self, flow: bool = False) -> Poly:
        shape, T = self.shape, magnitude(self.loading.T)
        spec, walls = shape.spec, shape.walls
        if not T:
            return ZERO
        if spec.layers:
            T = magnitude(self.share("T", self.loading.T))
        if spec.round or spec.tube or spec.layers:
            r, J = shape.radius(self.part), shape.constant("J", self.part)
            return self.let("tau", self.law("T*r/J", T=T, r=r, J=J), "torsion")
        if spec.rectangle:
            a, b, c, _ = solid_rectangle(shape)
            return self.let("tau", self.law("T/(c*a*b**2)", T=T, a=a, b=b, c=c), "solid torsion")
        if spec.slit_tube or not (spec.thin_tube or walls.closed):
            t, J = walls.thickness(self.part, 1), shape.constant("J")
            sentence = (
                "open torsion" if t.equals(walls.thickness(self.part, -1)) else "thickest wall"
            )
            return self.let("tau", self.law("T*t/J", T=T, t=t, J=J), sentence)
        if flow:
            return self.let("q", self.law("T/(2*A)", T=T, A=walls.enclosed), "bredt flow")
        t = walls.thickness(self.part, -1)
        sentence = "bredt" if t.equals(walls.thickness(self.part, 1)) else "thinnest wall"
        return self.let("tau", self.law("T/(2*A*t)", T=T, A=walls.enclosed, t=t), sentence)

    def combined(self, quantity: str, sigma: Poly, tau: Poly) -> Poly:
        """One of `MEASURES`, other than sigma and tau."""
        given = {"s": sigma, "t": tau}
        if quantity in SYMBOLS:
            if not tau:
                return magnitude(sigma)
            weight, alone = (4, "2*t") if quantity == "tresca" else (3, "sqrt(3)*t")
            text = f"sqrt(s**2 + {weight}*t**2)" if sigma else alone
            return self.let("sigma_eq", self.law(text, **given), quantity)
        radius = self.let("tau_max", self.law("hypot(s/2, t)", **given), "tau_max")
        if quantity == "tau_max":
            return radius
        return self.let(
            quantity, self.law("s/2 + R", s=sigma, R=radius * _SIDES[quantity]), quantity
        )

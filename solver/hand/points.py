"""The state of stress at a named point of a section."""

from dataclasses import replace

from solver.hand.laws import summed
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly
from solver.hand.shear import along_flange, first_moment, greatest_shear, jourawski, shear_flow
from solver.hand.stresses import Stresses
from solver.hand.walls import ACROSS, solid_rectangle
from solver.hand.writing import call, intact, magnitude, size
from solver.sections.spec import Spot

Place = dict[str, Poly]
"""Its y and z from the centroid; or any other pair of components."""


class PointStresses(Stresses):
    def read(self, name: str, point: Spot, quantity: str, Vy: Poly, Vz: Poly) -> Poly:
        shape, place = self.shape, self._place(name, point)
        loading = self.loading._replace(label=name, where=Phrase("at point", point=name))
        if quantity in ("Q", "q"):
            Q = first_moment(shape, place["y"], point=name)
            flow = quantity == "q" and shear_flow(shape, magnitude(Vy), Q)
            return replace(self, loading=loading).let("q", flow, "shear flow") if flow else Q
        if quantity == "tau_V":
            loading, quantity = loading._replace(T=ZERO), "tau"
        elif not point.shear_force:
            Vy = Vz = ZERO
        pieces = [point.layer] if point.layer and shape.rings else self._pieces(point, place)
        piece = max(pieces, key=lambda each: self._severity(each, place), default="")
        own = replace(self, loading=loading, part=piece if shape.composite else "")
        y, z = map(own._coordinate, "yz", place.values())
        sigma = own.let("sigma", own.at(y, z), "navier", law=own.formula)
        if quantity == "sigma":
            return sigma
        V = {"y": Vy, "z": Vz}
        if any(V.values()) and shape is not loading.shape:
            raise Underivable(f"The section of {shape.name} is turned by other than right angles.")
        tau = own._in_ring(place, V) if shape.rings else own._in_box(piece, place, V)
        return tau if quantity == "tau" else own.combined(quantity, sigma, tau)

    def _place(self, name: str, point: Spot) -> Place:
        """In the section's own axes."""
        shape, place = self.loading.shape, {}
        given = shape.book.given
        ways = ("y", point.from_bottom, point.from_top), ("z", point.from_left, point.from_right)
        for axis, below, above in ways:
            place[axis] = given(getattr(point, axis))
            if below or above:
                low, high = shape.fibres(axis)
                place[axis] = low + given(below) if below else high - given(above)
        if shape is self.shape:
            return place
        return {
            axis: shape.book.let(
                f"{axis}_{name}",
                self.law(text, a=shape.tilt, **place),
                Phrase("own coordinate", axis=axis, point=name),
                small=True,
            )
            for axis, text in (("y", "y*cos(a) - z*sin(a)"), ("z", "z*cos(a) + y*sin(a)"))
        }

    def _coordinate(self, axis: str, value: Poly) -> Poly:
        name = self.loading.label
        if size(value) == 1 or self.shape.rings:
            return value
        say = Phrase(f"coordinate {axis}", point=name)
        return self.shape.book.let(f"{axis}_{name}", value, say, small=True)

    def _pieces(self, point: Spot, place: Place) -> list[str]:
        """The rectangles that it is in, or on the edge of."""
        shape = self.shape

        def inside(name: str) -> float:
            box, within = shape.boxes[name], []
            for axis, side in ((axis, side) for axis in "yz" for side in (1, -1)):
                margin = (box.edge(axis, side) - shape.centroid(axis) - place[axis]) * side
                within.append((margin.values >= -1e-9 * box.depth(axis).values).mean())
            return float(min(within))

        shares = {name: inside(name) for name in shape.pieces(point.layer or "")}
        return [name for name, share in shares.items() if share == max(shares.values())]

    def _severity(self, name: str, place: Place) -> tuple[float, float]:
        """Where two meet, the stiffer or else the narrower is the more stressed."""
        shape = self.shape
        if shape.rings:
            return 0, 0
        return shape.weight(name).values.mean(), -shape.boxes[name].b.values.mean()

    def _together(self, twist: Poly, shear: Poly) -> Poly:
        """The size of two stresses that run along one line, each of them with its sign."""
        terms = [term for term in (twist, shear) if term]
        if not terms[1:]:
            return magnitude(sum(terms, ZERO))
        sense = steady_sign(twist + shear)
        terms = sorted((term * (sense or 1) for term in terms), key=lambda t: -t.values.mean())
        agree = {1: "add up", -1: "oppose", 0: "combine"}[steady_sign(twist * shear)]
        return self.let("tau", summed(terms) if sense else magnitude(summed(terms)), agree)

    def _sized(self, symbol: str, stress: Poly, sentence: str) -> Poly:
        """A step for its size, if it keeps its sign."""
        sign = steady_sign(stress) or 1
        return self.let(symbol, stress * sign, sentence) * sign

    def _in_ring(self, place: Place, V: Place) -> Poly:
        """Stresses run round the section, the way of a positive torque."""
        shape, T, (y, z) = self.shape, self.loading.T, place.values()
        R, r = shape.radius(self.part), self.law("hypot(y, z)", y=y, z=z)
        outside = r.equals(R)
        if shape.spec.round and any(V.values()) and not outside:
            return self._within_bar(place, V)
        if shape.spec.slit_tube:
            raise Underivable("The shear stress at a point of a slit tube is not worked by hand.")
        r = R if outside else r
        shears = []
        for force, arm in ((V["y"], -z), (V["z"], y)):
            if force and arm:
                sign = steady_sign(force) or 1
                peak = greatest_shear(shape, force * sign, "y", "")[0] * sign
                on_axis = magnitude(arm).equals(r) and steady_sign(arm)
                shears.append(peak * on_axis or self.law("peak*(s/r)", peak=peak, s=arm, r=r))
        twist = ZERO
        if T:
            T = self.share("T", T) if shape.spec.layers else T
            radius = R if shape.spec.thin_tube else r
            twist = self._twist("T*r/J", T, r=radius, J=shape.constant("J", self.part))
        both = bool(twist and shears)
        twist = self._sized("tau_T" if both else "tau", twist, "torsion")
        shear = self._sized("tau_V" if both else "tau", summed(shears), "point shear")
        return self._together(twist, shear)

    def _twist(self, text: str, T: Poly, **values: Poly) -> Poly:
        sign = steady_sign(T) or 1
        return self.law(text, T=T * sign, **values) * sign

    def _within_bar(self, place: Place, V: Place) -> Poly:
        shape, T = self.shape, self.loading.T
        given = place | {"Vy": V["y"], "Vz": V["z"], "T": T, "R": shape.radius()}
        given |= {"I": shape.constant("Iz"), "J": shape.constant("J")}
        along = [
            self.let(f"tau_{axis}", self.law(text, **given), "shear along", axis=axis)
            for axis, text in (
                ("y", "(Vy*(R**2 - y**2) - Vz*y*z)/(3*I) - T*z/J"),
                ("z", "(Vz*(R**2 - z**2) - Vy*y*z)/(3*I) + T*y/J"),
            )
        ]
        return self._resultant(along)

    def _resultant(self, along: list[Poly]) -> Poly:
        if all(along):
            return self.let("tau", call("hypot", *along), "at right angles")
        return magnitude(sum(along, ZERO))

    def _in_box(self, piece: str, place: Place, V: Place) -> Poly:
        twists = self._twisted(piece, place) if self.loading.T else {}
        shears = {"y": ZERO, "z": ZERO}
        for axis in (axis for axis in "yz" if V[axis]):
            way, stress = self._sheared(piece, place, axis, V[axis])
            shears[way] = summed([shears[way], stress])
        several = sum(map(bool, (*twists.values(), *shears.values()))) > 1
        along = [
            self._together(
                self._sized("tau_T" if several else "tau", twists.get(axis, ZERO), "point twist"),
                self._sized("tau_V" if several else "tau", shears[axis], "point shear"),
            )
            for axis in "yz"
        ]
        return self._resultant(along)

    def _sheared(self, piece: str, place: Place, axis: str, V: Poly) -> tuple[str, Poly]:
        """Which way the stress runs, and its value. In a flange, that is along the flange."""
        shape, name, other = self.shape, self.loading.label, ACROSS[axis]
        sign = steady_sign(V) or 1
        if (
            not (shape.spec.plates or shape.spec.rectangle)
            and shape.walls.walls[piece].axis != axis
        ):
            s = shape.centroid(other) + place[other]
            webs = shape.walls.joined(piece)
            if not any(
                (abs((s - w.offset).values) < w.thickness.values * 0.499).all() for w in webs
            ):
                box, side = shape.boxes[piece], steady_sign(s - webs[0].offset) or 1
                length = place[other] if shape.spec.box else s - box.edge(other, side)
                stress = along_flange(shape, V * sign, piece, axis, magnitude(intact(length)), name)
                return other, -stress * sign * steady_sign(length) * steady_sign(place[axis])
        part = piece if len(shape.boxes) > 1 else ""
        return axis, jourawski(shape, V * sign, place[axis], axis, part, name) * sign

    def _twisted(self, piece: str, place: Place) -> Place:
        """The stress of torsion, by the axis that it runs along."""
        shape, T, ways = self.shape, self.loading.T, {"y": -1, "z": 1}
        if shape.spec.rectangle:
            a, b, c, _ = solid_rectangle(shape)
            sizes = {axis: magnitude(place[axis]) * 2 for axis in "yz"}
            if sizes["y"].equals(shape.edge("y", 1)) and sizes["z"].equals(shape.edge("z", 1)):
                return {}
            for axis, other in ACROSS.items():
                if (
                    place[axis].vanishes
                    and sizes[other].equals(b)
                    and shape.edge(axis, 1).equals(a)
                ):
                    stress = self._twist("T/(c*a*b**2)", T, a=a, b=b, c=c)
                    return {axis: stress * ways[axis] * steady_sign(place[other])}
            raise Underivable(
                "Torsion at a point of a rectangle is worked by hand only at a corner, or in the "
                "middle of a long side."
            )
        wall = shape.walls.walls[piece]
        axis, other = wall.axis, ACROSS[wall.axis]
        if shape.walls.closed:
            stress = self._twist("T/(2*A*t)", T, A=shape.walls.enclosed, t=wall.thickness)
            return {axis: stress * ways[axis] * steady_sign(place[other])}
        depth = (shape.centroid(other) + place[other] - wall.offset) * 2
        return {axis: self._twist("T*t/J", T, t=depth, J=shape.constant("J")) * ways[axis]}

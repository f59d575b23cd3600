"""Normal stresses, by Navier's formula and by its general form for unsymmetric bending."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from solver.hand.extremes import Candidate, peak
from solver.hand.laws import Holds, by_cases, law, span, summed
from solver.hand.materials import DEGREES
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.rectangles import outermost
from solver.hand.sections import Shape
from solver.hand.shear import BENDING
from solver.hand.writing import magnitude

_SIGNED = {1: "sigma_t", -1: "sigma_c", 0: "sigma"}


class Loading(NamedTuple):
    """The forces that stress one section, or the worst of several that share N and T."""

    shape: Shape
    label: str
    where: Phrase | None
    N: Poly
    T: Poly
    My: Poly
    Mz: Poly


@dataclass(frozen=True)
class Bending:
    """In the whole of a section, or in one layer, plate or wall."""

    loading: Loading
    part: str
    named: Callable[[str], list[str]]
    """The names that a step may take, from the one that it would like."""

    @property
    def shape(self) -> Shape:
        return self.loading.shape.upright

    def names(self, symbol: str) -> list[str]:
        subscripts = self.loading.label, self.shape.subscript(self.part)
        return self.named("_".join(filter(None, [symbol, *subscripts])))

    def let(self, symbol: str, value: Poly | list[Poly], sentence: str, **blanks: object) -> Poly:
        where = self.part and self.shape.called("in", self.part), self.loading.where or ""
        say = Phrase(sentence, where=where, **blanks)
        how: dict[str, Any] = {"unit": DEGREES} if symbol == "theta_n" else {}
        return self.shape.book.let(self.names(symbol), value, say, **how)

    def law(self, text: str, **values: Poly) -> Poly:
        return law(self.shape.book, text, **values)

    @property
    def moments(self) -> tuple[Poly, Poly]:
        """My and Mz, in the section's own axes."""
        shape, *_, My, Mz = self.loading
        if shape is self.shape:
            return My, Mz
        if shape.spec.braced:
            raise Underivable(f"The section of {shape.name} is turned by other than right angles.")
        given = {"My": My, "Mz": Mz, "a": shape.tilt}
        Mz, My = (
            self._shared(f"M_{axis}", self.law(text, **given), "resolved", axis=axis, a=shape.tilt)
            for axis, text in (("z", "Mz*cos(a) + My*sin(a)"), ("y", "My*cos(a) - Mz*sin(a)"))
        )
        return My, Mz

    def _shared(self, symbol: str, value: Poly, sentence: str, **blanks: object) -> Poly:
        """A step that serves every point and part of the section."""
        names = [self.named(name)[0] for name in (symbol, f"{symbol}_0")]
        return self.shape.book.let(names, value, Phrase(sentence, **blanks))

    @property
    def slopes(self) -> tuple[Poly, Poly]:
        """Of the stress, along y and along z, where there is a product of inertia."""
        if self.shape.composite:
            raise Underivable("Unsymmetric bending is worked by hand only for one material.")
        given = {name: self.shape.constant(name) for name in ("Iz", "Iy", "Iyz")}
        given["My"], given["Mz"] = self.moments
        along_y, along_z = (
            self._shared(name, self.law(f"{text}/(Iy*Iz - Iyz**2)", **given), name)
            for name, text in (("k_y", "-(Mz*Iy + My*Iyz)"), ("k_z", "(My*Iz + Mz*Iyz)"))
        )
        return along_y, along_z

    @property
    def axial(self) -> Poly:
        N = self.loading.N
        return self._over("N", N, ONE) if N else ZERO

    def _over(self, force: str, value: Poly, arm: Poly) -> Poly:
        """N/A or M y/I, and their kin for bonded materials."""
        shape, given = self.shape, {"F": value, "y": arm}
        if not (value and arm):
            return ZERO
        if shape.composite:
            E, whole = shape.modulus("E", self.part), shape.rigidity(force)
            return self.law("F*y*E/whole", **given, E=E, whole=whole)
        return self.law("F*y/whole", **given, whole=shape.transformed(force, ""))

    def _flexure(self, axis: str, moment: Poly, arm: Poly) -> Poly:
        """At a fibre. A profile's is from its tabulated modulus."""
        shape, name = self.shape, f"S{BENDING[axis][1]}"
        stated = shape.spec.constants and getattr(shape.spec.constants, name)
        if not (moment and (shape.spec.profile or stated)):
            return self._over(BENDING[axis], moment, span(arm))
        low, high = shape.fibres(axis)
        reach = outermost([-low, high], 1)
        S = shape.book.given(stated) if stated else shape.listed(name)
        if arm.equals(reach) or arm.equals(-reach):
            return self.law("M/S", M=moment * steady_sign(arm), S=S)
        return self.law("M/S*(y/c)", M=moment, S=S, y=span(arm), c=reach)

    def at(self, y: Poly, z: Poly, listed: bool = False) -> list[Poly]:
        """The terms of the stress at a point, which is given in the section's own axes."""
        if self.shape.skew:
            k_y, k_z = self.slopes
            return [self.axial, self.law("k*y", k=k_y, y=y), self.law("k*z", k=k_z, z=z)]
        My, Mz = self.moments
        if listed:
            return [self.axial, self._flexure("y", -Mz, y), self._flexure("z", My, z)]
        return [self.axial, self._over("Mz", -Mz, span(y)), self._over("My", My, span(z))]

    @property
    def formula(self) -> Phrase:
        """The law that `at` follows, with the terms that act."""
        if self.shape.skew:
            return Phrase("law", terms=("N/A +" if self.loading.N else "", "k_y y + k_z z"))
        My, Mz = self.moments
        terms = ["N/A", "- M_z y/I_z" if My else "- M y/I", "+ M_y z/I_y"]
        if self.shape.composite:
            terms = ["E N/EA", "- E M_z y/EI_z" if My else "- E M y/EI", "+ E M_y z/EI_y"]
        acting = (
            term for term, force in zip(terms, (self.loading.N, Mz, My), strict=True) if force
        )
        return Phrase("law", terms=" ".join(acting).removeprefix("+ "))

    def normal(self, side: int) -> Poly:
        """At the fibre that is most stretched (1), most compressed (-1), or most stressed (0)."""
        (My, Mz), N, shape = self.moments, self.loading.N, self.shape
        if not (My or Mz):
            return self.let("sigma", self.axial, "axial stress", law=self.formula)
        if self._is_mirrored(My, Mz) and (sense := side or steady_sign(N)):
            bending = [
                self._flexure(axis, magnitude(moment), shape.fibres(axis, self.part)[1])
                for axis, moment in (("y", Mz), ("z", My))
                if moment
            ]
            sentence = "corner stress" if My and Mz else "bending stress"
            if not N:
                return self.let("sigma", bending, sentence) * sense
            terms = [self.axial, *(term * sense for term in bending)]
            return self.let(_SIGNED[side], terms, f"with axial {sense}")
        tension, compression = (self._extreme(way) for way in (1, -1))
        if side:
            return tension if side > 0 else compression
        rivals = [Candidate(tension), Candidate(compression)]
        return peak(shape.book, rivals, 0, self.names("sigma"), Phrase("worst fibre"))

    def _is_mirrored(self, My: Poly, Mz: Poly) -> bool:
        """Whether the stresses of bending peak together, and as much one way as the other."""
        shape = self.shape
        fibres = [shape.fibres(a, self.part) for a, moment in (("y", Mz), ("z", My)) if moment]
        if shape.skew or not all(low.equals(-high) for low, high in fibres):
            return False
        return not fibres[1:] or all(
            any(y.equals(a) and z.equals(b) for a, b in self._corners) for y, z in product(*fibres)
        )

    @property
    def _corners(self) -> list[tuple[Poly, Poly]]:
        shape, (My, Mz) = self.shape, self.moments
        if not (shape.boxes and (shape.skew or (My and Mz))):
            ys, zs = (
                shape.fibres(axis, self.part)[::-1] if moment else (ZERO,)
                for axis, moment in (("y", Mz), ("z", My))
            )
            return list(product(ys, zs))
        y_c, z_c = map(shape.centroid, "yz")
        return [
            (shape.boxes[name].edge("y", up) - y_c, shape.boxes[name].edge("z", right) - z_c)
            for name in shape.pieces(self.part)
            for up, right in product((1, -1), repeat=2)
        ]

    def _extreme(self, side: int) -> Poly:
        book, corners = self.shape.book, self._corners
        terms = [self.at(y, z, listed=True) for y, z in corners]
        values = np.array([added(each).values * side + np.zeros(book.count) for each in terms])
        near = values >= values.max(axis=0) - 1e-9 * np.abs(values).max(axis=0)
        rivals = []
        for index in sorted({*near.argmax(axis=0)}):
            (y, z), symbol, place = corners[index], "sigma_", "corner"
            if corners[2:]:
                symbol += ascii_lowercase[self._letter(corners[index])]
            elif self.moments[1]:
                symbol, place = symbol + ("sup", "inf")[index], ("top", "bottom")[index]
            else:
                symbol, place = symbol + "ab"[index], ("right", "left")[index]
            stress = self.let(symbol, terms[index], f"{place} fibre", law=self.formula, y=y, z=z)
            rivals.append(Candidate(stress))
        return peak(book, rivals, side, self.names(_SIGNED[side]), Phrase(f"worst fibre {side}"))

    def _letter(self, corner: tuple[Poly, Poly]) -> int:
        """Corners are lettered in the order in which they come up."""
        key = tuple(tuple(place.terms.items()) for place in corner)
        return self.shape.lettered.setdefault(key, len(self.shape.lettered) % 26)

    def neutral_axis(self) -> Poly:
        (My, Mz), shape, tilt = self.moments, self.shape, self.loading.shape.tilt
        if shape.skew:
            run, rise = self.slopes[0], -self.slopes[1]
        else:
            Iz, Iy = (shape.transformed(force, "") for force in ("Mz", "My"))
            Iz, Iy = (ONE, ONE) if shape.rings else (Iz, Iy)
            run, rise = self.law("M*I", M=Mz, I=Iy), self.law("M*I", M=My, I=Iz)

        def angle(holds: Holds) -> Poly:
            right = self.law("90[deg]")
            own = right if holds(run, "==", ZERO) else self.law("atan(a/b)", a=rise, b=run)
            total = summed([own, tilt])
            if holds(total, ">", right) or holds(total, "<=", -right):
                return summed(
                    [own, tilt, self.law("180[deg]") * (1 - 2 * holds(total, ">", right))]
                )
            return total

        return self.let("theta_n", by_cases(angle), "neutral axis")

    def curvature(self) -> Poly:
        shape = self.shape
        if shape.skew:
            k_y, k_z = self.slopes
            value = self.law("hypot(y, z)/E", y=k_y, z=k_z, E=shape.modulus("E"))
        else:
            pairs = zip(self.moments, ("My", "Mz"), strict=True)
            y, z = (M / shape.rigidity(force) if M else ZERO for M, force in pairs)
            value = self.law("hypot(z, y)", y=y, z=z)
        return self.let("kappa", value, "curvature")

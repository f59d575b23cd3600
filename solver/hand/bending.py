"""Normal stresses, by Navier's formula and by its general form for unsymmetric bending."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from string import ascii_lowercase
from typing import NamedTuple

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
from solver.hand.writing import magnitude, written
from solver.units import named_unit

_UNITS = {"theta_n": DEGREES, "theta": named_unit("rad")}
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
    heat: Poly = ZERO
    """The rise of temperature, which stresses bonded materials."""


class _Fibre(NamedTuple):
    y: Poly
    z: Poly
    subscript: str
    """Corners have none, and are lettered as they come up."""
    called: Phrase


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
        return self.shape.book.let(self.names(symbol), value, say, unit=_UNITS.get(symbol))

    def law(self, text: str, **values: Poly) -> Poly:
        return law(self.shape.book, text, **values)

    @property
    def moments(self) -> tuple[Poly, Poly]:
        """My and Mz, in the section's own axes."""
        shape, My, Mz = self.loading.shape, self.loading.My, self.loading.Mz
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
            any(y.equals(each.y) and z.equals(each.z) for each in self._fibres)
            for y, z in product(*fibres)
        )

    @property
    def _fibres(self) -> list[_Fibre]:
        """Those where the stress may peak: two opposite edges, or else the corners."""
        shape, (My, Mz) = self.shape, self.moments
        if not (shape.skew or (My and Mz)):
            low, high = shape.fibres("y" if Mz else "z", self.part)
            if Mz:
                return [
                    _Fibre(high, ZERO, "sup", Phrase("top")),
                    _Fibre(low, ZERO, "inf", Phrase("bottom")),
                ]
            return [
                _Fibre(ZERO, high, "a", Phrase("right")),
                _Fibre(ZERO, low, "b", Phrase("left")),
            ]
        found = []
        for name in shape.pieces(self.part) or ("",):
            of = shape.called("of", name) if name and len(shape.boxes) > 1 else ""
            ys, zs = (shape.fibres(axis, name) for axis in "yz")
            for up, right in product((1, 0), repeat=2):
                corner = Phrase("corner", which=Phrase(f"corner {up}{right}"), of=of)
                found.append(_Fibre(ys[up], zs[right], "", corner))
        return found

    def _extreme(self, side: int) -> Poly:
        book, fibres = self.shape.book, self._fibres
        terms = [self.at(each.y, each.z, listed=True) for each in fibres]
        values = np.array([added(each).values * side + np.zeros(book.count) for each in terms])
        near = values >= values.max(axis=0) - 1e-9 * np.abs(values).max(axis=0)
        rivals = []
        for index in sorted({*near.argmax(axis=0)}):
            y, z, subscript, place = fibres[index]
            lettered = self.shape.lettered
            subscript = (
                subscript
                or ascii_lowercase[
                    lettered.setdefault((written(y), written(z)), len(lettered) % 26)
                ]
            )
            stress = self.let(
                f"sigma_{subscript}", terms[index], "in a fibre", fibre=place, law=self.formula
            )
            rivals.append(Candidate(stress))
        return peak(book, rivals, side, self.names(_SIGNED[side]), Phrase(f"worst fibre {side}"))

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

"""Stresses: at a named point, and at the section and point that govern."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from solver.hand.extremes import Candidate, peak, shortened
from solver.hand.lines import Line, Section
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly
from solver.hand.sections import Shape, outermost
from solver.hand.shear import greatest_shear
from solver.hand.writing import bracket, call, magnitude

_SYMBOLS = {"tresca": "sigma_eq", "von_mises": "sigma_eq"}
_SIDES = {"sigma_t": 1, "sigma_1": 1, "sigma_c": -1, "sigma_3": -1}


class Loading(NamedTuple):
    """The forces that stress one section, or the worst of several that share N and T."""

    shape: Shape
    label: str
    where: Phrase
    N: Poly
    T: Poly
    My: Poly
    Mz: Poly


class Stresses:
    """Along a line, in the whole of its section or in one layer, plate or wall."""

    def __init__(self, line: Line, part: str = "") -> None:
        self.line, self.part, self.book, self.frame = line, part, line.book, line.frame

    def _let(
        self, symbol: str, label: str, value: Poly | list[Poly], sentence: str, **blanks: object
    ) -> Poly:
        subscripts = "_".join(filter(None, [label, self.part]))
        names = [f"{symbol}_{subscripts}", f"{symbol}_{subscripts}_{self.line.name}"]
        return self.book.let(self.line.state.named(names), value, Phrase(sentence, **blanks))

    def loading(self, section: Section) -> Loading:
        bar, distance = section.piece.bar, section.stretch.distance(section.x)
        N, T, My, Mz = (self.line.own_force(section, force) for force in ("N", "T", "My", "Mz"))
        structure, shape = self.frame.structure, self.frame.sections[bar.member]
        if "axial_stress" in structure.neglect and not structure.is_tie(bar.name):
            N = ZERO
        if shape.rings and My and Mz:
            My, Mz = ZERO, self.line.resultant(section, "M")
        label = section.stretch.node(distance) or section.label or bar.name
        where = Phrase("at section", section=section.stretch.called(distance), member=bar.name)
        return Loading(shape, label, where, N, T, My, Mz)

    def _governing(self) -> list[Loading]:
        """Where only the bending moment changes, its peaks are the sections that matter."""
        line, groups = self.line, list[list[Loading]]()
        for each in map(self.loading, (*line.critical(("My", "Mz")), *self._where_both_vary())):
            alike = (
                g
                for g in groups
                if g[0].shape is each.shape and g[0].N.equals(each.N) and g[0].T.equals(each.T)
            )
            if not (group := next(alike, [])):
                groups.append(group)
            group.append(each)
        found = []
        for group in groups:
            first, bent = group[0], [each for each in group if each.My or each.Mz]
            whole = first._replace(My=ZERO, Mz=ZERO)
            if len(groups) == 1:
                whole = whole._replace(label=line.name, where=Phrase("in member", member=line.name))
            low, high = first.shape.fibres("y", self.part) if bent else (ZERO, ZERO)
            if len(bent) == 1 or (any(each.My for each in bent) and not first.shape.rings):
                found += bent + [whole] * (len(bent) < len(group) and bool(self.part))
            elif low.equals(-high):
                found.append(
                    whole._replace(Mz=line.largest([each.Mz + each.My for each in bent], "M"))
                )
            else:
                moments = [Candidate(each.Mz) for each in group]
                for sign, label in ((1, "pos"), (-1, "neg")):
                    if moment := line.peak(moments, "M", sign):
                        found.append(whole._replace(Mz=moment, label=label, where=Phrase(label)))
        return found

    def _where_both_vary(self) -> Iterator[Section]:
        """If N changes along a stretch, a fibre's stress peaks away from where M does."""
        line = self.line
        for piece, stretch in line.stretches():
            N, M = (line.cuts.law(line.state, stretch, force) for force in ("N", "Mz"))
            if len(N) > 1 and len(M) > 2 and "axial_stress" not in self.frame.structure.neglect:
                shape = self.frame.sections[piece.bar.member]
                area = self._constant(shape, "N", "A", self.part)
                for reach in self._per_moment(shape, "y"):
                    law = [n / area - m * reach for n, m in zip_longest(N, M, fillvalue=ZERO)]
                    for x in line.crests(
                        stretch, shortened(self.book, law), 0, "where a fibre peaks"
                    ):
                        yield Section(piece, stretch, x, "m")

    def peak(self, quantity: str) -> Poly:
        line = self.line
        if quantity in ("tau_V", "q"):
            shapes = {self.frame.sections[piece.bar.member] for piece in line.pieces}
            if len(shapes) > 1:
                raise Underivable(
                    f"The section of {line.name} changes. Read {quantity} of a member."
                )
            force = line.largest([each.value for each in line.candidates("V", 0)], "V")
            return self._of_shear(quantity, shapes.pop(), force, line.name)
        values = [Candidate(self.worst(each, quantity)) for each in self._governing()]
        names = line.state.named([f"{_SYMBOLS.get(quantity, quantity)}_{self.part or line.name}"])
        return peak(self.book, values, 0, names, Phrase("worst section", member=line.name))

    def at(self, section: Section, quantity: str) -> Poly:
        loading = self.loading(section)
        if quantity in ("tau_V", "q"):
            force = magnitude(self.line.force(section, "V"))
            return self._of_shear(quantity, loading.shape, force, loading.label)
        return self.worst(loading, quantity)

    def _of_shear(self, quantity: str, shape: Shape, force: Poly, label: str) -> Poly:
        factor, sentence = greatest_shear(shape, self.part, flow=quantity == "q")
        return self._let(quantity, label, force * factor, sentence)

    def _constant(self, shape: Shape, force: str, quantity: str, part: str) -> Poly:
        """In a bonded section, that of the whole when it is made of this part's material."""
        if not shape.composite:
            return bracket(shape.constant(quantity))
        return shape.rigidity(force) / bracket(shape.modulus("G" if force == "T" else "E", part))

    def share(self, shape: Shape, force: str, whole: Poly) -> Poly:
        """Bonded parts deform alike, so each carries its share of the rigidity."""
        like = {"Vy": "Mz", "V": "Mz", "M": "Mz", "Vz": "My"}.get(force, force)
        if not whole:
            return ZERO
        share = whole * shape.rigidity(like, self.part) / shape.rigidity(like)
        return self._let(force[0], "", share, "bonded share", part=self.part)

    def worst(self, loading: Loading, quantity: str) -> Poly:
        shape, label = loading.shape, loading.label
        if shape.composite and not self.part:
            parts = (Stresses(self.line, part) for part in shape.rings or shape.boxes)
            values = [Candidate(each.worst(loading, quantity)) for each in parts]
            names = self.line.state.named([f"{_SYMBOLS.get(quantity, quantity)}_{label}"])
            return peak(self.book, values, 0, names, Phrase("worst material"))
        if quantity == "tau" or quantity == "q_T":
            return self._torsion(loading, flow=quantity == "q_T")
        if quantity in ("twist_rate", "curvature"):
            force = "T" if quantity == "twist_rate" else "Mz"
            value = (loading.T if force == "T" else magnitude(loading.Mz)) / shape.rigidity(force)
            return self._let("theta" if force == "T" else "kappa", label, value, quantity)
        side = _SIDES.get(quantity, 0)
        sigma = self._normal(loading, side)
        if quantity in ("sigma_t", "sigma_c") and steady_sign(sigma) != side and sigma:
            return (
                call("max" if side > 0 else "min", sigma, ZERO) if not steady_sign(sigma) else ZERO
            )
        if quantity in ("sigma", "sigma_t", "sigma_c"):
            return sigma
        return self._combined(quantity, label, sigma, self._torsion(loading), loading.where)

    def _normal(self, loading: Loading, side: int) -> Poly:
        """At the fibre that is most stretched (1), most compressed (-1), or most stressed (0)."""
        shape, label, where, N, _, My, Mz = loading
        axial = N / self._constant(shape, "N", "A", self.part) if N else ZERO
        if not (My or Mz):
            return self._let("sigma", label, axial, "axial stress", where=where)
        if shape.rings and My:
            My, Mz = ZERO, My
        sideways = magnitude(My) * self._per_moment(shape, "z")[1] if My else ZERO
        low, high = self._per_moment(shape, "y") if Mz else (ZERO, ZERO)
        sentence = "combined normal stress" if N else "bending stress"
        if low.equals(-high):
            bending = [magnitude(Mz) * high, sideways]
            sense = side or steady_sign(N)
            symbol = {1: "sigma_t", -1: "sigma_c"}[side] if side and N else "sigma"
            if side and not N:
                return self._let("sigma", label, bending, sentence, where=where) * side
            if sense:
                return self._let(
                    symbol, label, [axial, *(b * sense for b in bending)], sentence, where=where
                )
        fibres = [
            Candidate(
                self._let(
                    f"sigma_{name}",
                    label,
                    [axial, -Mz * reach, sideways * way],
                    f"{name} fibre",
                    where=where,
                )
            )
            for name, reach in (("sup", high), ("inf", low))
            for way in ((side,) if side else (1, -1) if sideways else (1,))
        ]
        fibres.sort(key=lambda fibre: -fibre.value.values.mean())
        symbol = {1: "sigma_t", -1: "sigma_c", 0: "sigma"}[side]
        names = self.line.state.named(["_".join(filter(None, [symbol, label, self.part]))])
        return peak(self.book, fibres, side, names, Phrase("worst fibre"))

    def _per_moment(self, shape: Shape, axis: str) -> tuple[Poly, Poly]:
        """y/I at the two extreme fibres. A profile's is from its tabulated modulus."""
        other = "z" if axis == "y" else "y"
        low, high = shape.fibres(axis, self.part)
        if shape.spec.profile and not self.part and low.equals(-high):
            column = f"S{other if shape.quarter_turns % 2 == 0 else axis}"
            modulus = shape.listed(f"S{other}", self.book.given(shape.spec.tabulated()[column]))
            return -ONE / modulus, ONE / modulus
        inertia = self._constant(shape, f"M{other}", f"I{other}", self.part)
        return bracket(low) / inertia, bracket(high) / inertia

    def _torsion(self, loading: Loading, flow: bool = False) -> Poly:
        shape, torque, where = loading.shape, magnitude(loading.T), loading.where
        if not torque:
            return ZERO
        if shape.spec.layers:
            value = magnitude(self.share(shape, "T", loading.T)) * shape.radius(self.part)
            return self._let(
                "tau", "", value / shape.constant("J", self.part), "torsion", where=where
            )
        if shape.rings:
            value = torque * bracket(shape.radius()) / shape.constant("J")
            if flow and (tube := shape.spec.thin_tube):
                value *= self.book.given(tube[1])
            return self._let("q" if flow else "tau", loading.label, value, "torsion", where=where)
        if not shape.spec.box:
            inertia, walls = shape.constant("J"), [t for _, t in shape.walls.open_walls(self.part)]
            value = torque * bracket(outermost(walls, 1)) / inertia
            return self._let("tau", loading.label, value, "open torsion", where=where)
        (_, tw), (_, tf) = shape.walls.midlines
        walls = [
            t
            for t, names in ((tw, "web left right"), (tf, "flange top bottom"))
            if self.part in ("", *names.split())
        ]
        wall = ONE if flow else walls[0] if walls[0].equals(walls[-1]) else call("min", *walls)
        value = torque / (2 * bracket(shape.walls.enclosed) * wall)
        return self._let("q" if flow else "tau", loading.label, value, "bredt", where=where)

    def _combined(self, quantity: str, label: str, sigma: Poly, tau: Poly, where: Phrase) -> Poly:
        if quantity in ("sigma", "tau"):
            return sigma if quantity == "sigma" else tau
        if quantity not in (*_SYMBOLS, "tau_max", "sigma_1", "sigma_3"):
            raise Underivable(f"{quantity} is not worked by hand.")
        if quantity in _SYMBOLS and not tau:
            return magnitude(sigma)
        if quantity in _SYMBOLS:
            weight = 4 if quantity == "tresca" else 3
            value = (
                call("sqrt", sigma**2 + tau**2 * weight) if sigma else tau * call("sqrt", ONE * 3)
            )
            value = 2 * tau if weight == 4 and not sigma else value
            return self._let("sigma_eq", label, value, quantity, where=where)
        radius = call("hypot", sigma / 2, tau) if sigma and tau else magnitude(sigma) / 2 + tau
        radius = self._let("tau_max", label, radius, "tau_max", where=where)
        if quantity == "tau_max":
            return radius
        return self._let(
            quantity, label, [sigma / 2, radius * _SIDES[quantity]], quantity, where=where
        )

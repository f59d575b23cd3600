"""The stresses along a member: at a section, at a named point, and at the section that governs."""

from collections.abc import Iterator
from itertools import zip_longest

from solver.hand.bending import Loading
from solver.hand.extremes import Candidate, peak, shortened
from solver.hand.lines import Line, Section
from solver.hand.loads import Bar
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.points import PointStresses
from solver.hand.polynomials import ZERO, Poly
from solver.hand.sections import RIGIDITIES
from solver.hand.stresses import SYMBOLS, Stresses
from solver.hand.writing import bracket, magnitude
from solver.structures.attachments import Point


def _exceeds(first: Loading, second: Loading) -> bool:
    """Whether one section is plainly the worse: its forces are larger, and of the same signs."""
    pairs = [(a, b) for a, b in zip(first[3:], second[3:], strict=True) if not a.equals(b)]
    bent = first.My or first.Mz or second.My or second.Mz
    return (
        first.shape is second.shape
        and bool(pairs)
        and (not bent or (first.N.equals(second.N) and not (first.My or second.My)))
        and not (first.N and not first.Mz.equals(second.Mz))
        and all(steady_sign(b * (a - b)) > 0 for a, b in pairs)
    )


def sole_force(lines: list[Line], quantity: str) -> str:
    """N, T or M, if members of one section carry no other, so that the largest governs."""
    shapes = {line.frame.sections[piece.bar.member] for line in lines for piece in line.pieces}
    if quantity not in ("sigma", "tau", "tau_max", *SYMBOLS) or len(shapes) > 1:
        return ""
    acting = {
        force
        for line in lines
        for _, stretch in line.stretches()
        for force in {"sigma": ("N", "My", "Mz"), "tau": ("T",)}.get(quantity, RIGIDITIES)
        if line.cuts.law(line.state, stretch, force)
    }
    (shape,) = shapes
    if shape.composite:
        return ""
    if shape.rings:
        acting = {force.replace("My", "Mz") for force in acting}
    if acting == {"N"} and "axial_stress" in lines[0].frame.structure.neglect:
        return ""
    return acting.pop()[0] if acting in ({"N"}, {"T"}, {"Mz"}) else ""


class Governing:
    """Along a line, in the whole of its section or in one layer, plate or wall."""

    def __init__(self, line: Line, part: str = "") -> None:
        self.line, self.part, self.book, self.frame = line, part, line.book, line.frame

    def _named(self, name: str) -> list[str]:
        return self.line.state.named([name, f"{name}_{self.line.name}"])

    def _stresses(self, loading: Loading) -> Stresses:
        return Stresses(loading, self.part, self._named)

    def _unloaded(self, label: str) -> Loading:
        shapes = {self.frame.sections[piece.bar.member] for piece in self.line.pieces}
        if len(shapes) > 1:
            raise Underivable(f"The section of {self.line.name} changes. Read this of a member.")
        heat = self._heat(self.line.pieces[0].bar)
        return Loading(shapes.pop(), label, None, ZERO, ZERO, ZERO, ZERO, heat)

    def _heat(self, bar: Bar) -> Poly:
        shape = self.frame.sections[bar.member]
        strain = self.frame.heat(bar)[0] if shape.composite else ZERO
        return strain / bracket(shape.alpha) if strain else ZERO

    def _forces(self, section: Section) -> Loading:
        bar, distance = section.piece.bar, section.stretch.distance(section.x)
        N, T, My, Mz = (self.line.own_force(section, force) for force in ("N", "T", "My", "Mz"))
        structure, shape = self.frame.structure, self.frame.sections[bar.member]
        if "axial_stress" in structure.neglect and not structure.is_tie(bar.name):
            N = ZERO
        label = section.stretch.node(distance) or section.label or bar.name
        where = Phrase("at section", section=section.stretch.called(distance), member=bar.name)
        return Loading(shape, label, where, N, T, My, Mz, self._heat(bar))

    def loading(self, section: Section) -> Loading:
        """A round section bends about its resultant moment."""
        loading = self._forces(section)
        if loading.shape.rings and loading.My:
            return loading._replace(My=ZERO, Mz=self.line.resultant(section, "M"))
        return loading

    def _rivals(self) -> list[Loading]:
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
            if len(bent) == 1 or (bent and groups[1:]) or any(each.My for each in bent):
                found += bent + [whole] * (len(bent) < len(group) and bool(self.part))
            elif not bent or self._is_mirrored(first):
                found.append(whole._replace(Mz=line.largest([each.Mz for each in bent], "M")))
            else:
                moments = [Candidate(each.Mz) for each in group]
                for sign, label in ((1, "pos"), (-1, "neg")):
                    if moment := line.peak(moments, "M", sign):
                        peaked = whole._replace(Mz=moment, label=label, where=Phrase(label))
                        found.append(next((e for e in bent if e.Mz.equals(moment)), peaked))
        return [one for one in found if not any(_exceeds(other, one) for other in found)]

    def _is_mirrored(self, loading: Loading) -> bool:
        """Whether the sign of the moment makes no difference."""
        shape = loading.shape.upright
        fibres = [
            shape.fibres(axis, self.part) for axis in "yz"[: 1 + (shape is not loading.shape)]
        ]
        return not shape.skew and all(low.equals(-high) for low, high in fibres)

    def _where_both_vary(self) -> Iterator[Section]:
        """If N changes along a stretch, a fibre's stress peaks away from where M does."""
        line = self.line
        for piece, stretch in line.stretches():
            N, M = (line.cuts.law(line.state, stretch, force) for force in ("N", "Mz"))
            if len(N) > 1 and len(M) > 2 and "axial_stress" not in self.frame.structure.neglect:
                shape = self.frame.sections[piece.bar.member]
                area, inertia = (shape.transformed(force, self.part) for force in ("N", "Mz"))
                for fibre in shape.fibres("y", self.part):
                    reach = bracket(fibre) / inertia
                    law = [n / area - m * reach for n, m in zip_longest(N, M, fillvalue=ZERO)]
                    for x in line.crests(
                        stretch, shortened(self.book, law), 0, "where a fibre peaks"
                    ):
                        yield Section(piece, stretch, x, "m")

    def _shears(self, loading: Loading) -> tuple[str, ...]:
        return ("V",) if self.frame.structure.plane or loading.shape.rings else ("Vy", "Vz")

    def peak(self, quantity: str) -> Poly:
        line = self.line
        if quantity in ("tau_V", "q"):
            loading = self._unloaded(line.name)
            sizes = [
                line.largest([each.value for each in line.candidates(force, 0)], force)
                for force in self._shears(loading)
            ]
            return self._stresses(loading).of_shear(quantity, *sizes)
        values = [Candidate(self._stresses(each).worst(quantity)) for each in self._rivals()]
        subscript = self.frame.sections[line.pieces[0].bar.member].subscript(self.part)
        names = line.state.named([f"{SYMBOLS.get(quantity, quantity)}_{subscript or line.name}"])
        say = "worst section" + f" {quantity}" * (quantity in ("sigma_t", "sigma_c"))
        return peak(self.book, values, 0, names, Phrase(say, member=line.name))

    def at(self, section: Section, quantity: str) -> Poly:
        loading = self._forces(section) if quantity == "theta_n" else self.loading(section)
        if quantity in ("tau_V", "q"):
            sizes = [magnitude(self.line.force(section, force)) for force in self._shears(loading)]
            return self._stresses(loading).of_shear(quantity, *sizes)
        return self._stresses(loading).worst(quantity)

    def under(self, force: str, size: Poly, quantity: str) -> Poly:
        """Where this force, N, T or M, is the only one."""
        N, T, M = (size if force == each else ZERO for each in "NTM")
        loading = self._unloaded("max")._replace(where=Phrase("most loaded"), N=N, T=T, Mz=M)
        return self._stresses(loading).worst(quantity)

    def share(self, force: str, whole: Poly, section: Section | None) -> Poly:
        loading = self._forces(section) if section else self._unloaded("")
        return self._stresses(loading).share(force, whole)

    def at_point(self, name: str, point: Point, quantity: str) -> Poly:
        line, section = self.line, self.line.section(self.book.given(point.x))
        plane = self.frame.structure.plane
        Vy = -line.own_force(section, "V") if plane else line.own_force(section, "Vy")
        stresses = PointStresses(self._forces(section), "", self._named)
        return stresses.read(name, point, quantity, Vy, line.own_force(section, "Vz"))

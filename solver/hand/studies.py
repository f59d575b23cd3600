"""A section by itself, under the forces that it is given."""

from functools import cached_property

from solver.expressions.tree import Result
from solver.hand.bending import Loading
from solver.hand.constants import constant
from solver.hand.materials import Nominals, datum
from solver.hand.notebook import Notebook
from solver.hand.phrases import Phrase, Word
from solver.hand.points import PointStresses
from solver.hand.polynomials import ZERO, Poly
from solver.hand.sections import Shape, is_round
from solver.hand.stresses import Stresses
from solver.hand.writing import call, magnitude
from solver.sections.results import CONSTANTS, STRESSES
from solver.sections.study import SectionStudy


class SectionReader:
    def __init__(self, book: Notebook, name: str, study: SectionStudy, alone: bool) -> None:
        self.book, self.study, self.label = book, study, "" if alone else name
        self.where = None if alone else Phrase("in section", section=Word(name))
        of = Phrase("of it") if alone else Phrase("of section", section=Word(name))
        askew = study.given("My", "Vz", "turn") or study.shape in ("angle", "zed")
        plane = is_round(study) or study.braced or not askew
        self.shape = Shape(book, Nominals(book), study, [study], name, self.label, of, plane)

    def _force(self, force: str) -> Poly:
        plain = force in ("N", "T") or (force in ("Vy", "Mz") and not self.study.given("My", "Vz"))
        return datum(self.book, force[0] if plain else "_".join(force), getattr(self.study, force))

    @cached_property
    def loading(self) -> Loading:
        return Loading(
            self.shape, self.label, self.where, *map(self._force, ("N", "T", "My", "Mz"))
        )

    def read(self, result: Result) -> Poly:
        _, *within, quantity = result.path
        place = ".".join(within)
        point = self.study.points.get(place)
        if quantity in CONSTANTS and not point:
            return constant(self.shape, quantity, place)
        loading, Vy, Vz = self.loading, self._force("Vy"), self._force("Vz")
        if point:
            return PointStresses(loading, "", self._named).read(place, point, quantity, Vy, Vz)
        stresses = Stresses(loading, place, self._named)
        if quantity not in STRESSES:
            return stresses.share(quantity, self._force(quantity))
        if quantity in ("tau_V", "q"):
            return stresses.of_shear(quantity, magnitude(Vy), magnitude(Vz))
        if self.shape.rings and loading.My and quantity != "theta_n":
            M = call("hypot", loading.My, loading.Mz) if loading.Mz else magnitude(loading.My)
            M = self.book.let(["M", "M_r"], M, Phrase("both moments"))
            stresses = Stresses(loading._replace(My=ZERO, Mz=M), place, self._named)
        return stresses.worst(quantity)

    def _named(self, name: str) -> list[str]:
        return [name, f"{name}_{self.label or 'max'}"]

"""A state of stress: its transformation, Hooke's law, and the criteria of failure."""

from functools import cached_property
from typing import Any

import numpy as np

from solver.dimensions import NUMBER
from solver.expressions.tree import Expr, Result
from solver.hand.laws import law, summed
from solver.hand.materials import DEGREES, datum, elastic_constant
from solver.hand.mohr import Circle
from solver.hand.notebook import Note, Notebook, steady_sign
from solver.hand.phrases import Phrase, Word
from solver.hand.polynomials import ONE, ZERO, Poly
from solver.hand.writing import call, magnitude, size, written
from solver.states.spec import STRAINS, STRESSES, Cylinder, Rosette, Sphere, State
from solver.units import parse_unit

_SPELLINGS = {
    "sigma_axial": "sigma_x", "sigma_hoop": "sigma_y", "tau_max": "tau_R", "gamma_max": "gamma_R",
}  # fmt: skip
_SYMBOLS = {
    "sigma_R": ("R", "tau_max"), "eps_R": ("R",), "tau_R": ("tau_max",), "gamma_R": ("gamma_max",),
    "sigma_avg": ("sigma_m",), "eps_avg": ("epsilon_m",), "tresca": ("sigma_T",),
    "von_mises": ("sigma_VM",), "rankine": ("sigma_R",), "hoop": ("sigma_theta",),
    "axial": ("sigma_L",), "sphere": ("sigma",),
}  # fmt: skip
_PARTNERS = dict(zip("xynt12", "yxtn21", strict=True))
_TURNED = {
    "n": "(x + y)/2 + (x - y)/2*cos(2*a) + xy*sin(2*a)",
    "t": "(x + y)/2 - (x - y)/2*cos(2*a) - xy*sin(2*a)",
    "tau": "-((x - y)/2*sin(2*a)) + xy*cos(2*a)",
    "gamma": "-((x - y)*sin(2*a)) + xy*cos(2*a)",
}


class StateReader:
    def __init__(self, book: Notebook, name: str, state: State, alone: bool) -> None:
        self.book, self.state, self.label = book, state, "" if alone else name
        self.notes = [] if alone else [Note(Phrase("take state", state=Word(name)))]
        self.normal, self.shear = ("eps", "gamma") if state.measured else ("sigma", "tau")
        """What it is given by."""
        self._found: dict[tuple[str, Expr], Poly] = {}

    def _names(self, quantity: str) -> list[str]:
        names = _SYMBOLS.get(quantity, (quantity.replace("eps_", "epsilon_"),))
        return [f"{name}_{self.label}" if self.label else name for name in names]

    def _how(self, quantity: str) -> dict[str, Any]:
        units = dict.fromkeys(("eps", "gamma"), parse_unit("microstrain")) | {"theta": DEGREES}
        return {"notes": self.notes, "unit": units.get(quantity.split("_")[0])}

    def _let(self, quantity: str, formula: Poly, say: str = "", **blanks: object) -> Poly:
        """The step is this state's own, even if another has the same formula."""
        if formula.vanishes:
            return ZERO
        if (key := (quantity, written(formula))) not in self._found:
            name = self.book.name(self._names(quantity), self.book.scope.kind(key[1]))
            sentence = Phrase(say or f"state {quantity}", **blanks)
            self._found[key] = self.book.define(name, [formula], sentence, **self._how(quantity))
        return self._found[key]

    def _law(self, text: str, **values: Poly) -> Poly:
        """E, G and nu are filled in where it names them."""
        named = {name: self._constant(name) for name in ("E", "G", "nu") if name in text}
        return law(self.book, text, **named, **values)

    def _constant(self, which: str) -> Poly:
        given = {key: getattr(self.state, key) for key in self.state.given("E", "G", "nu")}
        return elastic_constant(self.book, which, given)

    def _component(self, quantity: str, *more: Poly) -> Poly:
        """As it is given, with what a vessel adds. A datum keeps its own name."""
        total = summed([*more, self.book.given(getattr(self.state, quantity))])
        plain = size(total) == 1 and sum(total.terms.values()) == 1
        return total if plain else self._let(quantity, total)

    @cached_property
    def components(self) -> list[Poly]:
        """Along x, along y, and the shear."""
        state = self.state
        if state.rosette:
            return self._gauged(state.rosette)
        if vessel := state.cylinder or state.sphere:
            pairs = zip(STRESSES, self._membrane(vessel), strict=True)
            return [self._component(name, *own) for name, own in pairs]
        return list(map(self._component, STRAINS if state.measured else STRESSES))

    def _membrane(self, vessel: Sphere) -> list[list[Poly]]:
        given = self.book.given
        p, t = datum(self.book, "p", vessel.p, self.notes), given(vessel.t)
        r = given(vessel.r) or self.book.let("r", given(vessel.d) / 2, Phrase("radius"), small=True)
        along = self._law("p*r/(2*t)", p=p, r=r, t=t)
        if not isinstance(vessel, Cylinder):
            return [[self._let("sphere", along)]] * 2 + [[]]
        hoop = self._let("hoop", self._law("p*r/t", p=p, r=r, t=t))
        axial = [] if vessel.open else [self._let("axial", along)]
        N, T, M = (datum(self.book, key, getattr(vessel, key), self.notes) for key in "NTM")
        axial.append(self._let("sigma_N", self._law("N/(2*pi*r*t)", N=N, r=r, t=t)))
        axial.append(self._let("sigma_M", self._law("M/(pi*r**2*t)", M=M, r=r, t=t)))
        return [axial, [hoop], [self._let("tau_T", self._law("T/(2*pi*r**2*t)", T=T, r=r, t=t))]]

    def _gauged(self, rosette: Rosette) -> list[Poly]:
        """A gauge along an axis reads its strain. Each of the others gives an equation."""
        book, known, gauges = self.book, {}, []
        for angle, strain in zip(rosette.angles, rosette.strains, strict=True):
            a, read = book.given(angle), book.given(strain)
            if (np.abs(np.sin(2 * a.values)) < 1e-12).all():
                axis = STRAINS[int(abs(np.sin(a.values[0])) > 0.5)]
                known[axis] = self._let(axis, read, "gauge along", axis=axis[-1])
            else:
                gauges.append((a, read))
        sought = [name for name in STRAINS if name not in known]
        text = "eps_x*cos(a)**2 + eps_y*sin(a)**2 + gamma_xy*sin(a)*cos(a)"

        def sides(unknowns: list[Poly]) -> list[tuple[list[Poly], Poly]]:
            strains = known | dict(zip(sought, unknowns, strict=True))
            return [([law(book, text, a=a, **strains)], read) for a, read in gauges]

        def missed(unit: str) -> Any:
            tried = sides([ONE if name == unit else ZERO for name in sought])
            return np.array([(b - a).values + np.zeros(book.count) for (a,), b in tried]).T

        matrix = np.stack([missed("") - missed(name) for name in sought], axis=2)
        values = np.linalg.solve(matrix, missed("")[..., None])[..., 0].T
        names = [book.name(self._names(name), NUMBER) for name in sought]
        found = book.solve(names, sides, list(values), Phrase("gauges"), **self._how("eps"))
        known |= dict(zip(sought, found, strict=True))
        return [known[name] for name in STRAINS]

    @cached_property
    def circle(self) -> Circle:
        def let(what: str, formula: Poly) -> Poly:
            if what.startswith("theta"):
                return self._let(what, formula, of=Phrase(f"principal {self.normal}"))
            name = f"{self.normal}_{what}"
            return self._let(name.split()[0], formula, f"state {name}")

        x, y, xy = self.components
        return Circle(self.book, x, y, xy / 2 if self.state.measured else xy, let)

    def read(self, result: Result) -> Poly:
        quantity = result.path[1].replace("epsilon_", "eps_")
        return self._read(_SPELLINGS.get(quantity, quantity), *result.arguments)

    def _read(self, quantity: str, angle: Expr | None = None) -> Poly:
        letter, _, which = quantity.partition("_")
        if letter == "theta":
            return self.circle.turn if which == "p" else self.circle.direction(which)
        if letter not in ("sigma", "tau", "eps", "gamma") or which in ("I", "II", "III", "abs"):
            return self._of_three(quantity)
        if which == "v":
            return self._let(quantity, summed([self._read(f"eps_{axis}") for axis in "xyz"]))
        if letter in (self.normal, self.shear):
            return self._own(quantity, which, angle or self.state.angle)
        return self._by_hooke(quantity, which, angle)

    def _own(self, quantity: str, which: str, angle: Expr | None) -> Poly:
        x, y, shear = self.components
        match which:
            case "x" | "y" | "xy":
                return {"x": x, "y": y, "xy": shear}[which]
            case "z" if self.state.measured and not self.state.eps_z:
                return self._let(quantity, self._law("-nu/(1 - nu)*(x + y)", x=x, y=y), "thinning")
            case "z":
                return self._component(quantity)
            case "1" | "2":
                return self.circle.principal(which)
            case "avg":
                return self.circle.centre
            case "R" if self.state.measured:
                return self._let(quantity, 2 * self.circle.radius)
            case "R":
                return self.circle.radius
        text, xy = (
            (_TURNED[self.shear], shear) if which == "nt" else (_TURNED[which], self.circle.xy)
        )
        a = self.book.given(angle)
        return self._let(quantity, law(self.book, text, x=x, y=y, xy=xy, a=a), angle=a)

    def _by_hooke(self, quantity: str, which: str, angle: Expr | None) -> Poly:
        letter, measured = quantity.split("_")[0], self.state.measured
        if which == "avg":
            x, y = (self._read(f"{letter}_{axis}") for axis in "xy")
            return self._let(quantity, self._law("(x + y)/2", x=x, y=y))
        if letter in ("tau", "gamma"):
            shear = self._read(f"{self.shear}_{which}", angle)
            return self._let(
                quantity, self._law("G*s" if measured else "s/G", s=shear), "hooke shear"
            )
        order = "zxy" if which == "z" else which + _PARTNERS[which] + "z"
        a, b, c = (self._read(f"{self.normal}_{each}", angle) for each in order)
        if not measured:
            text = "(a - nu*(b + c))/E"
        elif self.state.eps_z:
            text = "E/((1 + nu)*(1 - 2*nu))*((1 - nu)*a + nu*(b + c))"
        else:
            text = "0" if which == "z" else "E/(1 - nu**2)*(a + nu*b)"
        return self._let(
            quantity, self._law(text, a=a, b=b, c=c), "hooke", what=Phrase(f"along {which}")
        )

    def _of_three(self, quantity: str) -> Poly:
        """What counts the direction across the plane too."""
        if quantity == "u":
            pairs = zip((*STRESSES, "sigma_z"), (*STRAINS, "eps_z"), strict=True)
            terms = [self._law("s*e", s=self._read(s), e=self._read(e)) for s, e in pairs]
            return self._let("u", self._law("work/2", work=summed(terms)))
        letter = "eps" if quantity == "gamma_abs" else "sigma"
        a, b, c = (self._read(f"{letter}_{which}") for which in "12z")
        third = Phrase("third given", stress=c) if c else Phrase("third zero")
        high, low = _extreme("max", a, c), _extreme("min", b, c)
        if quantity == "von_mises":
            text = "((a - b)**2 + (b - c)**2 + (c - a)**2)/2" if c else "a**2 - a*b + b**2"
            return self._let(quantity, self._law(f"sqrt({text})", a=a, b=b, c=c))
        if quantity == "rankine":
            return self._let(quantity, call("max", *map(magnitude, (a, b, c) if c else (a, b))))
        ordered = {"I": high, "II": _extreme("min", a, _extreme("max", b, c)), "III": low}
        if (which := quantity.removeprefix("sigma_")) in ordered:
            return self._let(quantity, ordered[which], third=third)
        spread = call("-", high, low)  # a zero is shown: it is the point of these
        return self._let(quantity, spread / (2 if quantity == "tau_abs" else 1), third=third)


def _extreme(which: str, first: Poly, second: Poly) -> Poly:
    order = steady_sign(first - second if which == "max" else second - first)
    return {1: first, -1: second}.get(order, call(which, first, second))

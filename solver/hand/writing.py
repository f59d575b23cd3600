"""Writes a polynomial as a person would: one term for each load, with its lengths factored."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import combinations
from itertools import product as choices

import numpy as np

from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.spelling import spelled
from solver.expressions.tree import Apply, Expr, Number, Option, walk
from solver.hand.polynomials import ONE, ZERO, Atom, Monomial, Poly, Rank, added, product

_PAIRS = ((1, -1), (1, 1), (1, -2), (2, -1), (1, 2), (2, 1))
_MOST_ATOMS = 5
"""In a sum whose factors are looked for."""


def written(*polys: Poly) -> Expr:
    """Their sum, with the terms of each kept apart."""
    terms = [term for poly in polys for term in _terms(poly)]
    if not terms:
        return Number(0)
    if len(polys) == 1 and len(terms) == 2 and terms[0][0] < 0 < terms[1][0]:
        terms.reverse()
    expr = _fraction(*terms[0])
    for factor, monomial in terms[1:]:
        expr = Apply("+" if factor > 0 else "-", (expr, _fraction(abs(factor), monomial)))
    return expr


def size(poly: Poly) -> int:
    """How many symbols and numbers it is written with."""
    return sum(not isinstance(node, Apply) for node in walk(written(poly)))


def call(operator: str, *arguments: Poly) -> Poly:
    """A function, comparison or choice, as one factor."""
    expr = Apply(operator, tuple(map(written, arguments)))
    values = OPERATIONS[operator](*map(values_of, arguments))
    forceful = any(atom.rank == Rank.FORCE for poly in arguments for atom in poly.atoms)
    return Poly.of(Atom(spelled(expr), expr, values, Rank.FORCE if forceful else Rank.FUNCTION))


def option(name: str) -> Poly:
    return Poly.of(Atom(f'"{name}"', Option(name), np.asarray(name), Rank.FUNCTION))


def values_of(poly: Poly) -> Array:
    """Those of a truth or an option too."""
    others = [atom.values for atom in poly.atoms if atom.values.dtype.kind != "f"]
    return others[0] if others else poly.values


def magnitude(poly: Poly) -> Poly:
    if (poly.values >= 0).all():
        return poly
    if (poly.values <= 0).all() and all(factor < 0 for factor in poly.terms.values()):
        return -poly
    return call("abs", poly if next(iter(poly.terms.values())) > 0 else -poly)


def clamped(poly: Poly, limit: Poly) -> Poly:
    """Kept between zero and the limit."""
    return call("min", call("max", poly, ZERO), limit)


def bracket(poly: Poly) -> Poly:
    """The same as one term, so that it is not multiplied out."""
    if len(poly.terms) < 2:
        return poly
    factor, monomial, rest = _content(poly)
    expr = written(*(Poly({m: f}) for m, f in sorted(rest.terms.items(), key=_reading_order)))
    atom = Atom(f"({spelled(expr)})", expr, rest.values, Rank.BRACKET, rest)
    return Poly({product(monomial, ((atom, 1),)): factor})


def one_term(poly: Poly) -> Poly:
    """Factored, if it is a single load's or none's."""
    return _term(tidied(poly)) if len(_collected(poly)) == 1 else poly


def intact(poly: Poly) -> Poly:
    """Like `bracket`, but with no factor taken out: h - t/2 stays as a section's arm is read."""
    if len(poly.terms) < 2:
        return poly
    expr = written(*(Poly({m: f}) for m, f in sorted(poly.terms.items(), key=_reading_order)))
    return Poly.of(Atom(f"~({spelled(expr)})", expr, poly.values, Rank.BRACKET))


def unmultiplied(length: Poly) -> Poly:
    """A multiple like 7a as one factor, so that its cube is not written 343 a³."""
    if len(length.terms) != 1 or abs(factor := next(iter(length.terms.values()))) == 1:
        return length
    sign = 1 if factor > 0 else -1
    expr = written(length * sign)
    return Poly.of(Atom(f"<{spelled(expr)}>", expr, length.values * sign, Rank.LENGTH)) * sign


def apart(poly: Poly) -> Poly:
    """As a factor whose terms are not collected with those that lack it."""
    expr = written(poly)
    return (
        Poly.of(Atom(f"[{spelled(expr)}]", expr, poly.values, Rank.SECTION)) if poly.atoms else poly
    )


def over(numerator: Poly, divisor: Poly) -> Poly:
    return tidied(numerator / _factored(divisor, ONE)) if numerator else ZERO


def tidied(poly: Poly) -> Poly:
    """Without what cancels on every variant, and with brackets divided out where they can be."""
    if poly.vanishes:
        return ZERO
    groups = [group for group in _collected(poly) if not group.vanishes]
    if not any(atom.body for atom in poly.atoms):
        return added(groups)
    return added(_opened(_term(group)) for group in groups)


def _opened(term: Poly) -> Poly:
    ((monomial, factor),) = term.terms.items()
    opened = Poly.of(factor)
    for atom, power in monomial:
        opened *= (
            atom.body**power if atom.body and power > 0 else Poly({((atom, power),): Fraction(1)})
        )
    return opened


def _collected(poly: Poly) -> list[Poly]:
    groups: dict[Monomial, dict[Monomial, Fraction]] = {}
    for monomial, factor in poly.terms.items():
        loads = tuple(item for item in monomial if Rank.FORCE <= item[0].rank <= Rank.SECTION)
        groups.setdefault(loads, {})[monomial] = factor
    return [Poly(terms) for terms in groups.values()]


@lru_cache(maxsize=512)
def _terms(poly: Poly) -> list[tuple[Fraction, Monomial]]:
    groups = _collected(poly)
    if len(groups) == 1 and len(poly.terms) > 1 and not _content(poly)[1]:
        return [(f, m) for m, f in sorted(poly.terms.items(), key=_reading_order)]
    terms = (_term(group) for group in groups if len(group.terms) == 1 or not group.vanishes)
    return [(factor, monomial) for term in terms for monomial, factor in term.terms.items()]


def _term(poly: Poly) -> Poly:
    """As one term, over a common denominator."""
    if len(poly.terms) < 2:
        return poly
    brackets = tuple((atom, power) for atom, power in _content(poly)[1] if atom.body and power < 0)
    below = Poly({brackets: Fraction(1)})
    if brackets:
        poly = added(_opened(Poly({m: f}) / below) for m, f in poly.terms.items())
    return _factored(poly, below) * below


def _factored(poly: Poly, below: Poly) -> Poly:
    """One term. Factors are taken out where they cancel with `below`, or make it shorter."""
    if len(poly.terms) < 2:
        return poly
    factor, monomial, rest = _content(poly)
    taken = Poly({monomial: factor})
    for atom, power in next(iter(below.terms)):
        for _ in range(-power):
            if atom.body and (quotient := _divided(rest, atom.body)):
                taken, rest = taken * Poly.of(atom), quotient
    left, found = rest, list[Poly]()
    for linear in _linear_factors(rest):
        while len(left.terms) > 1 and (quotient := _divided(left, linear)):
            left, found = quotient, [*found, linear]
    if sum(len(p.terms) for p in {left, *found} if len(p.terms) > 1) > len(rest.terms) + 1:
        left, found = rest, []
    return reduce(Poly.__mul__, map(bracket, (*found, left)), taken)


def _content(poly: Poly) -> tuple[Fraction, Monomial, Poly]:
    """The factor that all terms share, and what is left, which is mostly positive."""
    powers = [dict(monomial) for monomial in poly.terms]
    least = ((atom, min(each.get(atom, 0) for each in powers)) for atom in sorted(poly.atoms))
    monomial = tuple(item for item in least if item[1])
    factors = poly.terms.values()
    factor = Fraction(
        math.gcd(*(f.numerator for f in factors)), math.lcm(*(f.denominator for f in factors))
    )
    rest = poly / Poly({monomial: factor})
    if len({f > 0 for f in factors}) == 1:
        negative = next(iter(factors)) < 0
    else:
        negative = bool(np.sign(rest.values).sum() < 0)
    return (-factor, monomial, -rest) if negative else (factor, monomial, rest)


def _linear_factors(poly: Poly) -> Iterator[Poly]:
    """Sums and differences of its lengths that make it vanish at an arbitrary point."""
    atoms = sorted(poly.atoms)
    if len(atoms) > _MOST_ATOMS or all(sum(p for _, p in m) < 2 for m in poly.terms):
        return
    lengths = [atom for atom in atoms if atom.rank == Rank.LENGTH]
    terms = [(float(factor), monomial) for monomial, factor in poly.terms.items()]
    for count in (2, 3):
        weights = _PAIRS if count == 2 else [(1, *rest) for rest in choices((1, -1), repeat=2)]
        for chosen, weight in choices(combinations(lengths, count), weights):
            point = {atom: math.log(index + 2.5) for index, atom in enumerate(atoms)}
            pairs = list(zip(chosen, weight, strict=True))
            point[chosen[0]] = -sum(point[atom] * w for atom, w in pairs[1:]) / weight[0]
            values = [f * math.prod(point[a] ** p for a, p in monomial) for f, monomial in terms]
            if abs(sum(values)) < 1e-10 * sum(map(abs, values)):
                yield added(Poly.of(atom) * w for atom, w in pairs)


def _divided(poly: Poly, divisor: Poly) -> Poly | None:
    """The quotient, if it is exact. Neither has a negative power."""
    atoms = sorted(poly.atoms | divisor.atoms)

    def leading(of: Poly) -> Poly:
        monomial = max(of.terms, key=lambda m: [dict(m).get(atom, 0) for atom in atoms])
        return Poly({monomial: of.terms[monomial]})

    quotient, first = ZERO, leading(divisor)
    while poly:
        term = leading(poly) / first
        if any(power < 0 for _, power in next(iter(term.terms))):
            return None
        quotient, poly = quotient + term, poly - term * divisor
    return quotient


def _reading_order(term: tuple[Monomial, Fraction]) -> tuple[bool, list[tuple[str, int]]]:
    return term[1] < 0, [(atom, -power) for atom, power in term[0]]


def _fraction(factor: Fraction, monomial: Monomial) -> Expr:
    # A multiple comes after a plain length: a · 2a, and not 2 a a.
    ordered = sorted(monomial, key=lambda item: (item[0].rank, item[0][0] in "#<", item[0]))
    top: float = abs(factor.numerator)
    bottom = factor.denominator
    if (
        bottom > 999 or bottom % 25 == 0
    ) and 10**15 % bottom == 0:  # a decimal, as its author wrote it
        top, bottom = float(abs(factor)), 1
    above = _factors(top, ((atom, power) for atom, power in ordered if power > 0)) or [Number(1)]
    below = _factors(bottom, ((atom, -power) for atom, power in ordered if power < 0))
    if factor < 0:
        above[0] = Apply("neg", (above[0],))
    return Apply("/", (_times(above), _times(below))) if below else _times(above)


def _factors(number: float, powers: Iterable[tuple[Atom, int]]) -> list[Expr]:
    raised = [a.expr if p == 1 else Apply("**", (a.expr, Number(p))) for a, p in powers]
    return [Number(number), *raised] if number != 1 else raised


def _times(factors: list[Expr]) -> Expr:
    return reduce(lambda a, b: Apply("*", (a, b)), factors)

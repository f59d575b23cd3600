"""Times the answer checker beside pint and sympy, in one run and with no answer repeated.

Run it from the repository's root: python benchmarks/checker.py
"""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from functools import partial

import pint
import sympy
from sympy.parsing.sympy_parser import parse_expr

from grading.answers import Domain, FormulaKey, NumberKey, check
from solver.expressions.parse import parse_expression
from solver.expressions.tree import names_in
from solver.units import parse_quantity

NUMBERS_TARGET = 8.0
FORMULAS_TARGET = 100.0

Trial = tuple[Callable[[], bool], Callable[[], bool], bool]
"""Our check, the other library's, and whether the answer is right."""

# A key, and units that both we and pint read.
QUANTITIES = {
    "107.4 MPa": ["MPa", "N/mm**2", "kPa", "ksi", "kgf/cm**2"],
    "900 N*m": ["N*m", "kN*m", "N*mm", "lbf*ft"],
    "1.257e-7 m**4": ["m**4", "cm**4", "mm**4"],
    "-16.4 kN": ["kN", "N", "kip"],
}
# A key, and another form of it. {n} and {m} are filled in so that no two answers are alike.
FORMULAS = {
    "P*L**3/(3*E*I)": "{n}*L**3*P/({m}*3*I*E)",
    "P*a**2*b/(2*G*I) + P*(a**3 + b**3)/(3*E*I)": (
        "{n}*P*(3*E*a**2*b + 2*G*a**3 + 2*G*b**3)/({m}*6*G*E*I)"
    ),
    "sqrt(sigma**2 + 4*tau**2)": "2*{n}*sqrt((sigma/2)**2 + tau**2)/{m}",
    "6*M/(b*h)*(cos(alpha)/h + sin(alpha)/b)": (
        "6*{n}*M*(b*cos(alpha) + h*sin(alpha))/({m}*b**2*h**2)"
    ),
}


def accepted(text: str, key: NumberKey | FormulaKey) -> bool:
    return check(text, key, "en").verdict == "correct"


def number_trials(count: int, rng: random.Random) -> Iterator[Trial]:
    registry = pint.UnitRegistry()

    def with_pint(text: str, key: pint.Quantity) -> bool:
        value = registry.Quantity(text).to(key.units).magnitude
        return bool(abs(value - key.magnitude) <= 0.01 * abs(key.magnitude))

    keys = {text: registry.Quantity(text) for text in QUANTITIES}
    for index, step in enumerate(rng.sample(range(10**6), count)):
        reference = rng.choice(list(QUANTITIES))
        unit, right = rng.choice(QUANTITIES[reference]), index % 2 == 0
        value = keys[reference].to(unit).magnitude * ((1 if right else 1.2) + step * 5e-9)
        text, quantity = f"{value:.10g} {unit}", parse_quantity(reference)
        ours = partial(accepted, text, NumberKey(quantity.si, quantity.unit))
        yield ours, partial(with_pint, text, keys[reference]), right


def formula_trials(count: int) -> Iterator[Trial]:
    def with_sympy(text: str, key: sympy.Expr, symbols: dict[str, sympy.Symbol]) -> bool:
        return bool(parse_expr(text, symbols).equals(key))

    for index in range(count):
        reference, form = list(FORMULAS.items())[index // 2 % len(FORMULAS)]
        right, n = index % 2 == 0, index + 2
        # sympy caches what it has simplified, so each key is new as well.
        reference, text = f"({reference})/{n}", form.format(n=1 if right else 2, m=n)
        names = names_in(parse_expression(reference))
        symbols = {name: sympy.Symbol(name, positive=True) for name in names}
        key = FormulaKey(parse_expression(reference), dict.fromkeys(names, Domain(0.1, 1.4)))
        theirs = partial(with_sympy, text, parse_expr(reference, symbols), symbols)
        yield partial(accepted, text, key), theirs, right


def report(kind: str, other: str, trials: list[Trial], warm_up: int, batch: int) -> float:
    """Alternates in short batches, so that a busy machine slows both alike."""
    seconds = [0.0, 0.0]
    for start in range(0, len(trials), batch):
        for side in (0, 1):
            began = time.process_time()
            for trial in trials[start : start + batch]:
                assert trial[side]() == trial[2], trial
            seconds[side] += (time.process_time() - began) * (start >= warm_up)
    timed = len(trials) - warm_up
    ours, theirs = (1e6 * total / timed for total in seconds)
    print(f"{timed} {kind}: {ours:.0f} µs each; {other} {theirs:.0f} µs; {theirs / ours:.1f} times")
    return theirs / ours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--numbers", type=int, default=10_000)
    parser.add_argument("--formulas", type=int, default=160)
    options = parser.parse_args()
    numbers = list(number_trials(options.numbers + 500, random.Random(1)))
    formulas = formula_trials(options.formulas + 16)
    on_numbers = report("numbers", "pint", numbers, warm_up=500, batch=250)
    on_formulas = report("formulas", "sympy", list(formulas), warm_up=16, batch=16)
    if on_numbers < NUMBERS_TARGET or on_formulas < FORMULAS_TARGET:
        raise SystemExit(
            f"The targets are {NUMBERS_TARGET:g} times pint and {FORMULAS_TARGET:g} times sympy."
        )


if __name__ == "__main__":
    main()

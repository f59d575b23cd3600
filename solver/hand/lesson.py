"""From a structure and the results that are asked of it, to the steps that find them."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Result, names_in, walk
from solver.hand.fair_copy import Data, Notation, fair_copy
from solver.hand.notebook import Notebook, Underivable
from solver.hand.readings import Reader
from solver.hand.sections import Sections
from solver.hand.writing import written
from solver.steps.checks import Scope
from solver.structures.normal import normalised
from solver.structures.results import resolve
from solver.units import Unit

MAX_MEMBERS = 30


@np.errstate(all="ignore")
def lesson(
    scope: Scope,
    models: Mapping[str, Expr],
    value: Callable[[Expr], Array],
    units: list[Unit],
    symbol: Notation,
) -> list[Data]:
    """Steps that define each name in `models` without reading the structure.

    `value` gives the data on a sample of variants, which guides every choice of method. It is
    never asked for a result of the structure.
    """
    structure = scope.structure
    assert structure
    normal = normalised(structure, value)
    if not normal.holds.all():
        raise Underivable(
            "Its nodes and loads do not come in the same order in every variant. Fix their order "
            "under 'require'."
        )
    if (count := len(normal.structure.members)) > MAX_MEMBERS:
        raise Underivable(f"It has {count} members, and the limit is {MAX_MEMBERS}.")
    book = Notebook(scope, value, len(normal.holds))
    sections = Sections(book, structure)
    readers = {case: Reader(book, normal, sections, case) for case in structure.load_cases}

    def worked(expr: Expr) -> Expr:
        if isinstance(expr, Result) and expr.path[0] not in scope.studies:
            reference = resolve(structure, expr)
            return written(book.meaning(expr, lambda: readers[reference.case].read(reference)))
        if not isinstance(expr, Apply):
            return expr
        plain = _tidy(replace(expr, arguments=tuple(map(worked, expr.arguments))))
        if not _is_arithmetic(expr) or names_in(expr) & models.keys():
            return plain
        return min(plain, written(book.given(expr)), key=lambda each: len(list(walk(each))))

    keys = {}
    for part, model in models.items():
        keys[part] = worked(model), len(book.entries)
    return fair_copy(book, keys, units, symbol)


def _is_arithmetic(expr: Expr) -> bool:
    return all(
        node.operator in ("+", "-", "*", "/", "neg")
        for node in walk(expr)
        if isinstance(node, Apply)
    )


def _tidy(expr: Apply) -> Expr:
    """Two signs make one."""
    match expr:
        case Apply("neg", (Apply("neg", (inner,)),)):
            return inner
        case Apply("abs", (Apply("neg" | "abs", (inner,)),)):
            return Apply("abs", (inner,))
        case Apply("+" | "-" as sign, (first, Apply("neg", (second,)))):
            return Apply("-" if sign == "+" else "+", (first, second))
    return expr

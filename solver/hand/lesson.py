"""From the results that are asked of a structure, a section or a state, to their steps."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Name, Number, Result, names_in, walk
from solver.hand.asked import introduced
from solver.hand.diagrams import Diagram, work_diagrams
from solver.hand.fair_copy import Data, Notation, fair_copy
from solver.hand.notebook import Notebook, Underivable
from solver.hand.polynomials import Poly
from solver.hand.readings import Reader
from solver.hand.sections import Sections
from solver.hand.states import StateReader
from solver.hand.studies import SectionReader
from solver.hand.writing import values_of, written
from solver.sections.study import DrawnProfile, SectionStudy
from solver.spec import Text
from solver.states.results import StateStudy
from solver.steps.checks import Scope
from solver.structures.normal import normalised
from solver.structures.results import resolve
from solver.units import Unit

MAX_MEMBERS = 30
_ARITHMETIC = ("+", "-", "*", "/", "neg")


@np.errstate(all="ignore")
def lesson(
    scope: Scope,
    models: Mapping[str, Expr],
    value: Callable[[Expr], Array],
    units: list[Unit],
    symbol: Notation,
    diagrams: Sequence[Diagram] = (),
    by_work: bool = False,
    asks: Mapping[str, Text] | None = None,
    given: Mapping[Result, Name] | None = None,
) -> list[Data]:
    """Steps that define each name in `models` without reading the structure, or any study.

    `value` gives the data on a sample of variants, which guides every choice of method. It is
    never asked for a result. `asks` has what each part asks, and `given` the
    parameters that stand for columns of a profile's table.
    """
    book = Notebook(scope, value, len(value(Number(1))), by_work=by_work)
    for result, name in (given or {}).items():
        book.meaning(result, partial(book.given, name))
    working, keys = _Working(book, models), {}
    for case in dict.fromkeys(diagram.case for diagram in diagrams):
        own = [each for each in diagrams if each.case == case]
        work_diagrams(working.readers[case].solution, own)
    for part, model in models.items():
        key = introduced(book, part, working.worked(model, 1), (asks or {}).get(part))
        keys[part] = key, len(book.entries)
    return fair_copy(book, keys, units, symbol)


def results_in(scope: Scope, expr: Expr) -> list[Result]:
    """Those that are worked out. A profile's table is data."""
    results = (node for node in walk(expr) if isinstance(node, Result))
    return [r for r in results if not isinstance(scope.studies.get(r.path[0]), DrawnProfile)]


class _Working:
    def __init__(self, book: Notebook, models: Mapping[str, Expr]) -> None:
        self.book, self.scope, self.models = book, book.scope, models
        self._studies: dict[str, SectionReader | StateReader] = {}

    def worked(self, expr: Expr, sense: int = 0) -> Expr:
        """`sense` is its sign in a model that is nothing more."""
        if isinstance(expr, Result) and results_in(self.scope, expr):
            return written(self._result(expr, sense))
        if not isinstance(expr, Apply):
            return expr
        sense = -sense * (expr.operator == "neg")
        plain = _tidy(replace(expr, arguments=tuple(self.worked(a, sense) for a in expr.arguments)))
        if not _is_arithmetic(expr) or names_in(expr) & self.models.keys():
            return plain
        return min(plain, written(self.book.given(expr)), key=lambda each: len(list(walk(each))))

    def _result(self, result: Result, sense: int = 0) -> Poly:
        def find() -> Poly:
            self._prepare(result.arguments)
            if result.path[0] in self.scope.studies:
                return self._study(result.path[0]).read(result)
            assert self.scope.structure
            reference = resolve(self.scope.structure, result)
            return self.readers[reference.case].read(reference, sense)

        if sense and result.path[0] == "buckling":
            return find()  # only a part that asks for the factor itself gives it a step
        return self.book.meaning(result, find)

    def _prepare(self, data: Iterable[Expr]) -> None:
        """Works out the results among some data, so that the notebook can read them."""
        for expr in data:
            if isinstance(expr, Result) and results_in(self.scope, expr):
                self._result(expr)
            elif isinstance(expr, Apply) and expr.operator in _ARITHMETIC:
                self._prepare(expr.arguments)
            elif results_in(self.scope, expr):
                self.book.meaning(expr, partial(self._function_of_results, expr))

    def _function_of_results(self, expr: Expr) -> Poly:
        found = {result: values_of(self._result(result)) for result in results_in(self.scope, expr)}
        values = evaluate(
            expr, lambda leaf: found[leaf] if leaf in found else self.book.value(leaf)
        )
        return self.book.atom(self.worked(expr), values)

    def _study(self, name: str) -> SectionReader | StateReader:
        if name not in self._studies:
            study, book = self.scope.studies[name], self.book
            self._prepare(item.expr for item in study.inputs())
            alone = sum(type(other) is type(study) for other in self.scope.studies.values()) == 1
            if isinstance(study, SectionStudy):
                self._studies[name] = SectionReader(book, name, study, alone)
            else:
                assert isinstance(study, StateStudy)
                self._studies[name] = StateReader(book, name, study, alone)
        return self._studies[name]

    @cached_property
    def readers(self) -> dict[str | None, Reader]:
        """One for each load case of the structure."""
        structure = self.scope.structure
        assert structure
        normal = normalised(structure, self.book.value)
        if not normal.holds.all():
            raise Underivable(
                "Its nodes and loads do not come in the same order in every variant. Fix their "
                "order under 'require'."
            )
        if (count := len(normal.structure.members)) > MAX_MEMBERS:
            raise Underivable(f"It has {count} members, and the limit is {MAX_MEMBERS}.")
        self._prepare(item.expr for item in structure.inputs())
        sections = Sections(self.book, structure)
        return {case: Reader(self.book, normal, sections, case) for case in structure.load_cases}


def _is_arithmetic(expr: Expr) -> bool:
    return all(node.operator in _ARITHMETIC for node in walk(expr) if isinstance(node, Apply))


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

"""The worked solution of a variant, rendered from the steps along the branch that it takes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from bank.format.markup import Passage
from bank.kinds.number import RESULT_FIGURES
from bank.presentation.substitution import Substitution, term_count
from bank.presentation.wording import Wording, words_latex
from bank.variants.instance import Instance
from solver.dimensions import Dimension
from solver.expressions.functions import SELECTORS
from solver.expressions.latex import latex_pieces
from solver.expressions.tree import Apply, Equation, Expr, Name, Number, Option, Result
from solver.notation import Symbol, quantity_latex
from solver.steps.sketch import Sketch
from solver.steps.spec import Step
from solver.steps.systems import case_taken
from solver.units import Quantity, si_unit

Line = list[str]
"""LaTeX in pieces that read as one line. A narrow page may break between them."""

_IMPLIES = r"\quad\Rightarrow\quad "
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class WorkedStep:
    says: list[Passage]
    lines: list[Line]
    sketches: list[Sketch] = field(default_factory=list)


def worked_solution(instance: Instance, locale: str) -> list[WorkedStep]:
    """A step with nothing to say continues the one before it."""
    writer, worked = _Writer(instance, locale), list[WorkedStep]()
    for step in instance.template.spec.steps:
        for index, item in enumerate(() if step.hidden else writer.step(step)):
            if isinstance(item, Passage):
                if index == 0:
                    worked.append(WorkedStep([], []))
                worked[-1].says.append(item)
            else:
                worked = worked or [WorkedStep([], [])]
                worked[-1].lines.append(item)
        if step.sketch and worked and not step.hidden:
            worked[-1].sketches.append(step.sketch)
    for name, trial in instance.template.calculation.trials.items() if worked else ():
        worked[-1].lines.append([*writer.fact(trial.condition), _IMPLIES + writer.chosen(name)])
    return worked


def key_passages(instance: Instance, locale: str) -> dict[str, Passage]:
    """Each part's key, as it is shown."""
    wording, parts = Wording(instance, locale), instance.template.spec.parts
    return {n: wording.passage(part.key_markup(instance, n, locale)) for n, part in parts.items()}


class _Writer:
    def __init__(self, instance: Instance, locale: str) -> None:
        self.instance, self.locale = instance, locale
        self.wording = Wording(instance, locale)
        self.values = Substitution(instance)
        self.batch = self.values.batch
        self.winners: dict[tuple[str, frozenset[Expr]], Expr] = {}
        """Of the rivals that have been ranked, for a later `max` or `min` of the same."""

    def step(self, step: Step) -> Iterator[Passage | Line]:
        if step.say:
            yield self.wording.passage(step.say)
        taken = case_taken(step, self.batch)
        if step.cases:
            if taken.say:
                yield self.wording.passage(taken.say)
            tests = [taken.when] if taken.when else [case.when for case in step.cases if case.when]
            yield from (line for test in tests if (line := self.fact(test)))
        if taken.let:
            yield from self.assignment(*taken.let)
        elif taken.solve:
            yield from self.system(taken.equations, taken.solve)

    def system(self, equations: Sequence[Equation], unknowns: Sequence[str]) -> Iterator[Line]:
        """In symbols, with values, with those collected, and solved."""
        convert = self.values.converter([equation.residual for equation in equations], unknowns)
        yield from map(self.symbols, equations)
        lines = [self.numbers(equation, unknowns, convert) for equation in equations]
        working = [n for n, e in zip(lines, equations, strict=True) if n != self.symbols(e)]
        tidy = len(equations) == 1 or all(equation.right == Number(0) for equation in equations)
        if not tidy or max(map(term_count, equations)) > len(unknowns) + 1:
            collected = [
                self.values.collected(equation, unknowns, convert) for equation in equations
            ]
            found = [self.symbols(equation) for equation in collected if equation]
            solved = len(equations) == 1 and collected[0] and isinstance(collected[0].left, Name)
            working += found if len(found) == len(lines) and found != lines and not solved else ()
        if all(self.values.cancels(e.residual, dict.fromkeys(unknowns, 0.0)) for e in equations):
            sizes = (self.values.value(Name(name), {}) for name in unknowns)
            self.values.zeros.update(
                n for n, size in zip(unknowns, sizes, strict=True) if abs(size) < 1e-6
            )
        results = [f"{self.wording.symbol(name).latex()} = {self.value(name)}" for name in unknowns]
        if len(equations) == 1 and working:
            first, *rest = working
            yield [*first, *(_IMPLIES + "".join(line) for line in (*rest, results))]
            return
        yield from working
        yield [r"\Rightarrow\; " + results[0], *(rf",\quad {more}" for more in results[1:])]

    def assignment(self, name: str, expr: Expr) -> Iterator[Line]:
        facts: list[Line] = []
        expr = self.branch(expr, facts)
        if isinstance(expr, Option) or (isinstance(expr, Apply) and expr.operator in SELECTORS):
            if isinstance(expr, Apply):
                facts.append(self.ranking(expr))
            if facts:
                yield from facts[:-1]
                yield [*facts[-1], _IMPLIES + self.chosen(name)]
            return
        yield from facts
        if self.instance.template.derived:
            expr = self.values.without_idle_terms(expr)
        if isinstance(expr, Apply):
            expr = self.winners.get((expr.operator, frozenset(expr.arguments)), expr)
            if self.values.quantity(Name(name)) and self.values.cancels(expr, {}):
                self.values.zeros.add(name)
        symbol, value = self.wording.symbol(name).latex(), self.value(name)
        if isinstance(expr, Number):
            yield [f"{symbol} = {value}"]
            return
        numbers = [] if isinstance(expr, Name | Result) else [self.numbers(expr, [name])]
        if radians := self.values.in_radians(name, expr):
            numbers.append([quantity_latex(radians, self.locale, RESULT_FIGURES)])
        _, first, *rest = _chain([symbol], self.symbols(expr), *numbers, [value])
        yield [f"{symbol} {first.removeprefix('{}')}", *rest]

    def value(self, name: str) -> str:
        if name in self.values.zeros and (zero := self.values.quantity(Name(name))):
            return quantity_latex(zero, self.locale)
        return self.wording.value(name).latex

    def ranking(self, choice: Apply) -> Line:
        """The rivals of `largest` or `smallest` with their values, from the one that wins."""
        rivals, largest = choice.arguments[1::2], choice.operator == "largest"
        ranked = sorted(rivals, key=lambda rival: self.values.value(rival, {}), reverse=largest)
        self.winners["max" if largest else "min", frozenset(rivals)] = ranked[0]
        convert, line = self.values.converter(rivals), Line()
        for rival in ranked:
            links = [self.symbols(rival), self.numbers(rival, (), convert)]
            kind = self.instance.template.scope.kind(rival)
            if isinstance(rival, Apply) and isinstance(kind, Dimension):
                result = convert(Quantity(self.values.value(rival, {}), si_unit(kind)))
                links.append([quantity_latex(result, self.locale, RESULT_FIGURES)])
            first, *rest = _chain(*links)
            sign = r"\geq" if largest else r"\leq"
            line += [rf"\quad {sign} \quad {first}" if line else first, *rest]
        return line

    def chosen(self, name: str) -> str:
        """The option taken, in the words of the part that asks for it."""
        template, option = self.instance.template, str(self.instance.steps[name])
        for part, step in template.key_steps.items():
            if step == name:
                option = self.wording.passage(template.step_parts[part].label(option)).plain()
        return words_latex(option)

    def branch(self, expr: Expr, facts: list[Line]) -> Expr:
        """The expression with each condition decided; `facts` gets the reasons.

        That two values differ is none: it is what a reader expects.
        """
        if not isinstance(expr, Apply):
            return expr
        match expr:
            case Apply("min", (Apply("max", (inner, Number(0))), limit)):
                return self.clipped(self.branch(inner, facts), limit, facts)
            case Apply("sqrt", (Apply("max", (inner, Number(0))),)) if (
                self.values.value(inner, {}) >= 0
            ):
                return Apply("sqrt", (self.branch(inner, facts),))
        if expr.operator != "if":
            return replace(expr, arguments=tuple(self.branch(a, facts) for a in expr.arguments))
        test, then, otherwise = expr.arguments
        unequal = isinstance(test, Apply) and test.operator == "==" and not self.holds(test)
        if not unequal and (fact := self.fact(test)) and fact not in facts:
            facts.append(fact)
        return self.branch(then if self.holds(test) else otherwise, facts)

    def clipped(self, inner: Expr, limit: Expr, facts: list[Line]) -> Expr:
        """A place is kept between zero and a limit. That goes unsaid unless it matters."""
        place = self.values.value(inner, {})
        if 0 <= place <= self.values.value(limit, {}):
            return inner
        bound = Number(0) if place < 0 else limit
        facts.append(self.fact(Apply("<" if place < 0 else ">", (inner, bound))))
        return bound

    def fact(self, test: Expr) -> Line:
        """A condition, or its opposite, whichever is true. Tests of an option go unsaid."""
        true = self.decided(test)
        if isinstance(true, Apply) and any(isinstance(a, Option) for a in true.arguments):
            return []
        return [*self.symbols(true), rf"\quad\left({''.join(self.numbers(true))}\right)"]

    def decided(self, test: Expr) -> Expr:
        if not isinstance(test, Apply):
            return test if self.holds(test) else Apply("not", (test,))
        if test.operator in _OPPOSITES:
            return test if self.holds(test) else replace(test, operator=_OPPOSITES[test.operator])
        if test.operator == "not":
            return self.decided(test.arguments[0])
        deciding = [self.decided(a) for a in test.arguments if self.holds(a) == self.holds(test)]
        return Apply("and", tuple(deciding)) if len(deciding) == 2 else deciding[0]

    def holds(self, test: Expr) -> bool:
        return bool(self.batch.value(test)[0])

    def symbols(self, expr: Expr | Equation) -> Line:
        return latex_pieces(expr, self.locale, self.symbol)

    def symbol(self, node: Name | Result) -> Symbol | None:
        return self.wording.symbol(node.name) if isinstance(node, Name) else None

    def numbers(
        self,
        expr: Expr | Equation,
        found: Sequence[str] = (),
        convert: Callable[[Quantity], Quantity] | None = None,
    ) -> Line:
        """With a value for every name but those that it finds."""
        sides = (expr.left, expr.right) if isinstance(expr, Equation) else (expr,)
        converted = convert or self.values.converter(sides, found)

        def value(node: Name | Result) -> Symbol | Quantity | None:
            quantity = (
                None
                if isinstance(node, Name) and node.name in found
                else self.values.quantity(node)
            )
            return converted(quantity) if quantity else self.symbol(node)

        brief = (self.values.with_lengths_added(side, found) for side in sides)
        first, *rest = (self.values.literal(side, converted) for side in brief)
        return latex_pieces(
            Equation(first, *rest) if rest else first, self.locale, value, RESULT_FIGURES
        )


def _chain(*links: Line) -> Line:
    """`a = b = c`, without a link that would repeat the one before it."""
    line = list(links[0])
    for before, link in pairwise(links):
        if link != before or before is links[0]:
            line += [f"{{}}= {link[0]}", *link[1:]]
    return line

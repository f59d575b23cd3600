"""The steps of a solution as hints: each with its sentence, sketch and law, and no result.

Nothing in them depends on a variant's keys, so a step with cases gives them all.
"""

from collections.abc import Iterator

from bank.format.markup import Maths, Passage, Show, passage
from bank.presentation.solution import Line, WorkedStep
from bank.presentation.wording import Wording, words_latex
from bank.variants.instance import Instance
from solver.expressions.kinds import Options
from solver.expressions.latex import latex_pieces
from solver.expressions.tree import Equation, Expr, Name, Option, Result, walk
from solver.locales import gettext_noop
from solver.notation import Symbol
from solver.spec import Text
from solver.steps.spec import Case, Step

Hint = list[WorkedStep]
"""In pieces, where words and laws alternate."""


def hints(instance: Instance, locale: str) -> list[Hint]:
    """One for each numbered step of the worked solution."""
    writer, found = _Writer(Wording(instance, locale)), list[Hint]()
    for step in (step for step in instance.template.spec.steps if not step.hidden):
        if step.say or any(case.say for case in step.cases) or not found:
            found.append([])
        found[-1] += (p for p in writer.step(step) if p.says or p.lines or p.sketches)
    return [hint for hint in found if hint]


class _Writer:
    def __init__(self, wording: Wording) -> None:
        self.wording, self.template = wording, wording.instance.template

    def step(self, step: Step) -> Iterator[WorkedStep]:
        yield WorkedStep(self.says(step.say), self.laws(step), [step.sketch] if step.sketch else [])
        for case in step.cases:
            yield WorkedStep([], [self.condition(case.when)])
            yield WorkedStep(self.says(case.say), self.laws(case))

    def says(self, text: Text | None) -> list[Passage]:
        return [passage(text(self.wording.locale), self.maths)] if text else []

    def maths(self, name: str, show: Show) -> Maths:
        found = name in self.wording.instance.steps
        return self.wording.maths(name, "symbol" if found else show)

    def condition(self, test: Expr | None) -> Line:
        word = gettext_noop("If") if test else gettext_noop("Otherwise")
        return [
            words_latex(self.wording.translate(word)) + r"\;",
            *(self.law(test) if test else ()),
        ]

    def laws(self, case: Case) -> list[Line]:
        if not case.let:
            return list(map(self.law, case.equations))
        name, expr = case.let
        # An option's id is not for a student to read: the sentence says what to compare.
        chooses = isinstance(self.template.kinds[name], Options)
        if chooses or any(isinstance(node, Option) for node in walk(expr)):
            return []
        return [self.law(Equation(Name(name), expr))]

    def law(self, expr: Expr | Equation) -> Line:
        return latex_pieces(expr, self.wording.locale, self.symbol)

    def symbol(self, node: Name | Result) -> Symbol | None:
        return self.wording.symbol(node.name) if isinstance(node, Name) else None

"""The `steps:` block of a template."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple, Self

from pydantic import AliasChoices, Field, model_validator

from solver.errors import Location, TorsorError
from solver.expressions.parse import parse_equation
from solver.expressions.tree import Expr, Name
from solver.spec import (
    EquationField,
    ExprField,
    Identifier,
    OneOrMore,
    Spec,
    TextField,
    UnitField,
    identifier,
    scalar,
)
from solver.steps.sketch import Sketch

MAX_UNKNOWNS = 8


class Assignment(NamedTuple):
    name: str
    expr: Expr


def _assignment(text: str) -> Assignment:
    equation = parse_equation(text)
    if not isinstance(equation.left, Name):
        raise TorsorError("'let' needs one name on the left of '='. For an equation, use 'solve'.")
    return Assignment(identifier(equation.left.name), equation.right)


class Case(Spec):
    """One way to find a step's values: by a formula, or by solving equations."""

    when: ExprField | None = None
    say: TextField | None = None
    let: Annotated[Assignment, scalar(_assignment)] | None = None
    solve: Annotated[tuple[Identifier, ...], OneOrMore, Field(max_length=MAX_UNKNOWNS)] = ()
    equations: Annotated[tuple[EquationField, ...], OneOrMore] = Field(
        default=(), validation_alias=AliasChoices("equation", "equations")
    )
    where: ExprField | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return (self.let.name,) if self.let else self.solve

    def expressions(self) -> Iterator[tuple[Location, Expr]]:
        if self.when:
            yield ("when",), self.when
        if self.let:
            yield ("let",), self.let.expr
        for index, equation in enumerate(self.equations):
            yield self.equation_location(index), equation.residual
        if self.where:
            yield ("where",), self.where

    def equation_location(self, index: int) -> Location:
        return ("equations", index) if len(self.equations) > 1 else ("equation",)

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        if self.let and self.solve:
            raise TorsorError("A step has 'let' or 'solve', not both. Make it two steps.")
        if len(self.equations) != len(set(self.solve)) or len(self.solve) != len(self.equations):
            raise TorsorError(
                f"There is no single solution to {len(self.equations)} equation(s) in "
                f"{len(set(self.solve))} unknown(s). Give one equation for each name in 'solve'."
            )
        if self.where and not self.solve:
            raise TorsorError("'where' picks a root, so it belongs with 'solve'.", ("where",))
        return self


class Step(Case):
    cases: tuple[Case, ...] = Field(default=(), max_length=20)
    unit: UnitField | None = None
    hidden: bool = False
    sketch: Sketch | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return self.cases[0].names if self.cases else super().names

    def branches(self) -> list[tuple[Location, Case]]:
        """Its cases, or itself as the only one."""
        if self.cases:
            return [(("cases", index), case) for index, case in enumerate(self.cases)]
        return [((), self)]

    @model_validator(mode="after")
    def _cases_cover_everything(self) -> Self:
        if self.when:
            raise TorsorError("'when' belongs to an item of 'cases'.", ("when",))
        if self.cases and (self.let or self.solve):
            raise TorsorError("With 'cases', put 'let' or 'solve' inside each case.")
        if not (self.names or self.say or self.cases):
            raise TorsorError("A step needs 'let', 'solve', 'cases' or 'say'.")
        for index, case in enumerate(self.cases):
            if (case.when is None) != (index == len(self.cases) - 1):
                raise TorsorError("Every case but the last needs 'when'.", ("cases", index))
            if set(case.names) != set(self.names):
                raise TorsorError(
                    f"Every case must define {', '.join(self.names)}.", ("cases", index)
                )
        return self

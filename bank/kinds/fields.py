"""Types of field that parts share with the rest of a template."""

import re
from typing import Annotated, Literal, NamedTuple

from solver.errors import TorsorError
from solver.expressions.parse import parse_equation, parse_expression
from solver.expressions.tree import Equation, Expr
from solver.publishing import publishing
from solver.spec import scalar

Sign = Literal["exact", "signed", "ignore"]


class Formula(NamedTuple):
    text: str
    tree: Expr | Equation


def _formula(text: str) -> Formula:
    parse = parse_equation if re.search(r"(?<![<>=!])=(?!=)", text) else parse_expression
    return Formula(" ".join(text.split()), parse(text))


def _share(text: str) -> float:
    """`0.01` or `1 %`."""
    match = re.fullmatch(r"(\d*\.?\d+(?:[eE]-?\d{1,2})?)\s*(%?)", text.strip())
    share = float(match[1]) / (100 if match[2] else 1) if match else -1
    if not 0 <= share <= 1:
        raise TorsorError(f"'{text:.40}' must be a share from 0 to 1, like 0.01 or 1 %.")
    return share


def _tolerance(text: str) -> float:
    share = _share(text)
    if share >= 0.5 and publishing():  # whoever writes 1 or 0.5 means per cent
        raise TorsorError(
            f"A tolerance of {share:.0%} passes almost any answer. Write it like 0.01 or 1 %."
        )
    return share


Share = Annotated[float, scalar(_share)]
RelativeTolerance = Annotated[float, scalar(_tolerance)]
FormulaField = Annotated[Formula, scalar(_formula)]

"""The outcome of checking one answer."""

from dataclasses import dataclass, field
from typing import Literal

from solver.expressions.tree import Equation, Expr

Verdict = Literal["correct", "incorrect", "invalid"]


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    reason: str
    details: dict[str, str] = field(default_factory=dict)
    """The arguments of the reason's message, alike in every language."""
    read_as: str = ""
    value: float | None = None
    """A number as it was read, in SI, if it has the key's dimension."""
    expr: Expr | Equation | None = None
    """A formula as it was read."""

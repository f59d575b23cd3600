"""What a problem asks."""

import re
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.parse import parse_equation, parse_expression
from solver.expressions.tree import Equation, Expr
from solver.spec import (
    ExprField,
    Identifier,
    OneOrMore,
    QuantityField,
    Spec,
    TextField,
    UnitField,
    scalar,
)
from solver.units import ONE

PartKind = Literal["numeric", "integer", "symbolic", "equation", "choice"]

_NUMBER_FIELDS = {"unit", "unit_shown", "sign", "step", "model"}
_FIELDS = {
    "numeric": _NUMBER_FIELDS | {"rtol", "atol", "sigfigs"},
    "integer": _NUMBER_FIELDS | {"counts"},
    "symbolic": {"formula", "symbols", "equals", "rtol", "sign"},
    "equation": {"formula", "symbols", "functions", "rtol"},
    "choice": {"options", "shuffle", "step", "model"},
}
_REQUIRED = {"symbolic": "formula", "equation": "formula", "choice": "options"}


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
    if share >= 0.5:  # whoever writes 1 or 0.5 means per cent
        raise TorsorError(
            f"A tolerance of {share:.0%} passes almost any answer. Write it like 0.01 or 1 %."
        )
    return share


def _option_id(text: str) -> str:
    if not re.fullmatch(r"[\w-]{1,40}", text):
        raise TorsorError(f"'{text:.60}' cannot be an option's id. Use letters, digits, - and _.")
    return text


def _labelled(options: Any) -> Any:
    return {str(option): option for option in options} if isinstance(options, list) else options


Share = Annotated[float, scalar(_share)]
FormulaField = Annotated[Formula, scalar(_formula)]
Options = Annotated[dict[Annotated[str, scalar(_option_id)], TextField], BeforeValidator(_labelled)]


class Part(Spec):
    kind: PartKind = "numeric"
    ask: TextField | None = None
    points: float = Field(default=1, gt=0, le=1000)
    step: Identifier | None = None
    model: ExprField | None = None

    unit: UnitField = ONE
    unit_shown: bool = True
    counts: UnitField | None = None
    rtol: Annotated[float, scalar(_tolerance)] = 0.01
    atol: QuantityField | None = None
    sigfigs: int | None = Field(default=None, ge=1, le=10)
    sign: Literal["exact", "signed", "ignore"] = "exact"

    formula: FormulaField | None = None
    symbols: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    functions: dict[Identifier, Identifier] = {}
    equals: ExprField | None = None

    options: Options = {}
    shuffle: bool = False

    @model_validator(mode="before")
    @classmethod
    def _infer_kind(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "kind" in data:
            return data
        if "formula" in data:
            return {**data, "kind": "equation" if "=" in data["formula"] else "symbolic"}
        return {**data, "kind": "choice" if "options" in data else "numeric"}

    @model_validator(mode="after")
    def _fields_suit_kind(self) -> Self:
        for field in sorted(self.model_fields_set - _FIELDS[self.kind] - {"kind", "ask", "points"}):
            raise TorsorError(f"A {self.kind} part has no '{field}'. Remove it.", (field,))
        if self.kind in _REQUIRED and not getattr(self, _REQUIRED[self.kind]):
            raise TorsorError(f"A {self.kind} part needs '{_REQUIRED[self.kind]}'.")
        if self.formula and isinstance(self.formula.tree, Equation) != (self.kind == "equation"):
            raise TorsorError(
                "An equation part's formula has '=', and no other does.", ("formula",)
            )
        if self.kind == "choice" and len(self.options) < 2:
            raise TorsorError("A choice needs two options or more.", ("options",))
        if self.counts and self.unit != ONE:
            raise TorsorError("Give 'unit' or 'counts', not both.", ("counts",))
        if self.atol and self.atol.unit.powers and self.atol.unit.dimension != self.unit.dimension:
            raise TorsorError(f"'atol' must be {self.unit.dimension}, like the answer.", ("atol",))
        if self.atol and self.atol.magnitude < 0:
            raise TorsorError("'atol' cannot be negative.", ("atol",))
        return self

    @property
    def absolute_tolerance(self) -> float:
        """In SI. A bare number is in the part's unit."""
        if self.atol is None:
            return 0.0
        return self.atol.si if self.atol.unit.powers else self.atol.magnitude * self.unit.factor

    def agree(self, keys: Array, others: Array, rtol: float, atol: float) -> Array:
        """Which of the others stand within a tolerance of their key."""
        if self.kind == "choice":
            return np.asarray(keys == others)
        if self.sign == "ignore":
            keys, others = np.abs(keys), np.abs(others)
        with np.errstate(invalid="ignore"):
            return np.asarray(np.abs(others - keys) <= np.maximum(rtol * np.abs(keys), atol))

    def passes(self, keys: Array, answers: Array) -> Array:
        rtol = 1e-9 if self.kind == "integer" else self.rtol
        return self.agree(keys, answers, rtol, self.absolute_tolerance)

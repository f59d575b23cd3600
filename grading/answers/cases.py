"""One line of `torsor compare`: a reference, an answer and the rules between them."""

import math
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from grading.answers.checker import Key, check
from grading.answers.comparing.sampling import DEFAULT_DOMAIN, label, sample
from grading.answers.keys import Domain, FormulaKey, NumberKey, as_expr
from grading.answers.messages import explain
from solver.dimensions import NUMBER, Dimension
from solver.errors import TorsorError
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import RELATIONS
from solver.expressions.kinds import kind_of
from solver.expressions.parse import parse_equation, parse_expression
from solver.expressions.tree import Apply, Derivative, Expr, Option, Result, names_in, walk
from solver.locales import language_of
from solver.units import Quantity, Unit, parse_quantity, parse_unit, si_unit

_Name = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_]*$", max_length=40)]
_Kind = Literal["numeric", "integer", "symbolic", "equation"]
_QUANTITY = re.compile(r"\s*[-+]?[\d.,]++(?:[eE][-+]?\d+)?+(?:\s*$|\s*[A-Za-z]|\s+1/)")


class _Case(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True)

    reference: str
    kind: _Kind | None = None
    locale: str = "en"
    rtol: float = Field(0.01, ge=0)
    atol: str | None = None
    sigfigs: int | None = Field(None, ge=1)
    unit_shown: str | None = None
    sign: Literal["ignore"] | None = None
    symbols: list[_Name] | None = None
    ranges: dict[str, tuple[float, float]] = {}
    functions: dict[_Name, _Name] = {}


def compare(case: Mapping[str, Any]) -> dict[str, Any]:
    answer, locale = case.get("answer"), case.get("locale") or "en"
    key = key_of(case)
    if isinstance(answer, int | float) and not isinstance(answer, bool):
        answer = f"{answer:.16e}" if isinstance(answer, float) else str(answer)  # in any locale
    if not isinstance(answer, str):
        raise TorsorError("A case needs an 'answer', as text.")
    judgement = check(answer, key, locale)
    return {
        "id": case.get("id"),
        "verdict": judgement.verdict,
        "reason": judgement.reason,
        "message": explain(judgement.reason, judgement.details, locale),
        "read_as": judgement.read_as,
    }


def key_of(fields: Mapping[str, Any]) -> Key:
    try:
        case = _Case.model_validate({k: v for k, v in fields.items() if v is not None})
    except ValidationError as error:
        first = error.errors()[0]
        raise TorsorError(f"Check the case's '{first['loc'][0]}'. {first['msg']}.") from None
    language_of(case.locale)
    kind = case.kind or _kind(case)
    if kind in ("numeric", "integer"):
        return _number_key(case, integer=kind == "integer")
    return _formula_key(case, equation=kind == "equation")


def _kind(case: _Case) -> _Kind:
    if "=" in case.reference:
        return "equation"
    if not case.symbols and _QUANTITY.match(case.reference):
        return "numeric"
    return "symbolic" if case.symbols or names_in(parse_expression(case.reference)) else "numeric"


def _quantity(text: str) -> Quantity:
    """`1.5 kN*m`, or arithmetic like `3 - sqrt(7)`."""
    if _QUANTITY.match(text):
        return parse_quantity(text)
    expr = _arithmetic(parse_expression(text))
    if not any(isinstance(node, Derivative) for node in walk(expr)) and not names_in(expr):
        kind, value = kind_of(expr, lambda _: NUMBER), float(evaluate(expr, {}))
        if isinstance(kind, Dimension) and math.isfinite(value):
            return Quantity(value, si_unit(kind))
    raise TorsorError(f"The reference '{text:.60}' must be a finite quantity, like 1.5 kN*m.")


def _arithmetic(expr: Expr) -> Expr:
    for node in walk(expr):
        if isinstance(node, Option | Result) or (
            isinstance(node, Apply) and node.operator in ("and", "or", "not", "if", *RELATIONS)
        ):
            raise TorsorError("A reference may hold only numbers, symbols and functions of them.")
    return expr


def _number_key(case: _Case, integer: bool) -> NumberKey:
    reference = _quantity(case.reference)

    def matching(field: str, unit: Unit) -> Unit:
        if unit.dimension != reference.unit.dimension:
            raise TorsorError(
                f"'{field}' is {unit.dimension}, but the reference is {reference.unit.dimension}."
            )
        return unit

    if integer and reference.magnitude % 1:
        raise TorsorError(f"The reference '{case.reference:.60}' must be a whole number.")
    atol = parse_quantity(case.atol or "0")
    if atol.magnitude < 0:
        raise TorsorError("'atol' cannot be negative.")
    return NumberKey(
        value=reference.si,
        unit=reference.unit,
        rtol=case.rtol,
        atol=atol.magnitude and atol.magnitude * matching("atol", atol.unit).factor,
        sigfigs=case.sigfigs,
        unit_shown=matching("unit_shown", parse_unit(case.unit_shown)) if case.unit_shown else None,
        ignore_sign=case.sign == "ignore",
        integer=integer,
    )


def _formula_key(case: _Case, equation: bool) -> FormulaKey:
    reference = (parse_equation if equation else parse_expression)(case.reference)
    expr = _arithmetic(as_expr(reference))
    functions = {n.function: n.variable for n in walk(expr) if isinstance(n, Derivative)}
    functions |= case.functions
    used = sorted(names_in(expr) - functions.keys())
    names = [*(case.symbols or used), *functions.values()]
    if undeclared := [name for name in (*used, *case.ranges) if name not in (*names, *functions)]:
        raise TorsorError(f"'{undeclared[0]:.40}' is not among the case's symbols.")
    symbols = dict.fromkeys(names, DEFAULT_DOMAIN)
    for name, (low, high) in case.ranges.items():
        if low >= high:
            raise TorsorError(f"The range of '{name}' must go from low to high.")
        symbols[name] = Domain(low, high)
    key = FormulaKey(reference, symbols, functions, case.rtol, case.sign == "ignore")
    values = evaluate(expr, lambda leaf: sample(key, label(leaf)))
    if not any(map(math.isfinite, values.flat)):
        raise TorsorError("The reference has no finite real value over the symbols' ranges.")
    return key

"""A whole template, as typed fields."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, Field, ValidationError
from pydantic_core import ErrorDetails

from bank.figures.spec import Figure
from bank.format.givens import Givens
from bank.format.parameters import SymbolRange
from bank.kinds import FIELDS, PartField
from bank.kinds.base import Part
from bank.kinds.fields import FormulaField, Share
from solver.errors import Location, TorsorError, suggest
from solver.spec import ExprField, Identifier, OneOrMore, Spec, TextField, scalar
from solver.steps.spec import Step
from solver.structures.spec import Structure

S = TypeVar("S", bound=Spec)

FORMAT = 1
MAX_STEPS = 200


def _slug(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}", text):
        raise TorsorError(f"'{text:.90}' cannot be an id. Use up to 80 letters, digits, - and _.")
    return text


Slug = Annotated[str, scalar(_slug)]


class Mistake(Spec):
    changes: dict[Identifier, FormulaField] = Field(alias="with", min_length=1)
    hint: TextField


class Credit(Spec):
    """The share of a part's points that each kind of near miss earns."""

    follow_through: Share = 1.0
    unexplained: Share = 0.5
    """Of `follow_through`, for what follows from a wrong answer that no slip explains."""
    sign_slip: Share = 0.0
    unit_slip: Share = 0.0


class TemplateSpec(Givens):
    format: int
    id: Slug
    title: TextField
    origin: TextField | None = None
    topics: Annotated[tuple[Slug, ...], OneOrMore] = ()
    difficulty: int | None = Field(default=None, ge=1, le=3)
    statement: TextField
    note: TextField | None = None
    notation: dict[Identifier, TextField] = {}
    symbols: dict[Identifier, SymbolRange] = {}
    require: Annotated[tuple[ExprField, ...], OneOrMore] = Field(default=(), max_length=60)
    steps: tuple[Step, ...] = Field(default=(), max_length=MAX_STEPS)
    structure: Structure | None = None
    figure: Figure = Field(default_factory=Figure.model_construct)
    parts: dict[Identifier, PartField] = Field(min_length=1, max_length=40)
    mistakes: dict[Slug, Mistake] = Field(default={}, max_length=40)
    credit: Credit = Field(default_factory=Credit.model_construct)


def read_spec(data: dict[str, Any]) -> TemplateSpec:
    if data.get("format") != str(FORMAT):
        raise TorsorError(
            f"This release reads templates that start with 'format: {FORMAT}'.", ("format",)
        )
    return validated(TemplateSpec, {key: value for key, value in data.items() if value != ""})


def validated(model: type[S], data: object) -> S:
    """The first thing wrong with the data is raised as a `TorsorError` with its location."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        # A misspelt field also shows as a missing one; the misspelling says more.
        first = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        raise _explained(first, model) from None


def _explained(error: ErrorDetails, model: type[Spec]) -> TorsorError:
    location: Location = error["loc"]
    context = error.get("ctx", {})
    field = next((key for key in reversed(location) if isinstance(key, str)), "this")
    if isinstance(cause := context.get("error"), TorsorError):
        return TorsorError(str(cause), (*location, *cause.location))
    match error["type"]:
        case "missing":
            message = f"'{field}' is missing. Add it."
        case "extra_forbidden" if error["input"] == "":
            message = f"'{field}' is not a field. Inside {{ }}, quote a value that has a comma."
        case "extra_forbidden":
            message = f"Unknown field '{field}'. {suggest(field, _fields_at(model, location[:-1]))}"
        case "too_long":
            message = f"'{field}' may have {context['max_length']} items at most."
        case "too_short":
            message = f"'{field}' needs at least {context['min_length']} item(s)."
        case "dict_type" | "model_type":
            message = f"'{field}' needs 'name: value' pairs."
        case "tuple_type" | "list_type":
            message = f"'{field}' needs a list."
        case _:
            message = error["msg"].replace("Input", f"'{field}'", 1) + "."
    return TorsorError(message, location)


def _fields_at(model: type[BaseModel], location: Location) -> list[str]:
    for key in location:
        fields = {field.alias or name: field for name, field in model.model_fields.items()}
        if field := fields.get(str(key)):
            model = next(_models_in(field.annotation), model)
    if model is Part:
        return list(FIELDS)
    return [field.alias or name for name, field in model.model_fields.items()]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in getattr(annotation, "__args__", ()):
        yield from _models_in(argument)

"""Field types for the blocks of a template. Every scalar reaches them as the author's text."""

import re
from collections.abc import Callable
from typing import Annotated, NamedTuple, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator

from solver.dimensions import Dimension
from solver.errors import Location, TorsorError
from solver.expressions.parse import parse_equation, parse_expression
from solver.expressions.tree import Equation, Expr
from solver.locales import LANGUAGES, language_of
from solver.units import Quantity, Unit, parse_quantity, parse_unit

T = TypeVar("T")

_RESERVED = ("pi", "if", "else", "and", "or", "not")


class Spec(BaseModel):
    """A block of a template. Its validators raise `TorsorError`."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )


class Input(NamedTuple):
    """An expression inside a block, and the dimension that it must have there."""

    location: Location
    expr: Expr
    dimension: Dimension


class Text(dict[str, str]):
    """Wording by language. A reader whose language is missing gets the first."""

    def __call__(self, locale: str) -> str:
        return self.get(language_of(locale)) or next(iter(self.values()))


def scalar(read: Callable[[str], T]) -> PlainValidator:
    def validate(value: object) -> T:
        if isinstance(value, dict | list):
            raise TorsorError("One value is needed here. If it has brackets or a colon, quote it.")
        return read(str(value))

    return PlainValidator(validate)


def identifier(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", text) or text in _RESERVED:
        raise TorsorError(
            f"'{text:.60}' cannot be a name. Use a letter and then letters, digits or _, "
            f"other than {', '.join(_RESERVED)}."
        )
    return text


def _text(value: object) -> Text:
    wording = value if isinstance(value, dict) else {LANGUAGES[0]: value}
    for language, text in wording.items():
        if language not in LANGUAGES:
            raise TorsorError(
                f"'{language}' is not a language ({', '.join(LANGUAGES)}). Quote a text that has "
                "a comma or starts with {{.",
                (language,),
            )
        if not isinstance(text, str) or not text.strip():
            raise TorsorError("Text is needed here. Quote it if it has a colon or starts with {{.")
    if not wording:
        raise TorsorError("Text is needed here.")
    return Text({language: str(text).strip() for language, text in wording.items()})


Identifier = Annotated[str, scalar(identifier)]
ExprField = Annotated[Expr, scalar(parse_expression)]
EquationField = Annotated[Equation, scalar(parse_equation)]
UnitField = Annotated[Unit, scalar(parse_unit)]
QuantityField = Annotated[Quantity, scalar(parse_quantity)]
TextField = Annotated[Text, PlainValidator(_text)]
OneOrMore = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])
"""Lets an author write a list of one item as that item."""

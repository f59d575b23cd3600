"""Blocks of a template whose values are expressions of known dimensions."""

from collections.abc import Iterator
from typing import ClassVar

from pydantic import BeforeValidator

from solver.dimensions import Dimension
from solver.errors import Location, TorsorError
from solver.expressions.tree import Expr
from solver.spec import Input, Spec


class Block(Spec):
    """A block that knows the dimension of each of its expressions."""

    DIMENSIONS: ClassVar[dict[str, Dimension]] = {}

    def dimension(self, field: str) -> Dimension | None:
        return self.DIMENSIONS.get(field)

    def inputs(self) -> Iterator[Input]:
        for field in type(self).model_fields:
            if value := getattr(self, field):
                yield from _inputs(value, (field,), self.dimension(field))

    def given(self, *fields: str) -> list[str]:
        return [field for field in fields if getattr(self, field)]

    def at_most_one(self, *fields: str) -> None:
        if len(given := self.given(*fields)) > 1:
            raise TorsorError(f"Give {given[0]} or {given[1]}, not both.", (given[1],))


def _inputs(value: object, location: Location, dimension: Dimension | None) -> Iterator[Input]:
    if isinstance(value, Block):
        for inner in value.inputs():
            yield inner._replace(location=(*location, *inner.location))
    elif isinstance(value, dict | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _inputs(item, (*location, key), dimension)
    elif isinstance(value, Expr) and dimension is not None:
        yield Input(location, value, dimension)


def pair(meaning: str) -> BeforeValidator:
    def validate(value: object) -> object:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise TorsorError(f"Two values are needed here: [{meaning}].")
        return value

    return BeforeValidator(validate)

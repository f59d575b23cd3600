"""Parameters that draw a whole row: of linked values, or of a table of profiles."""

import re
from abc import abstractmethod
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from solver.errors import TorsorError, at, suggest
from solver.sections import profiles
from solver.sections.spec import Column, ProfileList
from solver.spec import Identifier, Spec, TextField, UnitField, scalar
from solver.units import ONE, Quantity, Unit, parse_quantity

MAX_ROWS = 400


def _row_id(text: str) -> str:
    if not re.fullmatch(r"\w[\w .-]{0,39}", text):
        raise TorsorError(f"'{text:.60}' cannot name a row. Use letters, digits, spaces, - and _.")
    return text


def _cell(text: str) -> Quantity:
    return parse_quantity(text.replace("[", " ").removesuffix("]"))


def _numbered(rows: Any) -> Any:
    return {str(n): row for n, row in enumerate(rows, 1)} if isinstance(rows, list) else rows


def _same_names(columns: Any) -> Any:
    names = [columns] if isinstance(columns, str) else columns
    return {str(name): name for name in names} if isinstance(names, list) else names


class Table(Spec):
    """Its value is the id of a row. Each of its columns is a datum of the problem."""

    units: dict[Identifier, UnitField] = {}
    example: str | None = None

    @property
    @abstractmethod
    def ids(self) -> tuple[str, ...]: ...

    @abstractmethod
    def cells(self, row: str) -> dict[str, Quantity]:
        """As they were written."""

    @abstractmethod
    def row_named(self, text: str) -> str:
        """The id that somebody means."""

    def label(self, row: str, locale: str) -> str:
        return row

    @property
    def count(self) -> int:
        return len(self.ids)

    @cached_property
    def columns(self) -> dict[str, Unit]:
        return {name: self.units.get(name, c.unit) for name, c in self.cells(self.ids[0]).items()}

    def magnitudes(self, row: str) -> dict[str, Decimal]:
        """In each column's unit, which is also that of a bare number."""
        cells, magnitudes = self.cells(row), {}
        if cells.keys() != self.columns.keys():
            raise TorsorError(f"Every row needs the same values: {', '.join(self.columns)}.")
        for name, unit in self.columns.items():
            cell = cells[name]
            bare = cell.unit == ONE and name in self.units
            if not bare and cell.unit.dimension != unit.dimension:
                raise TorsorError(
                    f"{name} must be {unit.dimension}, but '{cell}' is {cell.unit.dimension}."
                )
            magnitude = cell.magnitude if bare or cell.unit == unit else cell.si / unit.factor
            magnitudes[name] = Decimal(f"{magnitude:.10g}")
        return magnitudes

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name in self.units.keys() - self.columns.keys():
            raise TorsorError(f"No row has '{name}'. {suggest(name, self.columns)}", ("units",))
        for row in self.ids:
            with at("rows", row):
                self.magnitudes(row)
        with at("example"):
            self.row_named(self.example or self.ids[0])
        return self


class Row(Spec):
    model_config = ConfigDict(extra="allow")

    __pydantic_extra__: dict[Identifier, Annotated[Quantity, scalar(_cell)]] = Field(init=False)
    name: TextField | None = None


class Rows(Table):
    rows: Annotated[
        dict[Annotated[str, scalar(_row_id)], Row],
        BeforeValidator(_numbered),
        Field(min_length=1, max_length=MAX_ROWS),
    ]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(self.rows)

    def cells(self, row: str) -> dict[str, Quantity]:
        return self.rows[row].model_extra or {}

    def row_named(self, text: str) -> str:
        for row, cells in self.rows.items():
            if text.strip().casefold() in map(str.casefold, (row, *(cells.name or {}).values())):
                return text if text in self.rows else row
        raise TorsorError(f"There is no row '{text:.40}'. {suggest(text, self.rows)}")

    def label(self, row: str, locale: str) -> str:
        name = self.rows[row].name if row in self.rows else None
        return name(locale) if name else row


class Profiles(Table):
    profiles: ProfileList
    gives: Annotated[dict[Identifier, Column], BeforeValidator(_same_names)] = {}
    """The data that it gives, each with its column of the table."""

    @property
    def ids(self) -> tuple[str, ...]:
        return self.profiles

    def cells(self, row: str) -> dict[str, Quantity]:
        return {name: profiles.profile(row).values[column] for name, column in self.gives.items()}

    def row_named(self, text: str) -> str:
        return profiles.profile(text).name


def as_table(data: Any) -> Table | None:
    """None for a parameter that is a number. A table may be spelt like one, or as a bare list."""
    given = dict(data) if isinstance(data, dict) else {"values": data}
    values = given.get("values", given.get("from"))
    first = values[0] if isinstance(values, list) and values else values
    if isinstance(first, dict):
        given["rows"] = given.pop("values", None)
    elif isinstance(first, str) and (profiles.names_a_profile(first) or profiles.is_series(first)):
        stretch = "from" in given and f"{given.pop('from')} to {given.pop('to', '')}"
        given["profiles"] = stretch or given.pop("values")
    if "profiles" in given:
        return Profiles.model_validate(given)
    return Rows.model_validate(given) if "rows" in given else None

"""What a template gives: its data, and the sections and states that it studies by themselves."""

from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from bank.format.parameters import Parameter
from bank.format.rows import Profiles, Table, as_table
from solver.errors import TorsorError
from solver.sections.study import SectionStudy
from solver.spec import Identifier, Spec
from solver.states.results import StateStudy

MAX_PARAMETERS = 60
MAX_STUDIES = 12


def _drawn(data: Any) -> Parameter | Table:
    return as_table(data) or Parameter.model_validate(data)


class Givens(Spec):
    drawn: dict[Identifier, Annotated[Parameter | Table, BeforeValidator(_drawn)]] = Field(
        default={}, alias="parameters", max_length=MAX_PARAMETERS
    )
    """Each is drawn independently of the others."""
    section: SectionStudy | None = None
    sections: dict[Identifier, SectionStudy] = Field(default={}, max_length=MAX_STUDIES)
    state: StateStudy | None = None
    states: dict[Identifier, StateStudy] = Field(default={}, max_length=MAX_STUDIES)

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {name: table for name, table in self.drawn.items() if isinstance(table, Table)}

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        """The data that are numbers, with each column of a table among them."""
        parameters = {}
        for name, drawn in self.drawn.items():
            if isinstance(drawn, Parameter):
                parameters[name] = drawn
                continue
            rows = [drawn.magnitudes(row) for row in drawn.ids]
            for column, unit in drawn.columns.items():
                if column in parameters or column in self.drawn:
                    message = f"'{column}' is defined twice. Rename one of them."
                    raise TorsorError(message, ("parameters", name))
                values = tuple(row[column] for row in rows)
                parameters[column] = Parameter.model_construct(unit=unit, values=values)
        return parameters

    @property
    def data(self) -> list[str]:
        """What a student must be told. A row of the author's own is told by its values."""
        profiles = (name for name, table in self.tables.items() if isinstance(table, Profiles))
        return [*profiles, *self.parameters]

    def takes_values_of(self, other: "Givens", name: str) -> bool:
        """Whether what the other drew for one of its parameters means the same here."""
        if name in other.tables:
            return name in self.tables and {*other.tables[name].ids} <= {*self.tables[name].ids}
        own = self.parameters.get(name)
        return own is not None and own.unit.dimension == other.parameters[name].unit.dimension

    @property
    def studies(self) -> dict[str, SectionStudy | StateStudy]:
        alone = {"section": self.section, "state": self.state}
        return {name: study for name, study in alone.items() if study} | self.sections | self.states

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len(self.parameters) > MAX_PARAMETERS:
            message = f"A template may have {MAX_PARAMETERS} parameters, with a row's values."
            raise TorsorError(message, ("parameters",))
        names = [
            *(key for key in ("section", "state") if getattr(self, key)),
            *self.sections,
            *self.states,
        ]
        for name in (name for name in names if names.count(name) > 1):
            raise TorsorError(
                f"'{name}' is defined twice. Rename one.", self.studies[name].place(name)
            )
        return self

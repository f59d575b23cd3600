"""What a member has besides its section: rigidities given whole, pinned ends and a curve."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from solver.blocks import Block
from solver.dimensions import AREA, FORCE, LENGTH, MOMENT
from solver.errors import TorsorError
from solver.sections.spec import Constants, Section
from solver.spec import ExprField, Identifier, OneOrMore
from solver.structures.members import Member

RIGIDITIES = ("EA", "GJ", "EI")
CONSTANTS = tuple(Constants.model_fields)


def _coordinates(value: object) -> object:
    given = list(value) if isinstance(value, list | tuple) else [value]
    if not 1 <= len(given) <= 3:
        raise TorsorError("A node is at [x, y, z]. Quote a coordinate that has a comma.")
    return given + ["0"] * (3 - len(given))


Coordinates = Annotated[tuple[ExprField, ExprField, ExprField], BeforeValidator(_coordinates)]


class Rigidities(Block):
    """Each takes the place of a modulus times a section constant."""

    DIMENSIONS = {"EA": FORCE} | dict.fromkeys(("GJ", "EI"), MOMENT * LENGTH)

    EA: ExprField | None = None
    GJ: ExprField | None = None
    EI: ExprField | None = None


class _Kind(Rigidities):
    pin_ended: bool = False
    """A tie whose area is not given."""

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, data: Any) -> Any:
        """`tie` alone, and constants and rigidities whether inside `constants` or beside it."""
        if data == "tie":
            return {"pin_ended": True}
        if not isinstance(data, dict) or not isinstance(data.get("constants", {}), dict):
            return data
        data = dict(data)
        if data.get("tie") in ("", "true"):
            data["pin_ended"] = data.pop("tie") is not None
        constants = dict(data.get("constants", {}))
        constants |= {key: data.pop(key) for key in CONSTANTS if key in data}
        data |= {key: constants.pop(key) for key in RIGIDITIES if key in constants}
        return {**data, "constants": constants} if constants or "constants" in data else data


class CommonSection(Section, _Kind):
    """What a member is unless it says otherwise."""

    DIMENSIONS = Section.DIMENSIONS | Rigidities.DIMENSIONS | {"tie": AREA}

    tie: ExprField | None = None

    @model_validator(mode="after")
    def _tie_or_beam(self) -> Self:
        if self.shape and self.given("tie", "pin_ended"):
            raise TorsorError(f"A section is tie or {self.shape}, not both.", (self.shape,))
        return self


class Element(Member, _Kind):
    """A member of a structure."""

    DIMENSIONS = (
        Member.DIMENSIONS | Rigidities.DIMENSIONS | dict.fromkeys(("centre", "through"), LENGTH)
    )

    centre: Coordinates | None = None
    """Of a circular arc, which takes the short way round."""
    through: Coordinates | None = None
    """A third point of a circular arc."""
    passes: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """Members and nodes that it crosses without touching."""

    @property
    def curved(self) -> bool:
        return bool(self.centre or self.through)

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.centre and self.through:
            raise TorsorError("Give an arc its centre or a point that it goes through, not both.")
        if self.rigid and (given := self.given(*RIGIDITIES, "pin_ended", "centre", "through")):
            raise TorsorError(f"A member takes rigid or {given[0]}, not both.", (given[0],))
        if self.given("tie", "pin_ended") and (
            given := self.given("EI", "GJ", "centre", "through")
        ):
            raise TorsorError(f"A tie only stretches, so it has no {given[0]}.", (given[0],))
        return self

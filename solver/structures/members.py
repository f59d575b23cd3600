"""Members as a template describes them: their ends, cross-sections and materials."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from solver.dimensions import AREA, LENGTH
from solver.errors import TorsorError
from solver.sections.spec import SHAPES, Material, Section
from solver.spec import ExprField, Identifier, OneOrMore


class Member(Section, Material):
    """A beam, a rigid arm or a tie. `Structure.section_of` gives a beam's section."""

    DIMENSIONS = Section.DIMENSIONS | Material.DIMENSIONS | {"tie": AREA, "short_by": LENGTH}

    start: Identifier = Field(alias="from")
    end: Identifier = Field(alias="to")
    rigid: bool = False
    tie: ExprField | None = None
    """The area of a pin-ended bar."""
    short_by: ExprField | None = None
    hinge: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    """The ends that meet their node in a ball joint."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.start == self.end:
            raise TorsorError(f"Both ends are {self.end}. A member joins two nodes.", ("to",))
        if len(kinds := self.given("rigid", "tie", *SHAPES)) > 1:
            raise TorsorError(f"A member takes {kinds[0]} or {kinds[1]}, not both.", (kinds[1],))
        for node in self.hinge:
            if node not in (self.start, self.end):
                raise TorsorError(
                    f"A hinge is at an end of its member: {self.start} or {self.end}.", ("hinge",)
                )
        return self

"""Members as a template describes them: their ends, cross-sections and materials."""

from typing import Annotated, Any, Self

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


def spelled_out(name: object, member: object, nodes: list[str]) -> Any:
    """Expand the short forms: `AB`, which runs from A to B, and `AB: rigid`."""
    if member in ("", None, "rigid"):
        member = {"rigid": member == "rigid"}
    if not isinstance(member, dict):
        raise TorsorError("Describe the member, like {round: d}, or write rigid, or nothing.")
    if "from" in member or "to" in member:
        return member
    text = str(name)
    ends = [(a, text[len(a) :]) for a in nodes if text.startswith(a) and text[len(a) :] in nodes]
    if len(ends) != 1:
        raise TorsorError(
            f"The name '{text:.60}' does not say which two nodes the member joins. Name it after "
            "them, like AB, or give 'from' and 'to'."
        )
    return {"from": ends[0][0], "to": ends[0][1], **member}

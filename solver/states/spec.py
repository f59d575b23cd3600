"""A state of plane stress as a template describes it. See docs/sections.md."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from solver.blocks import Block
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from solver.errors import TorsorError
from solver.sections.spec import Angle, Material
from solver.spec import ExprField

STRESSES = ("sigma_x", "sigma_y", "tau_xy")
STRAINS = ("eps_x", "eps_y", "gamma_xy")


def _three(value: object) -> object:
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise TorsorError("A rosette has three gauges. List three values.")
    return value


class Rosette(Block):
    DIMENSIONS = {"angles": NUMBER, "strains": NUMBER}

    angles: Annotated[tuple[Angle, Angle, Angle], BeforeValidator(_three)]
    strains: Annotated[tuple[ExprField, ExprField, ExprField], BeforeValidator(_three)]


class Sphere(Block):
    DIMENSIONS = {"p": STRESS} | dict.fromkeys("drt", LENGTH)

    p: ExprField
    d: ExprField | None = None
    r: ExprField | None = None
    t: ExprField

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if len(self.given("d", "r")) != 1:
            raise TorsorError("A vessel needs either its diameter d or its radius r.")
        return self


class Cylinder(Sphere):
    """x runs along its axis, and y round its hoop."""

    DIMENSIONS = Sphere.DIMENSIONS | {"N": FORCE, "T": MOMENT, "M": MOMENT}

    N: ExprField | None = None
    T: ExprField | None = None
    M: ExprField | None = None
    """Positive if it stretches the point that is looked at."""
    open: bool = False
    """A pipe, whose wall does not carry the pressure on its ends."""


class State(Material):
    """Stresses may be given beside a vessel, and add to its own."""

    DIMENSIONS = (
        Material.DIMENSIONS
        | dict.fromkeys((*STRESSES, "sigma_z"), STRESS)
        | dict.fromkeys((*STRAINS, "eps_z", "angle"), NUMBER)
    )

    sigma_x: ExprField | None = None
    sigma_y: ExprField | None = None
    tau_xy: ExprField | None = None
    sigma_z: ExprField | None = None
    """A principal stress across the plane."""
    eps_x: ExprField | None = None
    eps_y: ExprField | None = None
    gamma_xy: ExprField | None = None
    eps_z: ExprField | None = None
    """Across the plane. If it is left out, the stress across the plane is zero."""
    rosette: Rosette | None = None
    cylinder: Cylinder | None = None
    sphere: Sphere | None = None
    angle: Angle | None = None
    """Of a turned element's x, or of the normal to a cut."""

    @model_validator(mode="before")
    @classmethod
    def _spelt_out(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {str(key).replace("epsilon_", "eps_"): value for key, value in data.items()}

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        self.at_most_one("rosette", "cylinder", "sphere")
        stressed = self.given(*STRESSES, "sigma_z", "cylinder", "sphere")
        strained = [*self.given(*STRAINS)[:1], *self.given("rosette")]
        if not stressed and not strained:
            raise TorsorError(
                "A state needs stresses (sigma_x, sigma_y, tau_xy), strains (eps_x, eps_y, "
                "gamma_xy), a rosette, a cylinder or a sphere."
            )
        self.at_most_one(*stressed[:1], *strained)
        self.at_most_one(*stressed[:1], "eps_z")
        if self.alpha:
            raise TorsorError("A state takes no heat, so it has no use for alpha.", ("alpha",))
        return self

    @property
    def kind(self) -> str:
        plain = "strains" if self.given(*STRAINS) else "element"
        return next(iter(self.given("rosette", "cylinder", "sphere")), plain)

    @property
    def measured(self) -> bool:
        """Whether it is given by its strains."""
        return self.kind in ("rosette", "strains")

    @property
    def elastic(self) -> bool:
        """Whether Hooke's law is known."""
        return len(self.given("E", "G", "nu")) == 2

"""A cross-section by itself, under given forces, and a drawn profile's row of its table."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from pydantic import model_validator

from solver.dimensions import FORCE, MOMENT
from solver.errors import Location, TorsorError, at, suggest
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind
from solver.expressions.tree import Expr, Name, Result
from solver.mechanics.model import Forces
from solver.sections import profiles
from solver.sections.build import cross_section
from solver.sections.cross_section import CrossSection
from solver.sections.points import POINT, check_point, check_point_result, read_point
from solver.sections.results import (
    CONSTANTS,
    STRESSES,
    alike,
    check_result,
    constant,
    look_up,
    stress,
)
from solver.sections.spec import SHAPES, ZERO, Material, Section, Spot
from solver.sections.stand_ins import StandIns, typical_modulus
from solver.spec import ExprField, Identifier, Input

Value = Callable[[Expr], Array]

_SHARES = alike("N", FORCE) | alike("T My Mz", MOMENT)
_AGREEMENT = 1e-7


class SectionStudy(Section, Material):
    DIMENSIONS = (
        Section.DIMENSIONS
        | Material.DIMENSIONS
        | dict.fromkeys(("N", "Vy", "Vz"), FORCE)
        | dict.fromkeys(("T", "My", "Mz"), MOMENT)
    )

    N: ExprField | None = None
    Vy: ExprField | None = None
    Vz: ExprField | None = None
    T: ExprField | None = None
    My: ExprField | None = None
    Mz: ExprField | None = None
    points: dict[Identifier, Spot] = {}

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, data: Any) -> Any:
        """V and M are a beam's. A shear force that is given counts at the points."""
        if not isinstance(data, dict):
            return data
        data = dict(data)
        for short, full in (("V", "Vy"), ("M", "Mz")):
            if short in data and full in data:
                raise TorsorError(f"{short} stands for {full}. Give one of them.", (short,))
            if short in data:
                data[full] = data.pop(short)
        if isinstance(points := data.get("points"), dict) and not data.keys() & {
            "constants",
            "layers",
        }:
            data["points"] = {
                name: {"shear_force": True, **point} if isinstance(point, dict) else point
                for name, point in points.items()
            }
        return data

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.shape:
            raise TorsorError(f"A section needs a shape: {', '.join(SHAPES)}.")
        for name, point in self.points.items():
            with at("points", name):
                if name in self.parts:
                    raise TorsorError(f"'{name}' names a part of the section. Choose another name.")
                check_point(self, point)
        return self

    def result_kind(self, result: Result, kind_of: Callable[[Expr], Kind]) -> Kind:
        name, *within, quantity = result.path
        place = ".".join(within)
        if place in self.points:
            kind = look_up(result, quantity, POINT)
            check_point_result(self, name, quantity)
            return kind
        if place and place not in self.parts:
            mend = suggest(place, [*self.parts, *self.points])
            raise TorsorError(f"{name} has no point or part '{place}'. {mend}")
        kind = look_up(result, quantity, CONSTANTS | STRESSES | (_SHARES if place else {}))
        check_result(self, name, quantity, place)
        if quantity in STRESSES and not self.given(*Forces._fields):
            raise TorsorError(f"No force acts on {name}. Give it M, V, N or T.")
        return kind

    def place(self, name: str) -> Location:
        return ("section",) if name == "section" else ("sections", name)

    def solved(self, name: str, value: Value) -> "SolvedSection":
        return SolvedSection(name, self, value)


@dataclass(frozen=True)
class SolvedSection:
    """What is left out is chosen twice, and a result must come out the same."""

    name: str
    study: SectionStudy
    value: Value

    @cached_property
    def forces(self) -> Forces:
        return Forces(*(self.value(getattr(self.study, key) or ZERO) for key in Forces._fields))

    @np.errstate(all="ignore")
    def _built(self, *varied: str) -> tuple[CrossSection, list[str]]:
        study, value = self.study, self.value
        stand_ins = StandIns(value, varied, typical_modulus(study.inputs(), value))
        section = cross_section(self.name, study, [study], value, stand_ins, 1 + value(ZERO))
        return section, list(stand_ins.unknowns.values())

    @cached_property
    def _choices(self) -> tuple[CrossSection, CrossSection | None, list[str]]:
        section, unknowns = self._built()
        return section, self._built(*unknowns)[0] if unknowns else None, unknowns

    @property
    def section(self) -> CrossSection:
        return self._choices[0]

    @np.errstate(all="ignore")
    def read(self, result: Result) -> Array:
        section, other, unknowns = self._choices
        values = self._read(section, result)

        def differs(other: CrossSection) -> bool:
            return bool((abs(self._read(other, result) - values) > _AGREEMENT * abs(values)).any())

        if other and differs(other):
            needed = [name for name in unknowns if differs(self._built(name)[0])] or unknowns
            raise TorsorError(
                f"'{'.'.join(result.path)}' depends on what the section does not give: "
                f"{', '.join(needed)}. Add it."
            )
        return values

    def _read(self, section: CrossSection, result: Result) -> Array:
        _, *within, quantity = result.path
        place = ".".join(within)
        if point := self.study.points.get(place):
            values = read_point(section, point, self.value, self.forces, quantity, place)
        elif quantity in CONSTANTS:
            values = constant(section, quantity, place)
        elif quantity in STRESSES:
            values = stress(section, quantity, self.forces, place)
        else:
            values = getattr(section.share(self.forces, place), quantity)
        return np.where(section.possible, values + 0.0, np.nan)


@dataclass(frozen=True)
class DrawnProfile:
    """`beam.Iz`, where a parameter or a part picks the profile `beam`."""

    name: str

    def place(self, name: str) -> Location:
        return ("parameters", name)

    def inputs(self) -> Iterator[Input]:
        yield from ()

    def result_kind(self, result: Result, kind_of: Callable[[Expr], Kind]) -> Kind:
        return look_up(result, ".".join(result.path[1:]), dict(profiles.COLUMNS))

    def solved(self, name: str, value: Value) -> "TableRows":
        return TableRows(value(Name(self.name)))


@dataclass(frozen=True)
class TableRows:
    names: Array

    def read(self, result: Result) -> Array:
        return profiles.tabulated(self.names, result.path[1])

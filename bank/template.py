"""A template that has been read and checked, with its equations solved."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cached_property
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from bank.caches import per_template
from bank.format.checks import all_steps, check, trials
from bank.format.source import Source
from bank.format.spec import TemplateSpec, read_spec
from bank.kinds.stepped import StepPart
from solver.dimensions import NUMBER, Dimension
from solver.errors import TorsorError, at, suggest
from solver.expressions.kinds import Options
from solver.expressions.tree import Equation
from solver.notation import Symbol
from solver.spec import Text
from solver.steps.batch import Batch, Calculation
from solver.steps.derivation import Formulas, derive
from solver.units import Unit, si_unit

_PACKAGED = Path(__file__).parent / "fixtures"
FIXTURES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "fixtures"
_DERIVED_SUBSCRIPTS = {"sup": Text(en="top", es="sup"), "inf": Text(en="bot", es="inf")}


class Template:
    """With no stored `derivation`, sympy solves the equations when they are first needed."""

    def __init__(
        self, source: Source, derivation: Formulas | None = None, derived: Sequence[Any] = ()
    ) -> None:
        self.source, self.derived = source, derived
        """Steps that Torsor wrote, as YAML would give them. They follow any in the source."""
        self.worked: Template | None = None
        """The same with derived steps. A variant takes it if they give that variant's keys."""
        self.plain = self
        """Whole, and without derived steps: what draws the variants and finds their keys."""
        self.underived = ""
        """Why it has none, if that was tried."""
        self.single = False
        """Only one variant of it is ever shown, so no others are drawn to share its figure."""
        self.address = ""
        """Where a worker finds it, if it is stored."""
        self.caches: dict[object, Callable[..., Any]] = {}
        """See `per_template`."""
        added = {"steps": [*(source.data.get("steps") or ()), *derived]} if derived else {}
        with source.errors():
            self.spec = read_spec(source.data | added)
            self.scope = check(self.spec)
        self.kinds = self.scope.kinds
        self.steps = all_steps(self.spec)
        self.whole = self
        """With all its parts and their own tolerances, whatever `asking` has changed."""
        if derivation is not None:
            self.derivation = derivation
        self._ask(self.spec)

    def _ask(self, spec: TemplateSpec) -> None:
        self.spec = spec
        self.step_parts = {n: part for n, part in spec.parts.items() if isinstance(part, StepPart)}
        """Those whose key is the value of a step."""
        self.key_steps = {name: part.key_step(name) for name, part in self.step_parts.items()}

    @cached_property
    def derivation(self) -> Formulas:
        with self.source.errors():
            return derive(self.steps, linear=bool(self.derived))

    @cached_property
    def calculation(self) -> Calculation:
        with self.source.errors():
            calculation = Calculation(
                self.derivation, self.spec.structure, self.scope.studies, trials(self.whole.spec)
            )
            for name, changes in self.mistakes.items():
                with at("mistakes", name, "with"):
                    calculation.changed(changes)  # raises if the changes make a cycle
        return calculation

    @cached_property
    def mistakes(self) -> dict[str, Formulas]:
        """What each mistake does to the parameters and steps."""
        own_keys = self.spec.parts.keys() - self.key_steps.keys()
        return {
            mistake_id: {
                name: formula.tree
                for name, formula in mistake.changes.items()
                if name not in own_keys and not isinstance(formula.tree, Equation)
            }
            for mistake_id, mistake in self.spec.mistakes.items()
        }

    def asking(self, parts: tuple[str, ...], rtol: float | None) -> "Template":
        """With only these parts, if any are named, and with this tolerance, if one is given."""
        return _asking(self, parts, rtol) if parts or rtol is not None else self

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.spec.parts.values()), 9)

    def part_points(self, points: float) -> dict[str, float]:
        """A problem's points, shared out as the parts are weighted."""
        scale = points / self.points
        return {name: part.points * scale for name, part in self.spec.parts.items()}

    def batch(self, values: Mapping[str, ArrayLike], size: int = 1) -> Batch:
        return Batch(self.calculation, values, size)

    def symbol(self, name: str, locale: str) -> Symbol:
        """`notation` may respell a whole name, or a subscript wherever it stands."""
        notation = self.spec.notation
        if name not in self.plain.kinds:
            notation = _DERIVED_SUBSCRIPTS | notation
        if name in notation:
            return Symbol.of(notation[name](locale))
        head, *tail = name.split("_")
        tail = [notation[s](locale) if s in notation and s not in self.kinds else s for s in tail]
        return Symbol.of_kind("_".join([head, *tail]), self.kinds.get(name))

    @cached_property
    def units(self) -> dict[str, Unit]:
        """The unit that each numeric name is shown in: its own, or that of a like quantity."""
        own = {step: self.step_parts[name].key_unit for name, step in self.key_steps.items()}
        own |= {name: parameter.unit for name, parameter in self.spec.parameters.items()}
        alike = {unit.dimension: unit for unit in reversed(own.values()) if not unit.angle}
        alike.pop(NUMBER, None)
        own |= {name: s.unit for s in self.steps.values() if s.unit for name in s.names}
        units = {}
        for name, kind in self.kinds.items():
            if isinstance(kind, Dimension):
                suits = name in own and own[name].dimension == kind
                units[name] = own[name] if suits else alike.get(kind, si_unit(kind))
            elif not isinstance(kind, Options):
                units[name] = own.get(name, si_unit(NUMBER))
        return units


@per_template
def _asking(template: Template, parts: tuple[str, ...], rtol: float | None) -> Template:
    asked = {
        name: part if rtol is None else part.with_rtol(rtol)
        for name, part in template.spec.parts.items()
        if name in parts or not parts
    }
    narrowed = copy(template)
    narrowed.calculation, narrowed.units = template.calculation, template.units
    narrowed.worked = template.worked and _asking(template.worked, parts, rtol)
    narrowed._ask(template.spec.model_copy(update={"parts": asked}))
    return narrowed


def builtin_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted((FIXTURES / "problems").glob("*.yaml"))}


def load_template(problem: str) -> Template:
    """A built-in problem by its id, or any problem by its file."""
    builtin = builtin_files()
    path = builtin.get(problem, Path(problem))
    if problem not in builtin and not path.suffix and not _exists(path):
        raise TorsorError(
            f"There is no problem or file '{problem:.80}'. {suggest(problem, builtin)}"
        )
    return Template(Source.read(path))


def _exists(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False

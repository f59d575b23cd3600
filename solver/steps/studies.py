"""What expressions may read besides the structure, and the profiles that are chosen by trial."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple, Protocol

from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind
from solver.expressions.tree import Expr, Result, names_in, walk
from solver.sections.study import DrawnProfile
from solver.spec import Input
from solver.steps.graph import STRUCTURE


class Study(Protocol):
    """A section or a state of stress by itself, or a drawn profile. Its name starts its results."""

    def place(self, name: str) -> Location: ...
    def inputs(self) -> Iterator[Input]: ...
    def result_kind(self, result: Result, kind_of: Callable[[Expr], Kind]) -> Kind: ...
    def solved(self, name: str, value: Callable[[Expr], Array]) -> Any:
        """Something that can `read` a result."""


Studies = Mapping[str, Study]


class Trial(NamedTuple):
    """Picks the first rank of candidates in which one serves. If two of it do, it picks none."""

    ranks: tuple[tuple[str, ...], ...]
    condition: Expr


def needs_through(studies: Studies, *exprs: Expr, within: tuple[str, ...] = ()) -> frozenset[str]:
    """Reading a study needs whatever the study needs, and not the structure."""
    needs = names_in(*exprs)
    for name in {node.path[0] for e in exprs for node in walk(e) if isinstance(node, Result)}:
        if name in within:
            message = f"{name} is described by its own results. Break the cycle."
            raise TorsorError(message, studies[name].place(name))
        if name in studies:
            given = (item.expr for item in studies[name].inputs())
            needs |= needs_through(studies, *given, within=(*within, name))
            needs |= {name} if isinstance(studies[name], DrawnProfile) else set()
        else:
            needs |= {STRUCTURE}
    return needs

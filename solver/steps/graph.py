"""What depends on what."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter

from solver.errors import Location, TorsorError
from solver.expressions.tree import Expr, names_in, reads_structure

STRUCTURE = "the structure"
"""The node that stands for the solved structure. No name can be spelt like it."""


def needs_of(*exprs: Expr) -> frozenset[str]:
    return names_in(*exprs) | ({STRUCTURE} if reads_structure(*exprs) else set())


class Graph:
    def __init__(
        self, needs: Mapping[str, frozenset[str]], places: Mapping[str, Location] | None = None
    ) -> None:
        self.needs = needs
        sorter = TopologicalSorter({name: sorted(needed) for name, needed in needs.items()})
        try:
            self.order = tuple(sorter.static_order())
        except CycleError as error:
            cycle = error.args[1][::-1]
            raise TorsorError(
                f"These depend on each other in a cycle: {' needs '.join(cycle)}. "
                "Break it, or find them together in one 'solve' step.",
                (places or {}).get(cycle[0], ()),
            ) from None
        self._upstream: dict[str, frozenset[str]] = {}
        for name in self.order:
            direct = needs.get(name, frozenset())
            self._upstream[name] = direct.union(*(self._upstream[needed] for needed in direct))

    def upstream(self, name: str) -> frozenset[str]:
        """Everything that `name` depends on, however indirectly."""
        return self._upstream.get(name, frozenset())

    def downstream(self, names: Iterable[str]) -> set[str]:
        changed = set(names)
        return {name for name in self.order if not changed.isdisjoint(self._upstream[name])}

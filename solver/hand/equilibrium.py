"""The statics of a frame once its redundants are released."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from solver.dimensions import FORCE, MOMENT
from solver.expressions.functions import Array
from solver.expressions.tree import Name
from solver.hand.frame import Frame
from solver.hand.loads import Load
from solver.hand.notebook import Law, Note, Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import NULL, ONE, ZERO, Poly, added
from solver.hand.unknowns import Unknown
from solver.hand.writing import over, size

MAX_TOGETHER = 4
"""Equations that are solved at once."""
SHORT = 9
"""What is written with more symbols than this gets a name before it is used."""
_SMALL = 1e-8


@dataclass(eq=False)
class State:
    """Loads, and the forces that balance them."""

    loads: Sequence[Load]
    tag: str
    """What its names end in."""
    notes: Sequence[Note] = ()
    unit: bool = False
    forces: dict[Unknown, Poly] = field(default_factory=dict)
    labels: dict[Unknown, Name] = field(default_factory=dict)
    laws: list[Law] = field(default_factory=list)
    """Of a unit load: its reactions, which are quoted and not worked."""

    @cached_property
    def acting(self) -> list[Load]:
        held = (a.times(force) for u, force in self.forces.items() if force for a in u.actions)
        return [*held, *self.loads]

    def named(self, names: Sequence[str]) -> list[str]:
        spellings = (name[0].lower() + name[1:] if self.unit else name for name in names)
        return [f"{name}_{self.tag}" if self.tag else name for name in spellings]


class Balance(NamedTuple):
    """One equation of a free body: of forces along an axis, or of moments about one at a point."""

    points: frozenset[str]
    freedom: int
    about: str
    row: Array
    """(unknown, variant): its coefficients, without dimension."""
    unknowns: frozenset[int]


class Statics:
    """Keeps as many of the unknowns, in their order, as equilibrium can give."""

    def __init__(self, frame: Frame, unknowns: Sequence[Unknown]) -> None:
        self.frame, self.book, self.unknowns = frame, frame.book, unknowns
        places = np.array([self._values(place) for place in frame.places.values()])
        self.extent = np.ptp(places, axis=0).max(axis=0)
        self.bodies = [
            frozenset(point for point, owner in frame.body.items() if owner == body)
            for body in dict.fromkeys(frame.body.values())
        ]
        self._wrenches = {body: self._wrenches_on(body) for body in self.bodies}
        self.kept = [
            unknowns[i] for i in independent(np.concatenate(list(self._wrenches.values()), 1))
        ]
        self.released = [unknown for unknown in unknowns if unknown not in self.kept]

    def _values(self, polys: Sequence[Poly]) -> Array:
        return np.array([np.broadcast_to(poly.values, self.book.count) for poly in polys])

    def _wrenches_on(self, body: frozenset[str]) -> Array:
        """(unknown, freedom, variant), about the origin."""
        found = np.zeros((len(self.unknowns), 6, self.book.count))
        for index, unknown in enumerate(self.unknowns):
            for action in (action for action in unknown.actions if action.point in body):
                found[index] += self._values(action.about(NULL))
            found[index] *= self.extent if unknown.is_couple else 1
        found[:, 3:] /= self.extent
        return found

    def _balances(self) -> Iterator[Balance]:
        """Those of the whole come first, and those of the ties' anchors last."""
        anchors = {unknown.owner for unknown in self.unknowns if unknown.kind == "anchor"}
        inner = [body for body in self.bodies if not body <= anchors]
        groups = [inner] * (len(inner) > 1) + [[body] for body in inner]
        groups += [[body] for body in self.bodies if body not in inner]
        for group in groups:
            points, wrenches = frozenset().union(*group), sum(self._wrenches[b] for b in group)
            pivots = [
                action.point
                for index, unknown in enumerate(self.unknowns)
                for action in unknown.actions
                if action.point in points and np.abs(wrenches[index]).max() > _SMALL
            ]
            for freedom in self.frame.freedoms:
                for about in dict.fromkeys(pivots) if freedom > 2 else [""]:
                    row = wrenches[:, freedom]
                    if about:
                        arm, i = self._values(self.frame.places[about]) / self.extent, freedom - 3
                        row = row - arm[i - 2] * wrenches[:, :3][:, i - 1]
                        row = row + arm[i - 1] * wrenches[:, :3][:, i - 2]
                    present = np.flatnonzero(np.abs(row).max(axis=1) > _SMALL)
                    yield Balance(points, freedom, about, row, frozenset(present.tolist()))

    @cached_property
    def plan(self) -> list[tuple[list[Unknown], Sequence[Balance]]]:
        """Equations with one unknown where there are any, and otherwise the fewest together."""
        balances, plan = list(self._balances()), []
        pending = frozenset(map(self.unknowns.index, self.kept))
        while pending:
            balances = [balance for balance in balances if balance.unknowns & pending]
            indices, chosen = self._next(balances, pending)
            plan.append(([self.unknowns[index] for index in indices], chosen))
            pending -= {*indices}
        return plan

    def _next(
        self, balances: list[Balance], pending: frozenset[int]
    ) -> tuple[list[int], list[Balance]]:
        sets = list(dict.fromkeys(balance.unknowns & pending for balance in balances))
        for count in range(1, MAX_TOGETHER + 1):
            unions = (a | b for a, b in combinations(sets, 2)) if count > 2 else ()
            for group in dict.fromkeys(s for s in (*sets, *unions, pending) if len(s) == count):
                indices = sorted(group)
                within = [balance for balance in balances if balance.unknowns & pending <= group]
                rows = independent(np.array([balance.row[indices] for balance in within]))
                if len(rows) == count:
                    return indices, [within[row] for row in rows]
        raise Underivable(f"Its equilibrium needs more than {MAX_TOGETHER} equations at once.")

    def _sum(self, balance: Balance, loads: Sequence[Load]) -> Poly:
        origin = self.frame.places[balance.about] if balance.about else NULL
        acting = (load for load in loads if load.point in balance.points)
        return self.book.simplified(added(load.about(origin)[balance.freedom] for load in acting))

    @cached_property
    def _coefficients(self) -> dict[int, dict[Unknown, Poly]]:
        return {
            id(balance): {
                self.unknowns[i]: self._sum(balance, self.unknowns[i].actions)
                for i in sorted(balance.unknowns)
            }
            for _, balances in self.plan
            for balance in balances
        }

    def label(self, state: State, unknown: Unknown) -> Name:
        if unknown not in state.labels:
            kind = MOMENT if unknown.is_couple else FORCE
            state.labels[unknown] = self.book.name(state.named(unknown.names), kind)
        return state.labels[unknown]

    def balanced(self, state: State, redundants: Mapping[Unknown, Poly]) -> State:
        state.forces = dict.fromkeys(self.released, ZERO) | dict(redundants)
        notes: dict[frozenset[str], Note] = {}
        heading = Phrase("unit reactions")
        for unknowns, balances in self.plan:
            rows = [self._coefficients[id(balance)] for balance in balances]
            matrix = [[row.get(unknown, ZERO) for unknown in unknowns] for row in rows]
            known = [
                added(row[u] * state.forces[u] for u in row if u not in unknowns)
                + self._sum(balance, state.loads)
                for row, balance in zip(rows, balances, strict=True)
            ]
            if all(rest.vanishes for rest in known):
                found = [ZERO] * len(unknowns)
            elif state.unit:
                found = [
                    self._of_unit_load(state, unknown, force, heading)
                    for unknown, force in zip(unknowns, _cramer(matrix, known), strict=True)
                ]
            else:
                for balance in balances:
                    notes.setdefault(balance.points, self._free_body(state, balance.points))
                found = self._worked(state, unknowns, balances, matrix, known, notes)
            state.forces |= dict(zip(unknowns, found, strict=True))
        return state

    def _of_unit_load(self, state: State, unknown: Unknown, force: Poly, heading: Phrase) -> Poly:
        force = self.book.simplified(force)
        if size(force) > SHORT:
            say = Phrase("unit force", what=unknown.what)
            return self.book.let(state.named(unknown.names), force, say, notes=state.notes)
        if force and unknown.kind in ("support", "hinge"):
            state.laws.append(Law(heading, self.book.symbol(state.named(unknown.names)[0]), force))
        return force

    def _worked(
        self,
        state: State,
        unknowns: list[Unknown],
        balances: Sequence[Balance],
        matrix: list[list[Poly]],
        known: list[Poly],
        notes: Mapping[frozenset[str], Note],
    ) -> list[Poly]:
        def sides(forces: list[Poly]) -> list[tuple[list[Poly], Poly]]:
            return [
                ([*(a * force for a, force in zip(row, forces, strict=True)), rest], ZERO)
                for row, rest in zip(matrix, known, strict=True)
            ]

        several = len({balance.points for balance in balances}) > 1 or len(notes) > 1
        say = Phrase(
            "balance" if len(unknowns) == 1 else "balances",
            body=self._called(balances[0].points, "At") if several else Phrase("by equilibrium"),
            laws=[self._law(balance, balance.points != balances[0].points) for balance in balances],
            what=[unknown.what for unknown in unknowns],
        )
        names = [self.label(state, unknown) for unknown in unknowns]
        values = solution(matrix, [-rest for rest in known], self.book.count)
        cited = [notes[balance.points] for balance in balances]
        return self.book.solve(names, sides, values, say, notes=cited)

    def _law(self, balance: Balance, elsewhere: bool) -> tuple[Phrase, ...]:
        axis, node = "xyz"[balance.freedom % 3], self.frame.node_of.get(balance.about)
        sentence = "sum F" if not node else "sum M" if self.frame.structure.plane else "sum M about"
        law = Phrase(sentence, axis=axis, node=node and node.replace("_", ""))
        return (law, self._called(balance.points, "for")) if elsewhere else (law,)

    def _members(self, points: frozenset[str]) -> list[str]:
        """Its beams, and the ties that lie within it."""
        return [bar.name for bar in self.frame.bars.values() if points.issuperset(bar.ends)]

    def _called(self, points: frozenset[str], form: str) -> Phrase:
        members = self._members(points)
        if len(points) == 1:
            return Phrase(f"{form} joint", node=next(iter(points)))
        whole = len(members) == len(self.frame.bars)
        return Phrase(f"{form} whole") if whole else Phrase(f"{form} body", members=members)

    def _free_body(self, state: State, points: frozenset[str]) -> Note:
        members = self._members(points)
        joint = {"joint": next(iter(points))} if len(points) == 1 else {}
        say = self._called(points, "Free")
        return Note(say, lambda: self.freed(state, points, members) | joint, state.notes)

    def freed(self, state: State, points: frozenset[str], members: list[str]) -> dict[str, Any]:
        """A sketch of some points and members, with the forces that the rest puts on them."""
        arrows, without = [], {}
        for unknown in self.unknowns:
            inside = [action.point in points for action in unknown.actions]
            if any(inside) and (len(inside) == 1 or not all(inside) or unknown in self.released):
                if unknown.removes and not (unknown.bar and not all(inside)):
                    without[unknown.removes.split(".")[0]] = None
                if self._acts(state, unknown):
                    label = {"label": self.label(state, unknown)}
                    arrows += [a | label for a, here in zip(unknown.arrows, inside) if here]  # noqa: B905
        shown = [] if len(members) == len(self.frame.bars) else members
        return {
            "case": self.frame.case,
            "without": list(without),
            "members": shown,
            "arrows": arrows,
        }

    def _acts(self, state: State, unknown: Unknown) -> bool:
        return bool(state.forces[unknown])


def independent(vectors: Array) -> list[int]:
    """Of (vector, component, variant): those that the earlier ones do not span in any variant."""
    basis: list[Array] = []
    chosen = []
    for index, vector in enumerate(vectors[:, np.abs(vectors).any(axis=(0, 2))]):
        for other in basis:
            vector = vector - other * (vector * other).sum(axis=0)
        if (norm := np.sqrt((vector**2).sum(axis=0))).min() > _SMALL:
            basis.append(vector / norm)
            chosen.append(index)
    return chosen


def determinant(matrix: list[list[Poly]]) -> Poly:
    if not matrix:
        return ONE
    return added(
        entry * determinant([row[:i] + row[i + 1 :] for row in matrix[1:]]) * (-1) ** i
        for i, entry in enumerate(matrix[0])
        if entry
    )


def _minors(matrix: list[list[Poly]], right: list[Poly]) -> Iterator[Poly]:
    for i in range(len(matrix)):
        yield determinant([[*r[:i], b, *r[i + 1 :]] for r, b in zip(matrix, right, strict=True)])


def _cramer(matrix: list[list[Poly]], known: list[Poly]) -> list[Poly]:
    return [over(-minor, determinant(matrix)) for minor in _minors(matrix, known)]


def solution(matrix: list[list[Poly]], right: list[Poly], count: int) -> list[Array]:
    """The values of the unknowns, in which what cancels is exactly zero."""
    whole = determinant(matrix).values
    return [np.broadcast_to(minor.values / whole, count) for minor in _minors(matrix, right)]

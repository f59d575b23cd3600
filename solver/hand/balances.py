"""Chooses the forces that equilibrium is to give, and the equation for each."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from solver.expressions.functions import Array
from solver.hand.frame import Frame
from solver.hand.linear import MAX_TOGETHER, SMALL, independent
from solver.hand.notebook import Underivable
from solver.hand.polynomials import NULL, Poly
from solver.hand.unknowns import Unknown


class Balance(NamedTuple):
    """One equation of a free body: of forces along an axis, or of moments about one at a point."""

    points: frozenset[str]
    freedom: int
    about: str
    row: Array
    """(unknown, variant): its coefficients, without dimension."""
    unknowns: frozenset[int]


class Balances:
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
        """Those of the whole come first, unless it is a hinged beam, and those of anchors last."""
        anchors = {unknown.owner for unknown in self.unknowns if unknown.kind == "anchor"}
        inner = [body for body in self.bodies if not body <= anchors]
        whole = [inner] * (len(inner) > 1 and not self.frame.continuous)
        parts = [[body] for body in inner]
        groups = parts + whole if self.frame.is_straight else whole + parts
        groups += [[body] for body in self.bodies if body not in inner]
        return (balance for group in groups for balance in self._of_group(group))

    def _of_group(self, group: list[frozenset[str]], beyond: bool = False) -> list[Balance]:
        """With `beyond`, moments are also taken about the far ends of the bars that are cut."""
        points = frozenset().union(*group)
        wrenches = np.sum([self._wrenches[body] for body in group], 0)
        pivots = [
            action.point
            for index, unknown in enumerate(self.unknowns)
            for action in unknown.actions
            if (beyond or action.point in points) and np.abs(wrenches[index]).max() > SMALL
        ]
        found = []
        for freedom in self.frame.freedoms:
            for about in dict.fromkeys(pivots) if freedom > 2 else [""]:
                row = wrenches[:, freedom]
                if about:
                    arm, i = self._values(self.frame.places[about]) / self.extent, freedom - 3
                    row = row - arm[i - 2] * wrenches[:, :3][:, i - 1]
                    row = row + arm[i - 1] * wrenches[:, :3][:, i - 2]
                present = np.flatnonzero(np.abs(row).max(axis=1) > SMALL)
                found.append(Balance(points, freedom, about, row, frozenset(present.tolist())))
        return sorted(found, key=lambda each: (each.freedom > 2, len(each.unknowns)))

    def _sections(self) -> Iterator[Balance]:
        """Of each side of a cut through three bars of a determinate plane truss."""
        frame, sides = self.frame, []
        for axis, sign in (
            product((0, 1), (1, -1)) if frame.structure.plane and not self.released else ()
        ):
            joints = sorted(frame.places, key=lambda n: sign * frame.places[n][axis].values[0])
            sides += [joints[:count] for count in range(2, len(joints) - 1)]
        for side in sorted(sides, key=len):
            inside = [sum(end in side for end in bar.ends) for bar in frame.ties]
            within = (bar for bar, ends in zip(frame.ties, inside, strict=True) if ends == 2)
            if inside.count(1) <= 3 and {end for bar in within for end in bar.ends} == {*side}:
                yield from self._of_group([frozenset([joint]) for joint in side], beyond=True)

    @cached_property
    def plan(self) -> list[tuple[list[Unknown], list[Balance]]]:
        """Equations with one unknown where there are any, and otherwise the fewest together."""
        balances, plan = list(self._balances()), list[tuple[list[Unknown], list[Balance]]]()
        pending = frozenset(map(self.unknowns.index, self.kept))
        behind: dict[int, frozenset[int]] = {}

        def rests_on(balance: Balance) -> frozenset[int]:
            return frozenset().union(*(behind.get(index, ()) for index in balance.unknowns))

        while pending:
            balances = [balance for balance in balances if balance.unknowns & pending]
            if not self.frame.beams:  # each bar by the shortest way round the joints
                last = plan[-1][1][0].points if plan else None
                balances.sort(key=lambda each: (each.points != last, len(rests_on(each))))
            indices, chosen = self._next(balances, pending)
            behind |= dict.fromkeys(indices, frozenset(indices).union(*map(rests_on, chosen)))
            plan.append(([self.unknowns[index] for index in indices], chosen))
            pending -= {*indices}
        return plan

    @cached_property
    def direct(self) -> dict[Unknown, Balance]:
        """A way round the plan: to a reaction without the other, or to a bar by a section."""
        beams, found = bool(self.frame.beams), dict[Unknown, Balance]()
        rivals = frozenset(self.unknowns.index(u) for u in self.kept if beams or u.bar)
        balances = list(self._balances() if beams else self._sections())
        for (unknown, *others), (planned, *_) in self.plan:
            index = self.unknowns.index(unknown)
            for balance in balances if not others and planned.unknowns & rivals != {index} else ():
                alone = balance.unknowns & rivals == {index}
                suits = not beams or balance.points == planned.points
                if alone and suits and np.abs(balance.row[index]).min() > SMALL:
                    found.setdefault(unknown, balance)
        return found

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

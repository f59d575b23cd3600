"""The statics of a frame once its redundants are released."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

from solver.dimensions import FORCE, MOMENT
from solver.expressions.tree import Equation, Name, Number
from solver.hand.balances import Balance, Balances
from solver.hand.linear import cramer, solution
from solver.hand.loads import Load
from solver.hand.notebook import Entry, Law, Note
from solver.hand.phrases import Phrase, joined
from solver.hand.polynomials import NULL, ONE, ZERO, Poly, added, dot
from solver.hand.unknowns import Unknown
from solver.hand.writing import size

SHORT = 9
"""What is written with more symbols than this gets a name before it is used."""


@dataclass(eq=False)
class State:
    """Loads, and the forces that balance them."""

    loads: Sequence[Load]
    tag: str
    """What its names end in."""
    notes: Sequence[Note] = ()
    unit: bool = False
    released: bool = False
    """It is the released structure that carries the loads."""
    silent: bool = False
    """Its forces are written out in the loads, and get no steps."""
    forces: dict[Unknown, Poly] = field(default_factory=dict)
    labels: dict[Unknown, Name] = field(default_factory=dict)
    laws: list[Law] = field(default_factory=list)
    """Of a unit load: its reactions, which are quoted and not worked."""
    idle: dict[Unknown, Note] = field(default_factory=dict)
    """Why each force that equilibrium leaves at zero is so."""

    @cached_property
    def acting(self) -> list[Load]:
        held = (a.times(force) for u, force in self.forces.items() if force for a in u.actions)
        return [*held, *self.loads]

    def named(self, names: Sequence[str]) -> list[str]:
        spellings = (name[0].lower() + name[1:] if self.unit else name for name in names)
        return [f"{name}_{self.tag}" if self.tag else name for name in spellings]


class Statics(Balances):
    """Works the equations that `Balances` chose, for any loads."""

    def _sum(self, balance: Balance, loads: Sequence[Load]) -> Poly:
        origin = self.frame.places[balance.about] if balance.about else NULL
        acting = (load for load in loads if load.point in balance.points)
        return self.book.simplified(added(load.about(origin)[balance.freedom] for load in acting))

    @cached_property
    def _coefficients(self) -> dict[int, dict[Unknown, Poly]]:
        planned = (balance for _, balances in self.plan for balance in balances)
        return {
            id(balance): {
                self.unknowns[i]: self._sum(balance, self.unknowns[i].actions)
                for i in sorted(balance.unknowns)
            }
            for balance in (*planned, *self.direct.values())
        }

    def _system(
        self, state: State, unknowns: list[Unknown], balances: Sequence[Balance]
    ) -> tuple[list[list[Poly]], list[Poly]]:
        """The coefficients of the unknowns, and the sum of what is known, in each equation."""
        rows = [self._coefficients[id(balance)] for balance in balances]
        known = [
            added(row[u] * state.forces[u] for u in row if u not in unknowns)
            + self._sum(balance, state.loads)
            for row, balance in zip(rows, balances, strict=True)
        ]
        return [[row.get(unknown, ZERO) for unknown in unknowns] for row in rows], known

    def label(self, state: State, unknown: Unknown) -> Name:
        if unknown not in state.labels:
            kind = MOMENT if unknown.is_couple else FORCE
            state.labels[unknown] = self.book.name(state.named(unknown.names), kind)
        return state.labels[unknown]

    def balanced(self, state: State, redundants: Mapping[Unknown, Poly]) -> State:
        state.forces = dict.fromkeys(self.released, ZERO) | dict(redundants)
        notes: dict[frozenset[str], Note] = {}
        heading, entries = Phrase("unit reactions"), dict[Unknown, Entry]()
        for unknowns, balances in self.plan:
            matrix, known = self._system(state, unknowns, balances)
            if all(rest.vanishes for rest in known):
                found = [ZERO] * len(unknowns)
                if not (state.silent or state.unit):
                    state.idle |= dict.fromkeys(unknowns, self._nothing(state, unknowns, balances))
            elif state.silent:
                found = list(map(self.book.simplified, cramer(matrix, known)))
            elif state.unit:
                found = [
                    self._of_unit_load(state, unknown, force, heading)
                    for unknown, force in zip(unknowns, cramer(matrix, known), strict=True)
                ]
            else:
                for balance in balances:
                    notes.setdefault(
                        balance.points, self._free_body(state, balance.points, not notes)
                    )
                found = self._worked(state, unknowns, balances, matrix, known, notes)
                entries[unknowns[0]] = self.book.entries[-1]
            state.forces |= dict(zip(unknowns, found, strict=True))
        for unknown in filter(self.direct.__contains__, entries):
            balance = self.direct[unknown]
            notes.setdefault(balance.points, self._free_body(state, balance.points, False))
            system = self._system(state, [unknown], [balance])
            self._worked(state, [unknown], [balance], *system, notes)
            entries[unknown].direct = self.book.entries.pop()
        for points, note in notes.items():  # its sketch gives no arrow to a bar that is idle
            cut = (u for u in state.idle if u.bar and len(points.intersection(u.bar.nodes)) == 1)
            note.after = [*note.after, *(state.idle[bar] for bar in cut)]
        return state

    def _nothing(self, state: State, unknowns: list[Unknown], balances: Sequence[Balance]) -> Note:
        say = Phrase(
            "nothing left",
            body=self._called(balances[0].points, "At"),
            laws=[self._law(balance, balance.points != balances[0].points) for balance in balances],
            what=[unknown.what for unknown in unknowns],
            zeros=[Equation(Name(state.named(u.names)[0]), Number(0)) for u in unknowns],
        )
        return Note(say, after=[*state.notes, *self._idle_in(state, balances)])

    def _idle_in(self, state: State, balances: Sequence[Balance]) -> list[Note]:
        """For the forces that these equations leave out because they are zero."""
        present = (u for balance in balances for u in self._coefficients[id(balance)])
        return [state.idle[unknown] for unknown in present if unknown in state.idle]

    def _of_unit_load(self, state: State, unknown: Unknown, force: Poly, heading: Phrase) -> Poly:
        force = self.book.simplified(force)
        if size(force) > SHORT:
            say = Phrase("unit force", what=unknown.what)
            return self.book.let(state.named(unknown.names), force, say, notes=state.notes)
        if force and unknown.kind in ("support", "hinge"):
            symbol = self.book.symbol(f"{unknown.names[0]}_{state.tag or 'u'}")
            state.laws.append(Law(heading, symbol, force))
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
        cited = [notes[balance.points] for balance in balances] + self._idle_in(state, balances)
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
        if not (whole or self.frame.beams):
            cut = [bar.name for bar in self.frame.ties if len(points.intersection(bar.ends)) == 1]
            return Phrase(f"{form} section", members=cut, nodes=sorted(points))
        bars = [self.frame.bars[member] for member in members]
        if all(
            a.nodes[1] == b.nodes[0] and dot(a.axes[0], b.axes[0]).equals(ONE)
            for a, b in pairwise(bars)
        ):
            members = [bars[0].nodes[0] + bars[-1].nodes[1]] if bars[1:] else members
        return Phrase(f"{form} whole") if whole else Phrase(f"{form} body", members=members)

    def _free_body(self, state: State, points: frozenset[str], first: bool) -> Note:
        members = self._members(points)
        joint = {"joint": next(iter(points))} if len(points) == 1 else {}
        say = self._called(points, "Free")
        if first and not joint:
            say = joined(say, Phrase("arrows are positive"))
        if state.released and first:
            say = joined(Phrase("released under loads"), say)
        again = None if joint else Phrase("as before", body=self._called(points, "for"))
        return Note(
            say,
            lambda: self.freed(state, points, members) | joint,
            state.notes,
            topic=again and (points, tuple(unknown.owner for unknown in self.unknowns)),
            again=again,
        )

    def freed(self, state: State, points: frozenset[str], members: list[str]) -> dict[str, Any]:
        """A sketch of some points and members, with the forces that the rest puts on them."""
        arrows, without = [], dict[str, None]()
        for unknown in self.unknowns:
            inside = [action.point in points for action in unknown.actions]
            if any(inside) and (len(inside) == 1 or not all(inside) or unknown in self.released):
                stays = unknown.kind == "gears" or unknown.bar  # a wheel, or the stub of a tie
                if unknown.removes and not (stays and not all(inside)):
                    without[unknown.removes.split(".")[0]] = None
                if state.forces[unknown]:
                    label = {"label": self.label(state, unknown)}
                    arrows += [
                        a | label for a, here in zip(unknown.arrows, inside, strict=False) if here
                    ]
        shown = [] if len(members) == len(self.frame.bars) else members
        return {
            "case": self.frame.case,
            "without": list(without),
            "members": shown,
            "arrows": arrows,
        }

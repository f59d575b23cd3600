"""Finds every unknown force of a frame: by statics, and by compatibility where it must."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from solver.hand.compatibility import Compatibility
from solver.hand.cuts import Cuts
from solver.hand.equilibrium import State
from solver.hand.frame import Frame
from solver.hand.linear import MAX_TOGETHER
from solver.hand.loads import Action
from solver.hand.notebook import Note, Underivable
from solver.hand.phrases import Phrase, joined
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.redundants import release
from solver.hand.unknowns import Unknown
from solver.hand.work import Term, Work


class Solution:
    """`state` holds the loads and every force. `tag` ends its names."""

    def __init__(self, frame: Frame, tag: str, notes: Sequence[Note] = ()) -> None:
        self.frame, self.book, self.tag = frame, frame.book, tag
        self.statics, self.redundants = release(frame)
        self.cuts = Cuts(self.statics)
        self.work = Work(self.cuts)
        self.leaders = [next(iter(redundant)) for redundant in self.redundants]
        counted = Note(self._count(), after=notes)
        self.state = State(frame.loads, tag, [counted])
        self.released = Note(self._release(), self._released_sketch, [counted])
        self.contacts: dict[str, Poly] = {}
        """Whether each gap stays open."""
        self.turns: dict[object, list[Poly]] = {}
        """The turning points that have been found."""
        forces = {}
        for block in self._blocks():
            for index, force in zip(block, self._compatible(block), strict=True):
                (leader, _), *twins = self.redundants[index].items()
                forces[leader] = force
                forces |= {twin: self._twin(twin, force * sign) for twin, sign in twins}
        self.statics.balanced(self.state, forces)

    def _twin(self, twin: Unknown, force: Poly) -> Poly:
        name = self.statics.label(self.state, twin)
        return self.book.define(name, [force], Phrase("by symmetry", what=twin.what))

    def _count(self) -> Phrase:
        unknowns, equations = len(self.statics.unknowns), len(self.statics.kept)
        degree, acting = unknowns - equations, sum(map(len, self.redundants))
        if not degree:
            return Phrase("determinate", count=unknowns)
        counted = Phrase("indeterminate", unknowns=unknowns, equations=equations, degree=degree)
        if acting == degree:
            return counted
        return joined(counted, Phrase("some idle" if acting else "all idle", acting=acting))

    def _release(self) -> Phrase:
        taken, twins = [], []
        for number, (first, *others) in enumerate(self.redundants, 1):
            name = self.statics.label(self.state, first)
            numbered = "numbered" if len(self.redundants) > 1 else "only one"
            taken.append(Phrase(numbered, what=first.what, name=name, number=number))
            for other in others:
                sign = "" if self.redundants[number - 1][other] > 0 else "opposite "
                twins.append(Phrase(f"{sign}twin", what=other.what, name=name))
        return joined(
            Phrase("release" if len(taken) < 2 else "release several", taken=taken), *twins
        )

    @property
    def _without(self) -> list[str]:
        """A support goes whole once nothing that acts is left of it."""
        gone = [unknown for redundant in self.redundants for unknown in redundant]
        kept = {unknown.owner for unknown in self.statics.kept}
        names = (u.removes if u.owner in kept else u.removes.split(".")[0] for u in gone)
        return list(dict.fromkeys(filter(None, names)))

    def _released_sketch(self) -> dict[str, Any] | None:
        return {"case": self.frame.case, "without": self._without} if self._without else None

    def unit_state(
        self, say: Phrase, tag: str, arrows: list[dict[str, Any]], loads: Sequence[Action] = ()
    ) -> State:
        sketch = {"case": self.frame.case, "unloaded": True, "without": self._without}
        labelled = {"arrows": [arrow | {"label": ONE} for arrow in arrows]}
        after = [self.released] if self.redundants else self.state.notes
        note = Note(say, (lambda: sketch | labelled) if arrows else None, after)
        return State(loads, tag, [note], unit=True)

    @cached_property
    def _loaded(self) -> State:
        tag = f"0_{self.tag}" if self.tag else "0"
        state = State(self.frame.loads, tag, [self.released], released=True)
        return self.statics.balanced(state, {})

    @cached_property
    def _units(self) -> list[State]:
        states = []
        for number, redundant in enumerate(self.redundants, 1):
            name = self.statics.label(self.state, self.leaders[number - 1])
            arrows = [
                _aimed(a, sign) for unknown, sign in redundant.items() for a in unknown.arrows
            ]
            say = Phrase("unit twins" if len(redundant) > 1 else "unit redundant", name=name)
            state = self.unit_state(say, str(number), arrows)
            states.append(self.statics.balanced(state, {u: ONE * s for u, s in redundant.items()}))
        return states

    def _blocks(self) -> Iterator[list[int]]:
        """Redundants that do not move each other are found apart."""
        pending = list(range(len(self.redundants)))
        while pending:
            block = [pending.pop(0)]
            for index in block:
                coupled = [
                    i for i in pending if self.work.value(self._units[index], self._units[i]).any()
                ]
                block += coupled
                pending = [i for i in pending if i not in coupled]
            if len(block) > MAX_TOGETHER:
                raise Underivable(
                    f"It has {len(block)} redundants that depend on each other, and the limit is "
                    f"{MAX_TOGETHER}."
                )
            yield sorted(block)

    def _compatible(self, block: list[int]) -> list[Poly]:
        work, units, loaded = self.work, self._units, self._loaded
        terms: dict[tuple[int, int], list[Term]] = {}
        for i in block:
            terms[i, -1] = work.terms(loaded, units[i]) + work.imposed(
                units[i], [*self.redundants[i]]
            )
        terms |= {(i, j): work.terms(units[j], units[i]) for i in block for j in block if i <= j}
        slacks = [added(u.slack * sign for u, sign in self.redundants[i].items()) for i in block]
        leaders = [self.leaders[i] for i in block]
        exact = any(slacks) or any(leader.kind == "gap" for leader in leaders)
        common = ONE if exact else self._common([t for each in terms.values() for t in each])
        names = {i: self.statics.label(self.state, self.leaders[i]) for i in block}
        deltas: dict[tuple[int, int], Poly] = {}
        for (i, j), own in terms.items():
            what = Phrase(
                "delta 0" if j < 0 else "delta own" if i == j else "delta",
                where=names[i],
                cause=names.get(j, ""),
            )
            if common is not ONE and not any(deltas.values()):
                what = joined(Phrase("common rigidity", rigidity=common), what)
            scaled = [term._replace(value=term.value * common) for term in own]
            name = f"delta_{i + 1}{j + 1}" + (f"_{self.tag}" if self.tag and j < 0 else "")
            states = [loaded if j < 0 else units[j], units[i]]
            deltas[i, j] = deltas[j, i] = work.total(
                name, scaled, what, states, movement=common is ONE
            )
        system = Compatibility(
            self.book,
            leaders,
            list(names.values()),
            [[deltas[i, j] for j in block] for i in block],
            [deltas.get((i, -1), ZERO) for i in block],
            slacks,
            self.tag,
        )
        forces = system.solved([self.released])
        self.contacts |= system.contacts
        return forces

    def _common(self, terms: list[Term]) -> Poly:
        """A rigidity that divides every term; or the part of it that is not given, and cancels."""
        first, *others = ({*next(iter(term.rigidity.terms))} for term in terms)
        shared = first.intersection(*others)
        if any(each != shared for each in (first, *others)):
            shared = {item for item in shared if item[0] in self.frame.sections.left_out}
        return Poly({tuple(sorted(shared)): Fraction(1)}) if shared else ONE


def _aimed(arrow: dict[str, Any], sign: int) -> dict[str, Any]:
    if sign > 0:
        return arrow
    flipped = {
        key: "+-"[side[0] == "+"] + side[1]
        for key in ("along", "about")
        if (side := arrow.get(key))
    }
    return arrow | flipped

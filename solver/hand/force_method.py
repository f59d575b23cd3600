"""Finds every unknown force of a frame: by statics, and by compatibility where it must."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from solver.expressions.tree import Name
from solver.hand.compatibility import Compatibility
from solver.hand.equilibrium import State
from solver.hand.frame import Frame
from solver.hand.linear import MAX_TOGETHER
from solver.hand.loads import Action
from solver.hand.notebook import Branch, Entry, Note, Underivable
from solver.hand.ordinates import Ordinates
from solver.hand.phrases import Phrase, joined
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.redundants import release
from solver.hand.terms import Term, total
from solver.hand.unknowns import Unknown
from solver.hand.work import Work
from solver.hand.writing import one_term, written

_FEW_BARS = 4
_END_TURNS = Phrase("end turns")


class Solution:
    """`state` holds the loads and every force. `tag` ends its names."""

    def __init__(self, frame: Frame, tag: str, notes: Sequence[Note] = ()) -> None:
        self.frame, self.book, self.tag = frame, frame.book, tag
        self.statics, self.redundants = release(frame)
        self.cuts = Ordinates(self.statics)
        self.work = Work(self.cuts)
        self.leaders = [next(iter(redundant)) for redundant in self.redundants]
        if frame.case:
            say = Phrase("load case", mark=Name(f"F_{frame.case}"))
            notes = [Note(say, lambda: {"case": frame.case}, topic=frame.case), *notes]
        count = self._count()
        topic = count and (count.sentence, len(self.statics.unknowns), len(self.redundants))
        counted = [*notes, Note(count, topic=topic)] if count else notes
        self.state = State(frame.loads, tag, counted)
        sketch, drawn = self._released_sketch, self._without or frame.continuous
        self.released = Note(self._release(), sketch if drawn else None, counted)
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
        if self.redundants and not frame.beams and len(frame.ties) > _FEW_BARS:
            self._superpose(forces)
        else:
            self.statics.balanced(self.state, forces)
            for unknown in self.statics.kept if self.redundants else ():
                self._keep_if_unchanged(unknown)

    def _keep_if_unchanged(self, unknown: Unknown) -> None:
        """Equilibrium stays as the other way to it, in case nothing else needs it released."""
        label, before = self.state.labels.get(unknown), self._loaded.forces[unknown]
        if label and before and not any(unit.forces[unknown] for unit in self._units):
            say, entries = Phrase("unchanged", what=unknown.what), self.book.entries
            for index, entry in enumerate(entries):
                if entry.names == [label.name]:
                    same = [Branch(None, None, written(before))]
                    entries[index] = Entry(entry.names, say, same, direct=entry.direct or entry)

    def _superpose(self, redundants: dict[Unknown, Poly]) -> None:
        """Rather than go round the joints again."""
        self.state.forces = dict.fromkeys(self.statics.released, ZERO) | redundants
        say = Phrase("superposed")
        for unknown in self.statics.kept:
            parts = [self._loaded.forces[unknown]]
            for unit, leader in zip(self._units, self.leaders, strict=True):
                share = one_term(unit.forces[unknown])
                if unknown.bar:
                    share = self.work.ratio(unit, unknown.bar.name, share)
                parts.append(share * redundants[leader])
            force = added(parts)
            if parts[0] and not any(parts[1:]):  # it needs no subscript, and no second step
                label = self.state.labels[unknown] = self._loaded.labels[unknown]
                self.book.wishes[label.name] = self.state.named(unknown.names)
            elif not force.vanishes:
                force = self.book.define(self.statics.label(self.state, unknown), parts, say)
            self.state.forces[unknown] = ZERO if force.vanishes else force

    def _twin(self, twin: Unknown, force: Poly) -> Poly:
        name = self.statics.label(self.state, twin)
        return self.book.define(name, [force], Phrase("by symmetry", what=twin.what))

    def _count(self) -> Phrase | None:
        """It goes unsaid where anybody can see that statics is enough."""
        cuts = len(self.frame.continuous) * len(self.frame.freedoms)
        unknowns, equations = len(self.statics.unknowns) - cuts, len(self.statics.kept) - cuts
        degree, acting = unknowns - equations, sum(map(len, self.redundants))
        plain = self.frame.is_straight or not self.frame.structure.plane
        if not degree:
            pinned = self.frame.hinged or len(self.frame.ties) > _FEW_BARS
            return Phrase("determinate", count=unknowns) if pinned else None
        if acting < degree and plain:
            return Phrase("degree in play", degree=acting) if acting else None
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
        sentence = "release" if len(taken) < 2 else "release several"
        spans = Phrase("simple spans") if self._by_three_moments else None
        both = Phrase("twins added") if twins else None
        return joined(Phrase(sentence, taken=taken), *twins, both, spans)

    @cached_property
    def _by_three_moments(self) -> bool:
        hinges = [u for u in self.statics.released if u.kind == "over support"]
        return bool(hinges) and all(leader.is_couple for leader in self.leaders)

    @property
    def _without(self) -> list[str]:
        """A support goes whole once nothing that acts is left of it."""
        gone = [unknown for redundant in self.redundants for unknown in redundant]
        kept = {unknown.owner for unknown in self.statics.kept}
        names = (u.removes if u.owner in kept else u.removes.split(".")[0] for u in gone)
        return list(dict.fromkeys(filter(None, names)))

    def _released_sketch(self) -> dict[str, Any]:
        hinges = [u.owner for each in self.redundants for u in each if u.kind == "over support"]
        return {"case": self.frame.case, "without": self._without, "hinges": hinges}

    def unit_state(
        self, say: Phrase, tag: str, arrows: list[dict[str, Any]], loads: Sequence[Action] = ()
    ) -> State:
        sketch = self._released_sketch() | {"unloaded": True}
        labelled = {"arrows": [arrow | {"label": ONE} for arrow in arrows]}
        after = [self.released] if self.redundants else self.state.notes
        places = (str(value) for arrow in arrows for value in arrow.values())
        topic = (tag, *places, *self._without) if arrows else None  # other load cases share it
        note = Note(say, (lambda: sketch | labelled) if arrows else None, after, topic)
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
        exact |= bool(self.frame.structure.cases) and not self.frame.sections.left_out
        common = ONE if exact else self._common([t for each in terms.values() for t in each])
        names = {i: self.statics.label(self.state, self.leaders[i]) for i in block}
        deltas: dict[tuple[int, int], Poly] = {}
        cancelled = [Note(Phrase("common rigidity", rigidity=common))] * (common is not ONE)
        for (i, j), own in terms.items():
            sentence = "delta 0" if j < 0 else "delta own" if i == j else "delta"
            sentence += " turn" * self._by_three_moments
            nodes = [unknown.owner for unknown in self.redundants[i]]
            what = Phrase(sentence, where=names[i], node=nodes, cause=names.get(j))
            scaled = [t._replace(value=t.value * common, rigidity=t.rigidity / common) for t in own]
            name = f"delta_{i + 1}{j + 1}" + (f"_{self.tag}" if self.tag and j < 0 else "")
            tabulated = self._by_three_moments and all(term.standard for term in own)
            if tabulated and j >= 0 and own:
                values = [term.value for term in scaled]
                cited = [self.released, *cancelled]
                deltas[i, j] = deltas[j, i] = self.book.let(name, values, _END_TURNS, notes=cited)
                continue
            notes = [self.released]
            if not tabulated:
                notes += [*(loaded if j < 0 else units[j]).notes, *units[i].notes]
            deltas[i, j] = deltas[j, i] = total(
                self.book, name, scaled, what, notes + cancelled, movement=common is ONE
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
        forces = system.solved([self.released], self._by_three_moments)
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

"""Whether a wrong answer is right given the student's own earlier answers."""

from collections import deque
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations, islice
from typing import Any, NamedTuple

import numpy as np

from grading.answers import Judgement
from grading.kinds.base import ABSURD, Marker
from grading.marking.routes import Routes, routes_of
from grading.marking.working import Formula, Working, scalar, solve
from solver.errors import TorsorError
from solver.steps.batch import Batch

# Each value that is tried may fit by chance. So the first few get the part's tolerance, later ones
# must give the answer to its last figures, and the rest are not tried.
_LIKELY, _TRIED = 3, 12
_MAX_WAYS = 40
_MAX_SOLVED = _TRIED  # structures built with a student's values, each of which may be slow
_MAX_SELECTIONS = 16
_MOVED = 3e-3  # a smaller difference is rounding
_MAGNIFIED = 200  # the most that a step is taken to magnify the rounding of an accepted answer


class Claim(NamedTuple):
    """What an answer says that a step is."""

    part: str
    step: str
    value: Any
    wrong: bool


class Followed(NamedTuple):
    earned: float
    sources: frozenset[str]
    """The parts that it follows from."""


class _Pin(NamedTuple):
    value: Any
    sources: frozenset[str]


class _Way(NamedTuple):
    """One way in which a student may have gone on: values taken as given, and what follows."""

    pins: Mapping[str, _Pin]
    values: Working
    sources: Mapping[str, frozenset[str]]

    def sources_of(self, names: frozenset[str]) -> frozenset[str]:
        return frozenset().union(*(self.sources.get(name, ()) for name in names))


def has_wrong_value(judged: Judgement) -> bool:
    """An answer with too few figures loses its points, but its value is right."""
    return judged.verdict == "incorrect" and judged.reason != "too_few_figures"


def claim(part: Marker[Any], judged: Judgement, true: Working) -> Claim | None:
    if judged.verdict == "invalid" or judged.reason.endswith(("dimension", "dimensions")):
        return None
    if not (stated := part.stated(judged, true)):
        return None
    step, value, sign = stated
    value = np.copysign(value, true[step]) if sign == "ignore" else scalar(value)
    return Claim(part.name, step, value, has_wrong_value(judged))


def is_sensible(part: Marker[Any], said: Claim, true: Working, explained: bool) -> bool:
    """Whether later parts may be followed from it."""
    if isinstance(said.value, str) or not said.wrong:
        return True
    if not said.value or not np.isfinite(said.value):
        return False
    ratio = said.value / true[said.step]
    signed = getattr(part.part, "sign", "") == "signed"
    plausible = not true[said.step] or (1 / ABSURD < abs(ratio) < ABSURD and (ratio > 0 or signed))
    return (explained or plausible) and _is_possible(routes_of(part.instance.template), said, true)


def _is_possible(routes: Routes, said: Claim, true: Working) -> bool:
    """Neither it nor what it implies fails a `where`, as a notch deeper than its strip would."""
    for unknowns, where, conditions in routes.limits:
        values = true.assuming({said.step: said.value})
        for route in routes.detours:
            if route.step in unknowns and route.needs & routes.formulas.keys() == {said.step}:
                values[route.step] = route.formula(values)
        own = any(values[name] != true[name] for name in unknowns)
        if own and all(condition(true) for condition in conditions) and not where(values):
            return False
    return True


def follow(
    part: Marker[Any], judged: Judgement, earlier: Sequence[Claim], true: Working
) -> Followed | None:
    """The best that the answer earns by any way from the earlier ones."""
    if not _could_matter(part, judged, earlier, true):
        return None
    reads, precision, best = part.reads(), part.precision(judged), None
    seen = {tuple(_brief(true[name]) for name in reads)}
    ways = _Ways(part, true).from_claims(earlier, detours=bool(precision))
    for way in islice(ways, _MAX_WAYS):
        if (summary := tuple(_brief(way.values[name]) for name in reads)) in seen:
            continue
        seen.add(summary)
        earned = part.earned(judged, way.values)
        if earned and precision and len(seen) > _LIKELY + 1:
            earned *= not np.any(abs(part.ratios(judged, way.values) - 1) > max(precision, _MOVED))
        claimed = {said.step for said in earlier if said.step in way.pins}
        if earned > (best.earned if best else 0) and not part.trivial(way.values, claimed):
            best = Followed(earned, way.sources_of(reads))
        if (best and best.earned == 1) or len(seen) > _TRIED:
            break
    return best


def _could_matter(
    part: Marker[Any], judged: Judgement, earlier: Sequence[Claim], true: Working
) -> bool:
    if any(said.wrong for said in earlier):
        return True
    numbers = [said for said in earlier if not isinstance(said.value, str)]
    if part.general or not numbers:
        return False
    rounding = max(abs(np.nan_to_num(said.value / true[said.step] - 1)) for said in numbers)
    miss = abs(part.ratios(judged, true) - 1) if part.precision(judged) else _MOVED
    return bool(miss <= _MAGNIFIED * rounding)


def _brief(value: Any) -> str:
    """Alike for values that differ by rounding only."""
    value = np.nansum(value) if value.ndim else value
    return f"{value:.4g}" if value.dtype.kind == "f" else str(value)


def _selections(claims: Sequence[Claim]) -> Iterator[list[Claim]]:
    """All the answers first; then fewer, as a student may have gone back to the data."""
    right, wrong = ([said for said in claims if said.wrong == is_wrong] for is_wrong in (0, 1))
    for size in range(len(wrong), 0, -1):
        for chosen in combinations(wrong, size):
            yield [*right, *chosen]
            if right:
                yield list(chosen)
    if right:
        yield right


class _Ways:
    """The ways to one part's key, likeliest first."""

    def __init__(self, part: Marker[Any], true: Working) -> None:
        self.instance, self.general, self.true = part.instance, part.general, true
        self.routes, self.reads = routes_of(part.instance.template), part.reads()
        self._taken: set[Hashable] = set()
        self._solved: dict[Hashable, Batch] = {}
        self.leading, self.later = self.routes.around(self.reads)

    def from_claims(self, claims: Sequence[Claim], detours: bool) -> Iterator[_Way]:
        queue: deque[tuple[_Way, bool]] = deque()
        for index, selection in enumerate(islice(_selections(claims), _MAX_SELECTIONS)):
            pins = {c.step: _Pin(c.value, frozenset([c.part])) for c in selection}
            for as_chosen in (True, False) if self._chosen(pins) else (False,):
                if self._has_been(pins, as_chosen):
                    continue
                plain = self._carried(pins, as_chosen)
                for more in [*self._completions(plain), {}, *self._from_the_data(plain)]:
                    way = self._carried(pins | more, as_chosen) if more else plain
                    queue.extend([(way, as_chosen)] if detours and not index else [])
                    yield way
        while queue:
            start, as_chosen = queue.popleft()
            for more in self._detours(start):
                if self._has_been(pins := {**start.pins, **more}, as_chosen):
                    continue
                way = self._carried(pins, as_chosen)
                queue.append((way, as_chosen))
                yield way

    def _has_been(self, pins: Mapping[str, _Pin], as_chosen: bool) -> bool:
        """Whether an earlier way differed only in values that do not bear on this part."""
        bearing = [name for name in sorted(pins) if as_chosen or self._bears(name)]
        way = (as_chosen, *bearing, *(_brief(pins[name].value) for name in bearing))
        known = way in self._taken
        self._taken.add(way)
        return known

    def _bears(self, name: str) -> bool:
        together = (system.unknowns for system in self.routes.systems if name in system.unknowns)
        return name in self.leading or any(self.leading.intersection(u) for u in together)

    def _chosen(self, pins: Mapping[str, _Pin]) -> dict[str, tuple[Formula, frozenset[str]]]:
        """The steps that the student's choices settle."""
        return {
            step: (formula, pin.sources)
            for name, pin in pins.items()
            if isinstance(pin.value, str)
            for step, formula in self.routes.branches.get((name, pin.value), {}).items()
            if step in self.leading
        }

    def _carried(self, pins: Mapping[str, _Pin], as_chosen: bool) -> _Way:
        routes, chosen = self.routes, self._chosen(pins) if as_chosen else {}
        values = self.true.assuming({name: pin.value for name, pin in pins.items()})
        sources = {name: pin.sources for name, pin in pins.items()}
        for name, formula in routes.formulas.items():
            if name in pins or name in self.later:
                continue
            opaque = name in routes.opaque
            needs = routes.graph.upstream(name) if opaque else routes.graph.needs[name]
            if moved := [sources[need] for need in needs if need in sources]:
                if not opaque:
                    values[name] = formula(values)
                elif name in self.leading and not self.general:
                    values[name] = self._from_the_structure(name, pins)
                sources[name] = frozenset().union(*moved)
            if name in chosen and (value := chosen[name][0](values)) != values[name]:
                values[name], sources[name] = value, chosen[name][1].union(*moved)
        return _Way(pins, values, sources)

    def _from_the_structure(self, name: str, pins: Mapping[str, _Pin]) -> Any:
        given = {step: pins[step].value for step in sorted(pins)}
        if (way := repr(given)) not in self._solved:
            if len(self._solved) == _MAX_SOLVED:
                return self.true[name]
            self._solved[way] = self.instance.batch().assuming(given)
        try:
            return self._solved[way][name][0]
        except TorsorError:  # it cannot be built with the student's values
            return self.true[name]

    def _completions(self, way: _Way) -> Iterator[dict[str, _Pin]]:
        """The rest of a system, as from a redundant. Its equations cannot all hold: any will do."""
        for unknowns, equations, conditions in self.routes.systems:
            rest = [name for name in unknowns if name not in way.pins]
            applies = all(np.all(condition(way.values)) for condition in conditions)
            if not (applies and self.leading.intersection(rest) and len(rest) < len(unknowns)):
                continue
            for used in islice(combinations(equations, len(rest)), _MAX_SELECTIONS):
                found = solve([residual for residual, _ in used], rest, way.values, linear=True)
                sources = way.sources_of(frozenset().union(*(names for _, names in used)))
                if not any(
                    np.isnan(value).all() or np.isinf(value).all() for value in found.values()
                ):
                    yield {name: _Pin(np.squeeze(x)[()], sources) for name, x in found.items()}

    def _from_the_data(self, way: _Way) -> Iterator[dict[str, _Pin]]:
        """A mere multiple of an answer may have been found afresh: I need not come from Ip."""
        for name in self.routes.formulas:
            needs = self.routes.graph.needs[name]
            multiple = len(needs) == 1 and needs <= way.pins.keys() and name not in way.pins
            if multiple and name in self.leading - self.reads:
                yield {name: _Pin(self.true[name], frozenset())}

    def _detours(self, way: _Way) -> Iterator[dict[str, _Pin]]:
        """Where the student's values break an equation, they may have used it for another step."""
        pinned = way.pins.keys()
        for route, circular in self.routes.detours_to(self.reads):
            if (
                route.step in pinned
                or not pinned >= circular
                or route.needs.isdisjoint(way.sources)
            ):
                continue
            value, before = route.formula(way.values), way.values[route.step]
            moved = np.count_nonzero(abs(value - before) > _MOVED * abs(before))
            possible = route.step not in self.routes.positive or np.count_nonzero(value >= 0)
            if moved and possible and route.holds(way.values):
                yield {route.step: _Pin(value, way.sources_of(route.needs))}

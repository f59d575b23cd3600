"""Straight beams under three loads: on two supports, with a hinge, propped or continuous."""

from itertools import accumulate, combinations, pairwise

from bank.generation.bending import (
    RANGES,
    ask_reaction,
    ask_section,
    ask_stress,
    describe,
    no_uplift,
)
from bank.generation.dice import Dice, Unfit, insist
from bank.generation.draft import Draft, fixed, grid
from bank.generation.drafting import begin
from bank.generation.skeleton import DOWN, Feature, Skeleton, Vector, Y, Z, grid_points
from bank.generation.wording import say

_STRETCHES = {1: (4, 5, 5), 2: (4,), 3: (4,)}
_SCHEMES = {1: ("simple",), 2: ("simple", "simple", "hinged"), 3: ("propped", "continuous")}
_SUPPORTS = {
    "simple": ("pin", "roller"),
    "hinged": ("clamp", "roller"),
    "propped": ("clamp", "roller"),
    "continuous": ("pin", "roller", "roller"),
}
_OTHER_LOADS = [
    *[("weight", "couple")] * 3,
    *[("weight", "lift"), ("weight", "uniform"), ("couple", "uniform"), ("lift", "couple")] * 2,
    ("weight", "weight"),
    ("lift", "uniform"),
]
"""Beside a distributed one. Each pair is drawn about as often as it has arrangements."""
_RANGES = {"a": grid("m", 0.6, 1.2, 0.1)} | RANGES


def draft(dice: Dice, level: int) -> Draft:
    scheme = dice.choose(_SCHEMES[level])
    beam = _skeleton(dice, scheme, level)
    asked = dict.fromkeys(_asked(dice, beam, level), "K")
    problem, letters = begin(beam, _RANGES, plane=True, named=asked, taken="E" * (level == 3))
    [(left, right)] = beam.runs
    ends, overhangs = (letters[left], letters[right]), not {left, right} <= {*beam.supports}
    problem.title = say(f"beam.title-{'overhang' if scheme == 'simple' and overhangs else scheme}")
    describe(problem, dice, "beam", scheme)
    problem.task = [say(f"beam.task-{level}")]
    problem.limits = [no_uplift(problem, letters)]
    ask_reaction(problem, "A")
    ask_reaction(problem, "B", points=3 if level == 3 else 1)
    if level == 1:
        problem.topics = ["diagrams"]
        ask_section(problem)
    elif level == 2:
        problem.topics = ["diagrams", "bending"]
        problem.story.append(say("bending.profile"))
        problem.task.append(say("common.weightless"))
        problem.ask_diagram("V", "shear", ends, "kN", points=2)
        ask_stress(problem, ends)
    else:
        problem.topics = ["indeterminate", "continuous", "deflection"]
        ask_stress(problem, ends, I="Iz")
        _ask_deflection(problem)
    return problem


def _skeleton(dice: Dice, scheme: str, level: int) -> Skeleton:
    count, kinds = dice.choose(_STRETCHES[level]), _SUPPORTS[scheme]
    if kinds[0] == "clamp":
        first, *others = range(count + 1)[:: dice.choose((1, 1, -1))]
        *hinges, prop = dice.several(others, 1 + (scheme == "hinged"))
        held = [first, prop]
    else:
        hinges, held = [], dice.several(range(count + 1), len(kinds))
    stations = _stations(dice, count, sorted(held))
    supports = {stations[n]: kind for n, kind in zip(held, kinds, strict=True)}
    beam = Skeleton([(stations[0], stations[-1])], supports, [], [stations[n] for n in hinges])
    spread = "triangular" if level == 1 and dice.chance(2) else "uniform"
    for kind in (spread, *dice.choose(_OTHER_LOADS)):
        beam.loads.append(_load(dice, kind, stations, beam))
    beam.loads.sort(key=lambda load: sorted(load.places))
    for one, other in combinations((sorted(load.places) for load in beam.loads), 2):
        overlap = len(one) == len(other) == 2 and other[0] < one[1]
        insist(one != other and not overlap, "two loads in one place")
    used = {*supports, *beam.hinges, *(place for load in beam.loads for place in load.places)}
    insist(len(used) == len(stations), "an idle station")
    return beam


def _stations(dice: Dice, count: int, held: list[int]) -> list[Vector]:
    """With spans that are alike, and overhangs of half a span at most."""
    insist(max(held[0], count - held[-1]) <= 2 <= held[-1] - held[0], "out of proportion")
    for _ in range(8):
        xs = [0, *accumulate(dice.choose((1, 1, 2, 2, 3)) for _ in range(count))]
        spans = [xs[right] - xs[left] for left, right in pairwise(held)]
        overhang = max(xs[held[0]], xs[-1] - xs[held[-1]])
        if 5 <= xs[-1] <= 9 and 2 * overhang <= min(spans) and max(spans) <= 2 * min(spans):
            return [Vector(x) for x in xs]
    raise Unfit("out of proportion")


def _load(dice: Dice, kind: str, stations: list[Vector], beam: Skeleton) -> Feature:
    free = [place for place in stations if place not in beam.supports]
    if kind in ("weight", "lift"):
        return Feature("force", (dice.choose(free),), DOWN if kind == "weight" else Y)
    if kind == "couple":
        pinned = [end for end in beam.runs[0] if beam.supports.get(end) in ("pin", "roller")]
        place = dice.choose([place for place in free + pinned if place not in beam.hinges])
        return Feature(kind, (place,), Z.scaled(dice.choose((1, -1))))
    backwards = kind == "triangular" and dice.chance(2)
    return Feature(kind, tuple(sorted(dice.several(stations, 2), reverse=backwards)), DOWN)


def _asked(dice: Dice, beam: Skeleton, level: int) -> list[Vector]:
    """The place of K: a plain section of the span at level 1, and a free station at level 3."""
    stations = sorted({place for member in beam.members() for place in member})
    if level == 1:
        sloping = (load.places for load in beam.loads if load.kind == "triangular")
        barred = {*stations}.union(*(grid_points((low, high)) for low, high in sloping))
        span = grid_points((min(beam.supports), max(beam.supports)))
        return dice.several([place for place in span if place not in barred], 1)
    return dice.several([place for place in stations if place not in beam.supports], level - 2)


def _ask_deflection(problem: Draft) -> None:
    problem.story.append(say("beam.stiff-profile"))
    problem.task += [say("bending.bending-only"), say("common.weightless")]
    problem.parameters["E"] = fixed("GPa", 210)
    problem.structure["E"] = "E"
    problem.ask("v_K", "mm", "-K.uy", say("beam.deflection"), points=2)
    problem.scales["v_K"] = "3*max.uy"
    problem.limits.append("max.uy <= a/40")

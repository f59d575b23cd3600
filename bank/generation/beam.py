"""Straight beams under three loads: on two supports, with a hinge, propped or continuous."""

from dataclasses import dataclass, replace
from itertools import accumulate, combinations, pairwise

from bank.generation.dice import Dice, insist
from bank.generation.draft import (
    Block,
    Draft,
    fixed,
    grid,
    lettered,
    numbered,
    profiles,
    signed,
    times,
)
from bank.generation.wording import Text, listed, say, say_one_of, shown

_STRETCHES = {1: (3, 4, 5), 2: (4,), 3: (4,)}
_SCHEMES = {1: ("simple",), 2: ("simple", "hinged"), 3: ("propped", "continuous")}
_SYMBOLS = {"force": "P", "couple": "M0", "uniform": "q", "triangular": "q"}
_RANGES = {
    "P": grid("kN", 10, 40, 2),
    "M0": grid("kN*m", 10, 36, 2),
    "q": grid("kN/m", 6, 18, 1),
    "q1": grid("kN/m", 11, 18, 1),
    "q2": grid("kN/m", 4, 10, 1),
}
IPE = (120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450)


@dataclass(frozen=True, order=True)
class Load:
    """From one station to another, or at one."""

    start: int
    end: int
    kind: str
    sense: int = 0
    """1 for an anticlockwise couple, or a load that grows to the right; -1 for the opposite."""


@dataclass(frozen=True, order=True)
class Beam:
    """Its stations are numbered from the left. Something happens at each."""

    scheme: str
    last: int
    supports: tuple[int, ...]
    """A, B and C. A is the clamp, if there is one."""
    hinges: tuple[int, ...]
    loads: tuple[Load, ...]

    @property
    def clamped(self) -> bool:
        return self.scheme in ("hinged", "propped")

    def mirrored(self) -> "Beam":
        last = self.last
        loads = (Load(last - q.end, last - q.start, q.kind, -q.sense) for q in self.loads)
        supports = [last - station for station in self.supports]
        return replace(
            self,
            supports=tuple(supports if self.clamped else sorted(supports)),
            hinges=tuple(last - station for station in self.hinges),
            loads=tuple(sorted(loads)),
        )


def draft(dice: Dice, level: int) -> Draft:
    beam = _beam(dice, level)
    places = _places(dice, beam)
    asked = _asked(dice, beam, places, level)
    named = {places[s]: letter for s, letter in zip(beam.supports, "ABC", strict=False)}
    by_place = lettered(sorted({*places, *asked}), named | dict.fromkeys(asked, "K"))
    letters = [by_place[place] for place in places]
    names = numbered([_SYMBOLS[load.kind] for load in beam.loads])
    loads = [_load(*each, letters) for each in zip(beam.loads, names, strict=True)]
    supports = dict(zip("ABC"[: len(beam.supports)], ("pin", "roller", "roller"), strict=False))
    hinges = [letters[station] for station in beam.hinges]
    overhangs = not {0, beam.last} <= {*beam.supports}
    scheme = "overhanging" if beam.scheme == "simple" and overhangs else beam.scheme
    problem = Draft(
        layout=min(beam, beam.mirrored()),
        title=say(f"beam.title-{scheme}"),
        topics=["diagrams"],
        story=[
            say_one_of(dice, "beam.situations"),
            say(f"beam.{beam.scheme}", hinge="".join(hinges)),
            say("common.carries", loads=listed([words for _, words in loads])),
            say("common.module"),
        ],
        parameters={"a": grid("m", 0.6, 1.2, 0.1)}
        | {name: _RANGES.get(name, _RANGES["P"]) for name in names},
        structure={
            "plane": True,
            "nodes": {letter: times(place, "a") for place, letter in by_place.items()},
            "members": ["".join(ends) for ends in pairwise(by_place.values())],
            **({"hinges": hinges} if hinges else {}),
            "supports": supports | ({"A": "clamp"} if beam.clamped else {}),
            "loads": [entry for entry, _ in loads],
        },
        limits=[f"min({', '.join(f'{node}.Fy' for node in supports)}) > 0"],
    )
    for node in "AB":
        problem.ask(f"R_{node}", "kN", f"{node}.Fy", say("common.vertical-reaction", node=node))
    (_ask_at_a_section, _ask_diagrams, _ask_deflection)[level - 1](problem, letters)
    for load, name in zip(beam.loads, names, strict=True):
        _add_mistake(problem, load, name)
    return problem


def _beam(dice: Dice, level: int) -> Beam:
    last, scheme = dice.choose(_STRETCHES[level]), dice.choose(_SCHEMES[level])
    stations = range(last + 1)
    supports = dice.several(stations, 2 + (scheme in ("hinged", "continuous")))
    hinges = [supports.pop(1)] if scheme == "hinged" else []
    clamps = {0} if scheme in ("hinged", "propped") else set()
    insist(clamps <= {*supports}, "the clamp is not at an end")
    spread = "triangular" if level == 1 and dice.chance(3) else "uniform"
    loads = []
    for kind in (spread, "force", dice.choose(("force", "couple", "couple", "uniform"))):
        if kind in ("force", "couple"):
            ends = {0, last} - clamps if kind == "couple" else set()
            barred = {*supports, *(hinges if kind == "couple" else ())} - ends
            start = end = dice.choose([station for station in stations if station not in barred])
        else:
            start, end = dice.choose(list(combinations(stations, 2)))
        loads.append(
            Load(start, end, kind, dice.choose((1, -1)) * (kind in ("couple", "triangular")))
        )
    for one, other in combinations(loads, 2):
        insist((one.start, one.end) != (other.start, other.end), "two loads in one place")
        if one.start < one.end and other.start < other.end:
            apart = one.end < other.start or other.end < one.start
            insist(apart or one.end == other.start or other.end == one.start, "loads overlap")
    used = {*supports, *hinges, *(end for load in loads for end in (load.start, load.end))}
    insist(len(used) == last + 1, "an idle station")
    beam = Beam(scheme, last, tuple(supports), tuple(hinges), tuple(sorted(loads)))
    return beam.mirrored() if dice.chance(3) else beam


def _places(dice: Dice, beam: Beam) -> list[int]:
    """In multiples of one length, so that the figure is to scale for every variant."""
    for _ in range(20):
        places = [0, *accumulate(dice.choose((1, 1, 2, 2, 3)) for _ in range(beam.last))]
        held = sorted(places[station] for station in beam.supports)
        spans = [right - left for left, right in pairwise(held)]
        short_overhangs = 2 * held[0] <= spans[0] and 2 * (places[-1] - held[-1]) <= spans[-1]
        if fits := short_overhangs and 5 <= places[-1] <= 9 and 2 * min(spans) >= max(spans):
            break
    insist(fits, "out of proportion")
    return places


def _asked(dice: Dice, beam: Beam, places: list[int], level: int) -> list[int]:
    """The place of K: a section inside the span at level 1, and a free station at level 3."""
    if level == 1:
        sloping = [load for load in beam.loads if load.kind == "triangular"]
        span = range(*(places[station] for station in beam.supports))
        barred = {*places, *(x for q in sloping for x in range(places[q.start], places[q.end]))}
        return dice.several([place for place in span if place not in barred], 1)
    free = [place for station, place in enumerate(places) if station not in beam.supports]
    return dice.several(free, 1) if level == 3 else []


def _load(load: Load, name: str, letters: list[str]) -> tuple[Block, Text]:
    start, end = letters[load.start], letters[load.end]
    if load.kind == "force":
        return {"at": start, "Fy": f"-{name}"}, say("common.force--y", load=shown(name), node=start)
    if load.kind == "couple":
        words = say(f"common.couple-{signed(load.sense, 'z')}", load=shown(name), node=start)
        return {"at": start, "M": signed(load.sense, name)}, words
    if load.kind == "uniform":
        words = say("common.uniform", load=shown(name), start=start, end=end)
        return {"from": start, "to": end, "qy": f"-{name}"}, words
    low, high = (start, end)[:: load.sense]
    words = say("beam.triangular", load=shown(name), low=low, high=high)
    return {"from": start, "to": end, "qy": [0, f"-{name}"][:: load.sense]}, words


def _ask_at_a_section(problem: Draft, letters: list[str]) -> None:
    member = next(member for member in problem.structure["members"] if member[0] == "K")
    problem.task = [say("beam.task-1"), say("common.section-signs"), say("common.weightless")]
    problem.ask("V_K", "kN", f"{member}.V(0)", say("common.shear-at-K"))
    problem.ask("M_K", "kN*m", f"{member}.M(0)", say("common.moment-at-K"), points=2)
    problem.scales["M_K"] = "max.M"


def _ask_diagrams(problem: Draft, letters: list[str]) -> None:
    problem.topics.append("bending")
    problem.story.append(say("common.profile"))
    problem.task = [say("beam.task-2"), say("common.weightless")]
    problem.ask_diagram("V", "shear", (letters[0], letters[-1]), "kN", 2)
    _ask_stress(problem, letters, W="Sz")


def _ask_deflection(problem: Draft, letters: list[str]) -> None:
    problem.topics = ["indeterminate", "continuous", "deflection"]
    problem.story.append(say("common.stiff-profile"))
    problem.task = [say("beam.task-3"), say("common.bending-only"), say("common.weightless")]
    problem.parameters["E"] = fixed("GPa", 210)
    problem.structure["E"] = "E"
    problem.parts["R_B"]["points"] = 3
    _ask_stress(problem, letters, I="Iz", W="Sz")
    problem.ask("v_K", "mm", "-K.uy", say("beam.deflection"), points=2)
    problem.scales["v_K"] = "2*max.uy"
    problem.limits.append("max.uy <= a/40")


def _ask_stress(problem: Draft, letters: list[str], **gives: str) -> None:
    problem.stock = profiles("IPE", IPE, **gives)
    problem.notation["W"] = {"en": "S", "es": "W"}
    problem.structure["section"] = {"profile": "profile"}
    problem.ask_diagram("M", "bending", (letters[0], letters[-1]), "kN*m", 3)
    problem.ask_size("M_max", "kN*m", "max.M", say("common.greatest-moment"))
    problem.ask_size("sigma_max", "MPa", "max.sigma", say("common.greatest-bending-stress"))
    problem.limits.append("60[MPa] <= sigma_max <= 180[MPa]")


def _add_mistake(problem: Draft, load: Load, name: str) -> None:
    if load.kind == "couple":
        problem.load_mistake("couple-reversed", name, f"-{name}")
        problem.load_mistake("couple-left-out", name, f"0*{name}")
    elif load.kind == "triangular":
        problem.load_mistake("triangle-not-halved", name, f"2*{name}")
    elif load.kind == "uniform":
        problem.load_mistake("spread-load-left-out", name, f"0*{name}")

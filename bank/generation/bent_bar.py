"""Round bars bent in space at right angles: clamped at A, and perhaps propped at B."""

from bank.generation.dice import Dice, insist
from bank.generation.draft import Draft, fixed, grid
from bank.generation.drafting import Letters, begin, carries, times
from bank.generation.rounds import ask_equivalent_stress, give_section
from bank.generation.skeleton import DOWN, Feature, Run, Skeleton, Vector, X, Y, Z, grid_points
from bank.generation.wording import Text, listed, say, say_one_of

_WAYS = [axis.scaled(sense) for axis in (X, Y, Z) for sense in (1, -1)]
_LOADS = {1: 3, 2: 3, 3: 2}
_RANGES = {
    "a": grid("mm", 120, 200, 10),
    "P": grid("N", 600, 1800, 100),
    "M": grid("N*m", 150, 450, 25),
    "q": grid("kN/m", 1.5, 4, 0.25),
}


def draft(dice: Dice, level: int) -> Draft:
    bar, tip = _skeleton(dice, level)
    problem, letters = begin(bar, _RANGES, plane=False, named={tip: "B"}, taken="E" * (level > 1))
    problem.title = say(f"bent-bar.title-{level}")
    problem.topics = ["frames", "combined-loading", "deflection", "indeterminate"][: level + 1]
    problem.story = [
        say_one_of(dice, "bent-bar.situations"),
        say("bent-bar.shape", runs=listed([_described(run, letters) for run in bar.runs])),
    ]
    problem.task = [say(f"bent-bar.task-{level}")]
    problem.story.append(carries(problem))
    if level == 3:
        _ask_prop(problem, elastic=bool(bar.traits))
    give_section(problem, hollow=dice.chance(2))
    problem.structure["neglect"] = ["axial_strain", "axial_stress"][level == 1 :]
    if level > 1:
        problem.parameters |= {"E": fixed("GPa", 210), "G": fixed("GPa", 81)}
        problem.structure |= {"E": "E", "G": "G"}
        problem.story.append(say("bent-bar.steel"))
        problem.task.append(say("bent-bar.strains"))
        nodes = ", ".join(f"{letters[end]}.u" for _, end in bar.runs)
        problem.limits.append(f"max({nodes}) <= a/10")
    root = problem.structure["members"][0]
    problem.ask_size("T_A", "N*m", f"{root}.T(0)", say("bent-bar.torque"))
    problem.ask_size("M_A", "N*m", f"{root}.M(0)", say("bent-bar.moment"), points=2)
    if level == 1:
        problem.ask_size("sigma_A", "MPa", f"{root}.sigma_t(0)", say("bent-bar.normal-stress"))
        problem.ask_size("tau_A", "MPa", f"{root}.tau(0)", say("bent-bar.shear-stress"))
        ask_equivalent_stress(problem, f"{root}.von_mises(0)", "bent-bar.equivalent-stress")
    else:
        ask_equivalent_stress(problem, "max.von_mises", "rounds.greatest-equivalent-stress")
    if level == 2:
        [way] = dice.several([axis for axis in (X, Y, Y, Z) if _bends_and_twists(axis, bar)], 1)
        problem.notation["delta_B"] = f"delta_B{way.axis}"
        words = say("bent-bar.movement", axis=way.name)
        problem.ask("delta_B", "mm", f"B.u{way.axis}", words, points=3)
        problem.scales["delta_B"] = "3*B.u"
    return problem


def _bends_and_twists(way: Vector, bar: Skeleton) -> bool:
    """Whether a force at B would, so that its movement needs both moduli."""
    first, last = bar.runs[0], bar.runs[-1]
    twists = any(a * b for a, b in zip(last[1].cross(way), _way(first), strict=True))
    return twists and any(way.cross(_way(last)))


def _skeleton(dice: Dice, level: int) -> tuple[Skeleton, Vector]:
    """With the end of its last run."""
    runs = _runs(dice)
    tip, ends = runs[-1][1], [end for _, end in runs]
    bar = Skeleton(runs, {Vector(): "clamp"}, [])
    if level == 3:
        insist(_way(runs[-1]).axis != "y", "a prop along the bar")
        if dice.chance(2):
            bar.traits.append(Feature("spring", (tip,), Y))
        else:
            bar.supports[tip] = "prop"
    kinds = ["force"] * (_LOADS[level] - 1) + [dice.choose(("force", "couple", "uniform"))]
    places = [end for end in ends if level < 3 or end != tip]
    for kind, place in zip(kinds, dice.shuffled(places), strict=False):
        if kind == "uniform":
            [run] = dice.several([run for run in runs if _way(run).axis != "y"], 1)
            bar.loads.append(Feature(kind, run, DOWN))
        else:
            bar.loads.append(Feature(kind, (place,), dice.choose(_ways(kind, place, runs))))
    bar.loads.sort(key=lambda load: ends.index(load.places[-1]))
    held = {*bar.supports, *(place for each in bar.loads + bar.traits for place in each.places)}
    loose = [end for end in ends if all(start != end for start, _ in runs)]
    insist(held >= {*loose}, "an idle arm")
    for load in bar.loads:
        lever = load.places[0].plus(load.places[-1])
        insist(load.kind == "couple" or any(lever.cross(load.direction)), "a load through A")
    return bar, tip


def _ways(kind: str, place: Vector, runs: list[Run]) -> list[Vector]:
    """A force's arrow starts at its node, and would be hidden if it pointed into a member."""
    hidden = {_way(run) for run in runs if run[0] == place}
    hidden |= {_way(run).scaled(-1) for run in runs if run[1] == place}
    return [way for way in _WAYS if kind == "couple" or way not in hidden]


def _runs(dice: Dice) -> list[Run]:
    """The third carries on from the second, or branches from the first."""
    first = dice.choose((X, X, X, Y))
    second = dice.choose([way for way in _WAYS if any(way.cross(first))])
    corner = first.scaled(dice.choose((4, 5)))
    elbow = corner.plus(second, dice.choose((2, 3)))
    start, before = dice.choose(
        ((elbow, second),) * 3 + ((corner, first), (first.scaled(2), first))
    )
    third = dice.choose([way for way in _WAYS if any(way.cross(before))])
    insist((start, third) != (corner, second), "two arms in one place")
    return [(Vector(), corner), (corner, elbow), (start, start.plus(third, 2))]


def _way(run: Run) -> Vector:
    start, step, *_ = grid_points(run)
    return step.plus(start, -1)


def _described(run: Run, letters: Letters) -> Text:
    length = times(len(grid_points(run)) - 1, "a").replace("*", "")
    name = letters[run[0]] + letters[run[1]]
    return say("bent-bar.run", member=name, length=length, axis=_way(run).name)


def _ask_prop(problem: Draft, elastic: bool) -> None:
    problem.story.append(say("bent-bar.spring" if elastic else "bent-bar.prop"))
    words = say("bent-bar.spring-reaction" if elastic else "bent-bar.reaction")
    problem.ask("R_B", "N", "-spring.F" if elastic else "B.Fy", words, points=4)
    problem.limits.append("R_B > 0")
    problem.scales["R_B"] = "A.F"
    if elastic:
        problem.parameters["k"] = grid("N/mm", 60, 200, 10)
        problem.structure["springs"] = {"spring": {"at": "B", "side": "-y", "k": "k"}}
        problem.mistake("rigid-spring", {"k": "1e6*k"}, say("common.rigid-spring"))

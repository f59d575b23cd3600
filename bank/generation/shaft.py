"""Stepped shafts in torsion, held at one end or at both. Level 2 is in `transmission`."""

from itertools import accumulate, groupby, pairwise

from bank.generation import transmission
from bank.generation.dice import Dice, insist
from bank.generation.draft import Block, Draft, fixed, grid
from bank.generation.drafting import Letters, begin, carries
from bank.generation.rounds import diameters
from bank.generation.skeleton import Feature, Skeleton, Vector, X
from bank.generation.wording import Text, listed, say, say_one_of

_SECTIONS: dict[str, Block] = {
    "thick": {"round": "d1"},
    "thin": {"round": "d2"},
    "hollow": {"tube": ["d1", "d_i"]},
}
_RANGES = {
    "a": grid("mm", 150, 300, 10),
    "M": grid("N*m", 400, 1200, 50),
    "M1": grid("N*m", 900, 1800, 50),
    "M3": grid("N*m", 200, 600, 25),
    "m": grid("N*m/m", 800, 2000, 100),
}


def draft(dice: Dice, level: int) -> Draft:
    if level == 2:
        return transmission.draft(dice)
    shaft = _skeleton(dice, level)
    problem, letters = begin(shaft, _RANGES, plane=False, named={shaft.runs[0][1]: "B"})
    elastic = "bearing" in shaft.supports.values()
    scheme = "free" if level == 1 else "elastic" if elastic else "held"
    problem.title = say(f"shaft.title-{scheme}")
    problem.topics = ["torsion", *["indeterminate"] * (level == 3)]
    problem.story = [say_one_of(dice, "shaft.situations"), say(f"shaft.{scheme}")]
    _give_sections(problem, shaft, letters)
    problem.story += [carries(problem), say("common.module")]
    problem.task = [say(f"shaft.task-{level}"), say("shaft.signs")]
    problem.ask("T_A", "N*m", "A.Mx", say("shaft.reaction", node="A"))
    if level == 1:
        problem.ask_size("T_CD", "N*m", "CD.T", say("shaft.torque-in-CD"))
    else:
        model = "-spring.T" if elastic else "B.Mx"
        words = say("shaft.spring-reaction" if elastic else "shaft.reaction", node="B")
        problem.ask("T_B", "N*m", model, words, points=3)
        problem.task.append(say("shaft.diagram-signs"))
        problem.ask_diagram("T", "torque", "AB", "N*m", points=2)
    if elastic:
        problem.parameters["k"] = grid("kN*m/rad", 30, 90, 5)
        problem.structure["springs"] = {"spring": {"at": "B", "about": "x", "k": "k"}}
        problem.mistake("rigid-spring", {"k": "1e6*k"}, say("common.rigid-spring"))
    _ask_stress_and_turn(problem, "B" if level == 1 else "D")
    return problem


def _skeleton(dice: Dice, level: int) -> Skeleton:
    count = dice.choose((3, 4, 4, 4, 4)) if level == 1 else 4
    stations = [Vector(x) for x in (0, *accumulate(dice.choose((2, 2, 3)) for _ in range(count)))]
    stretches, ends = list(pairwise(stations)), (stations[0], stations[-1])
    supports = {ends[0]: "clamp"}
    if level == 1:
        loaded = [stations[1], dice.choose(stations[2:-1]), stations[-1]]
    else:
        supports[ends[1]] = dice.choose(("clamp", "bearing"))
        loaded = dice.several(stations[1:-1], dice.choose((2, 2, 3)))
    loads = [Feature("couple", (place,), X.scaled(dice.choose((1, -1)))) for place in loaded]
    if dice.chance(2):
        spread = dice.choose([each for each in stretches if level == 3 or each != stretches[1]])
        index = dice.choose(range(len(loads)))
        loads[index] = Feature("torque", spread, loads[index].direction)
    sections = [dice.choose(list(_SECTIONS)) for _ in stretches]
    insist(2 <= len(list(groupby(sections))) <= 3, "too many steps, or none")
    traits = [Feature(*each) for each in zip(sections, stretches, strict=True)]
    if dice.chance(2):
        bronze = dice.choose(sections)
        traits += [Feature("bronze", trait.places) for trait in traits if trait.kind == bronze]
    acting = {*supports, *(place for load in loads for place in load.places)}
    steps = {stations[n] for n in range(1, count) if sections[n - 1] != sections[n]}
    insist(len(acting | steps) == len(stations), "an idle station")
    return Skeleton([ends], supports, sorted(loads, key=lambda load: load.places), traits=traits)


def _give_sections(problem: Draft, shaft: Skeleton, letters: Letters) -> None:
    members: dict[str, list[str]] = {}
    for kind, places, _ in shaft.traits:
        members.setdefault(kind, []).append("".join(letters[place] for place in places))
    bronze = members.pop("bronze", [])
    sections = {name: _SECTIONS[kind] for kind, names in members.items() for name in names}
    problem.structure["members"] = {
        name: sections[name] | ({"G": "G_b"} if name in bronze else {})
        for name in problem.structure["members"]
    }
    sizes = {"d1": 1, "d2": 0.8, "d_i": 0.6}
    used = {size: share for size, share in sizes.items() if size in str(sections.values())}
    problem.stock = diameters("size", **used)
    problem.story += _described({kind: listed(names) for kind, names in members.items()})
    problem.parameters["G"] = fixed("GPa", 81)
    problem.structure |= {"G": "G", "nu": 0.3}
    if bronze:
        problem.parameters["G_b"] = fixed("GPa", 41)
        problem.topics.append("composite")
    problem.story.append(
        say("shaft.bronze", members=listed(bronze)) if bronze else say("shaft.steel")
    )


def _described(members: dict[str, Text]) -> list[Text]:
    """Each diameter is given once, and d1 first."""
    if "thick" not in members:
        return [say(f"shaft.{kind}", members=members[kind]) for kind in ("hollow", "thin")]
    both = "thin" in members
    solid = say("shaft.both", **members) if both else say("shaft.thick", members=members["thick"])
    return (
        [solid, say("shaft.bored", members=members["hollow"])] if "hollow" in members else [solid]
    )


def _ask_stress_and_turn(problem: Draft, node: str) -> None:
    turn = f"phi_{node}"
    problem.ask_size("tau_max", "MPa", "max.tau", say("shaft.greatest-stress"), points=2)
    problem.ask(turn, "deg", f"{node}.rx", say("shaft.turn", node=node), points=2)
    problem.scales[turn] = "3*max.rx"
    problem.limits += ["25[MPa] <= tau_max <= 80[MPa]", "max.rx <= 6[deg]"]
    doubled = {"tau_max": "2*tau_max", turn: f"2*{turn}"}
    problem.mistake("not-polar", doubled, say("shaft.not-polar"))

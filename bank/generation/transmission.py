"""Shafts on two bearings that a motor drives, with gears and pulleys that bend and twist them."""

from itertools import accumulate, pairwise

from bank.generation.dice import Dice, insist
from bank.generation.draft import Draft, grid
from bank.generation.drafting import begin, numbered, times
from bank.generation.rounds import ask_equivalent_stress, give_section
from bank.generation.skeleton import DOWN, Feature, Skeleton, Vector, X, Y, Z
from bank.generation.wording import listed, say, say_one_of, shown, symbol

_ACROSS = [axis.scaled(sense) for axis in (Y, Z) for sense in (1, -1)]
_PULLS = {"sprocket": {1: 1}, "gear": {1: 1}, "pulley": {1: 3, -1: 1}}
"""Multiples of its force, on the side that resists the motor (1) and on the other."""
_TOOTH, _BELT = grid("N", 1600, 4000, 200), grid("N", 400, 1000, 50)
_RADIAL = 0.36
"""A gear's radial force over its tangential one: the tangent of 20°."""
_RADII = (grid("mm", 110, 150, 10), grid("mm", 60, 100, 10))


def draft(dice: Dice) -> Draft:
    shaft, wheels, spin = _skeleton(dice)
    ranges = {"a": grid("mm", 80, 140, 10), "P": grid("N", 800, 2400, 100)}
    problem, letters = begin(shaft, ranges, plane=False)
    problem.title = say("transmission.title")
    problem.topics = ["combined-loading", "torsion"]
    problem.story = [say_one_of(dice, "transmission.situations"), say("transmission.supports")]
    problem.figure = {"motor": "A"}
    problem.structure["pulleys"] = {}
    names = zip(numbered(["F"] * len(wheels)), numbered(["r"] * len(wheels)), strict=True)
    for wheel, (force, radius), radii in zip(wheels, names, dice.shuffled(_RADII), strict=True):
        node, way = letters[wheel.places[0]], wheel.direction
        rim = spin.cross(way)  # where a force that way turns the shaft against the motor
        problem.parameters |= {force: _BELT if wheel.kind == "pulley" else _TOOTH, radius: radii}
        problem.structure["pulleys"][node] = {"radius": radius}
        problem.structure["loads"] += [
            {"at": node, "rim": rim.scaled(side).name, f"F{way.axis}": times(n * sum(way), force)}
            for side, n in _PULLS[wheel.kind].items()
        ]
        if wheel.kind == "gear":
            inwards = f"{-sum(rim) * _RADIAL}*{force}"
            problem.structure["loads"].append(
                {"at": node, "rim": rim.name, f"F{rim.axis}": inwards}
            )
        words = {"node": node, "radius": shown(radius), "way": way.name, "rim": rim.name}
        words |= {"force": shown(force), "symbol": symbol(force)}
        problem.story.append(say(f"transmission.{wheel.kind}", **words))
    lengths = [f"{letters[a]}{letters[b]} = ${b.x - a.x}a$" for a, b in pairwise(sorted(letters))]
    problem.story += [
        say("transmission.also", load=problem.loads[0]),
        say("transmission.lengths", lengths=listed(lengths)),
    ]
    give_section(problem, hollow=any(trait.kind == "hollow" for trait in shaft.traits))
    problem.task = [say("transmission.task")]
    for node in "AB":
        problem.ask_size(f"R_{node}", "N", f"{node}.F", say("transmission.reaction", node=node))
    problem.ask_size("T_max", "N*m", "max.T", say("transmission.greatest-torque"))
    problem.ask_size("M_max", "N*m", "max.M", say("transmission.greatest-moment"), points=2)
    ask_equivalent_stress(problem, "max.von_mises", "rounds.greatest-equivalent-stress")
    return problem


def _skeleton(dice: Dice) -> tuple[Skeleton, list[Feature], Vector]:
    """With its wheels, and the direction of the motor's torque."""
    stations = [Vector(x) for x in (0, *accumulate(dice.choose((2, 2, 3)) for _ in range(4)))]
    bearing = dice.choose(stations[-2:])
    plain, *others = dice.shuffled([place for place in stations[1:] if place != bearing])
    wheels = [
        Feature(dice.choose(list(_PULLS)), (place,), dice.choose(_ACROSS))
        for place in sorted(others)
    ]
    load = Feature("force", (plain,), dice.choose([DOWN, *_ACROSS]))
    insist(len({each.direction.axis for each in (load, *wheels)}) == 2, "it bends in one plane")
    spin, ends = X.scaled(dice.choose((1, -1))), (stations[0], stations[-1])
    traits = [
        *wheels,
        Feature("couple", ends[:1], spin),
        *[Feature("hollow", ends)] * dice.chance(2),
    ]
    supports = {stations[0]: {"type": "bearing", "hold": "rx"}, bearing: "bearing"}
    return Skeleton([ends], supports, [load], traits=traits), wheels, spin

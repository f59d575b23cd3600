"""Plane frames: a beam on one leg or two, upright or sloping, and perhaps with an overhang."""

from itertools import combinations

from bank.generation.bending import RANGES, ask_reaction, ask_section, ask_stress, describe
from bank.generation.dice import Dice, insist
from bank.generation.draft import Draft, grid
from bank.generation.drafting import begin
from bank.generation.skeleton import DOWN, Feature, Run, Skeleton, Vector, X, Z, grid_points
from bank.generation.wording import say

_SCHEMES = {1: ("simple",), 2: ("simple", "three-hinged"), 3: ("two-hinged", "clamped")}
_SUPPORTS = {
    "simple": ("pin", "roller"),
    "three-hinged": ("pin", "pin"),
    "two-hinged": ("pin", "pin"),
    "clamped": ("clamp", "pin"),
}
_LOADS = 3
_STRETCHES = {1: (4, 5), 2: (4, 5), 3: (4,)}
_RANGES = {"a": grid("m", 0.7, 1.2, 0.05)} | RANGES | {"P": grid("kN", 8, 24, 1)}
_RANGES["q"] = grid("kN/m", 4, 12, 0.5)


def draft(dice: Dice, level: int) -> Draft:
    scheme = dice.choose(_SCHEMES[level])
    frame, beam = _skeleton(dice, scheme, level)
    nodes = {place for member in frame.members() for place in member}
    sections = [place for place in grid_points(beam) if place not in nodes]
    asked = dict.fromkeys(dice.several(sections, level == 1), "K")
    problem, _ = begin(frame, _RANGES, plane=True, named=asked)
    problem.title = say(f"frame.title-{scheme}")
    describe(problem, dice, "frame", scheme)
    problem.topics, problem.task = ["plane-frames"], [say(f"frame.task-{level}")]
    problem.limits = ["min(A.Fy, B.Fy) > 0"]
    if level == 3:
        problem.topics.append("indeterminate")
        problem.task.append(say("bending.bending-only"))
        problem.ask("H_B", "kN", "B.Fx", say("common.horizontal-reaction", node="B"), points=3)
    else:
        ask_reaction(problem, "A")
    ask_reaction(problem, "B")
    if level == 1:
        ask_section(problem)
        return problem
    if level == 2:
        problem.topics.append("diagrams")
        problem.ask_diagram("N", "axial", "AB", "kN", points=2)
    problem.story.append(say("bending.profile"))
    problem.task += [say("frame.signs"), say("frame.no-axial-stress"), say("common.weightless")]
    problem.structure["neglect"] = "axial_strain"
    ask_stress(problem, ("A", "B"))
    return problem


def _skeleton(dice: Dice, scheme: str, level: int) -> tuple[Skeleton, Run]:
    """With its beam, from corner to corner. Its members follow one another from A to B."""
    height, span = dice.choose((3, 4)), dice.choose((4, 5, 6))
    slope = dice.choose(("none", "none", "none", "left", "right"))
    insist(scheme != "clamped" or slope != "left", "a clamp on a slope")
    lean = 7 - height  # 3, 4, 5
    foot = Vector()
    left = Vector(lean if slope == "left" else 0, height)
    right = left.plus(X, span - (slope != "none"))
    drop = height if slope == "right" else dice.choose((0, 2, height, height, height + 1))
    end = right.plus(Vector(lean if slope == "right" else 0, -drop))
    beam, legs = (left, right), [(foot, left), *[(right, end)] * bool(drop)]
    reach = dice.choose((1, 2))
    arms = dice.choose(([], [(left.plus(X, -reach), left)], [(right, right.plus(X, reach))]))
    tips = [place for arm in arms for place in arm if place not in beam]
    middle = dice.choose(grid_points(beam)[1:-1])
    frame = Skeleton(
        [legs[0], beam, *legs[1:], *arms],
        dict(zip((foot, end), _SUPPORTS[scheme], strict=True)),
        [],
    )
    if scheme in ("three-hinged", "clamped"):
        insist(drop, "a hinge in line with a support")
        corners = [corner for corner in beam if not any(corner in arm for arm in arms)]
        frame.hinges = [dice.choose([middle, middle, *corners])]
    upright = [leg for leg in legs if leg[0].x == leg[1].x]
    free = [place for place in (*beam, middle, *tips) if place not in frame.supports]
    level_line = sorted({*beam, middle, *tips})
    pools = {
        "weight": [Feature("uniform", ends, DOWN) for ends in combinations(level_line, 2)],
        "wind": [Feature("uniform", leg, _inwards(leg, left)) for leg in upright],
        "force": [Feature("force", (place,), DOWN) for place in (middle, *tips)],
        "push": _pushes(upright, left, frame),
        "couple": [
            Feature("couple", (place,), Z.scaled(sense))
            for place in free
            if place not in frame.hinges
            for sense in (1, -1)
        ],
    }
    kinds = dice.several(list(pools), _LOADS)
    spread, sideways = {"weight", "wind"} & {*kinds}, {"wind", "push"} & {*kinds}
    insist(spread and {"weight", "force"} & {*kinds} and (sideways or level > 1), "dull loads")
    frame.loads = [load for kind in kinds for load in dice.several(pools[kind], 1)]
    points = [load.places for load in frame.loads if len(load.places) == 1]
    insist(len(points) == len({*points}), "two loads in one place")
    windward = [load.places for load in frame.loads if load.places in upright]
    inside = {(place,) for start, stop in windward for place in grid_points((start, stop))[1:-1]}
    insist(inside.isdisjoint(points), "a force in the wind")
    insist(all(any(tip in load.places for load in frame.loads) for tip in tips), "an idle arm")
    insist(len(frame.members()) in _STRETCHES[level], "too much work, or too little")
    return frame, beam


def _inwards(leg: Run, left: Vector) -> Vector:
    return X if leg[0].x == left.x else X.scaled(-1)


def _pushes(legs: list[Run], left: Vector, frame: Skeleton) -> list[Feature]:
    """Level forces part of the way up a leg, either way, or against a corner with no arm."""
    ends = [place for run in frame.runs for place in run]
    pushes = []
    for leg in legs:
        points, top = grid_points(leg), max(leg)
        pushes += [Feature("force", (points[len(points) // 2],), X.scaled(s)) for s in (1, -1)]
        pushes += [Feature("force", (top,), _inwards(leg, left))] * (ends.count(top) == 2)
    return pushes

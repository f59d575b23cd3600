"""Plane trusses: a row of triangles on a straight chord, across a span or out from a wall."""

from itertools import chain, pairwise

import numpy as np

from bank.generation.bending import ask_reaction, no_uplift
from bank.generation.dice import Dice, insist
from bank.generation.draft import Draft, Stock, fixed, grid
from bank.generation.drafting import begin, carries
from bank.generation.skeleton import DOWN, Feature, Run, Skeleton, Vector, X
from bank.generation.wording import listed, say, say_one_of
from solver.expressions.functions import Array

_JOINTS = {1: (6, 7), 2: (7, 8), 3: (6, 7)}
_LOADS = {1: (2, 3, 3), 2: (3,), 3: (2, 3)}
_PANEL = 4
_WALL = {"type": "roller", "side": "-x"}
_RANGES = {"a": grid("m", 0.4, 0.8, 0.05), "P": grid("kN", 12, 48, 2)}
_AREAS = Stock("S", [3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 33], {"unit": "cm**2"})


def draft(dice: Dice, level: int) -> Draft:
    truss = _skeleton(dice, level)
    bars = _asked_bars(dice, truss)
    loaded = [load.places[0] for load in truss.loads if load.direction == DOWN]
    asked = dict.fromkeys(dice.several(loaded, level > 1), "K")
    problem, letters = begin(truss, _RANGES, plane=True, named=asked, taken="E" * (level > 1))
    names = sorted("".join(sorted(letters[end] for end in bar)) for bar in bars)
    on_wall = _WALL in truss.supports.values()
    scheme = "wall" if on_wall else "continuous" if len(truss.supports) > 2 else "span"
    problem.title = say("truss.title-redundant" if level == 3 else f"truss.title-{scheme}")
    problem.topics = ["trusses", "deflection", "indeterminate"][:level]
    problem.story = [
        say_one_of(dice, "truss.canopies" if on_wall else "truss.situations"),
        say(f"truss.{scheme}"),
        carries(problem),
        *[say("truss.crossing")] * _is_cross_braced(truss),
        say("common.module"),
    ]
    problem.task = [say(f"truss.task-{level}", bars=listed(names)), say("common.weightless")]
    members = sorted("".join(sorted(name)) for name in problem.structure["members"])
    problem.structure |= {"members": members, "section": "tie"}
    if not on_wall:
        problem.limits = [no_uplift(problem, letters)]
    if level == 1:
        ask_reaction(problem, "A")
    if on_wall:
        problem.notation["R_B"] = "H_B"
        problem.ask("R_B", "kN", "B.Fx", say("common.horizontal-reaction", node="B"))
    else:
        ask_reaction(problem, "B")
    for number, name in enumerate(names, 1):
        problem.notation[f"N_{number}"] = f"N_{name}"
        points = 2 if level == 3 else 1
        problem.ask(f"N_{number}", "kN", f"{name}.N", say("truss.force", bar=name), points)
    if level > 1:
        _ask_stress_and_drop(problem)
    return problem


def _skeleton(dice: Dice, level: int) -> Skeleton:
    chord, others, bars, spares = (_warren if dice.chance(25) else _panels)(dice)
    insist(len(chord) + len(others) in _JOINTS[level], "too much work, or too little")
    supports: dict[Vector, object]
    if others[0].x == 0 and dice.chance(3):
        supports = {chord[0]: "pin", others[0]: _WALL}
        depth = abs(others[0].y)
        insist(max(abs(each.y) for each in others) == depth >= chord[-1].x / 4, "a shallow root")
    else:
        three = level == 3 and dice.chance(2)
        held = dice.several(chord, 2 + three)
        overhangs = chord.index(held[0]) + chord[::-1].index(held[-1])
        insist(overhangs <= (len(chord) > 3), "too long an overhang")
        # A truss that hangs below its chord has no room for supports but at two pointed ends.
        pointed = chord[0].x < others[0].x and others[-1].x < chord[-1].x
        insist(others[0].y > 0 or (pointed and not three and not overhangs), "a support inside")
        supports = dict(zip(held, ("pin", "roller", "roller"), strict=False))
    if level == 3 and len(supports) == 2:
        bars += dice.several(spares, 1)
    return Skeleton(sorted(bars), supports, _loads(dice, level, chord, others, list(supports)))


def _loads(
    dice: Dice, level: int, chord: list[Vector], others: list[Vector], held: list[Vector]
) -> list[Feature]:
    """Weights, none of them straight over a support, and perhaps a level force at one end."""
    joints, over = sorted([*chord, *others]), {support.x for support in held}
    ends = [joint for joint in (others[0], others[-1]) if joint.x or not held[1].y]
    level_forces = [Feature("force", (at,), X.scaled(way)) for at in ends for way in (1, -1)]
    loads = dice.several(level_forces, dice.chance(2))
    count = dice.choose(_LOADS[level]) - len(loads)
    weighted = dice.several([at for at in joints if at.x not in over], count)
    loads += [Feature("force", (joint,), DOWN) for joint in weighted]
    acting = over | {load.places[0].x for load in loads}
    insist({joints[0].x, joints[-1].x} <= acting, "an idle overhang")
    return sorted(loads, key=lambda load: load.places)


def _panels(dice: Dice) -> tuple[list[Vector], list[Vector], list[Run], list[Run]]:
    """The straight chord's joints, the others, the bars, and the diagonals that are left out."""
    count, side = dice.choose((2, 3, 3, 3, 3, 4, 4)), dice.choose((1, 1, -1))
    low, high = dice.choose(((2, 3), (3, 4), (2, 4)))
    depths = [
        dice.choose((0, low, high) if n in (0, count) else (low, high)) for n in range(count + 1)
    ]
    rises = [after - before for before, after in pairwise(depths)]
    insist(rises == sorted(rises, reverse=True), "a dent in the outline")
    chord = [Vector(_PANEL * n) for n in range(count + 1)]
    outline = [Vector(_PANEL * n, side * depth) for n, depth in enumerate(depths)]
    others = [joint for joint in outline if joint.y]
    bars = [*pairwise(chord), *pairwise(outline), *((Vector(each.x), each) for each in others)]
    spares = []
    for left, right in pairwise(others):
        diagonals = [(left, Vector(right.x)), (Vector(left.x), right)][:: dice.choose((1, -1))]
        bars.append(diagonals[0])
        spares.append(diagonals[1])
    return chord, others, bars, spares


def _warren(dice: Dice) -> tuple[list[Vector], list[Vector], list[Run], list[Run]]:
    """As `_panels` gives them."""
    depth, count = 3 * dice.choose((1, 1, -1)), dice.choose((5, 6, 7, 8))
    zigzag = [Vector(n * _PANEL // 2, depth * (n % 2)) for n in range(count)]
    chord, others = zigzag[::2], zigzag[1::2]
    return chord, others, [*pairwise(chord), *pairwise(others), *pairwise(zigzag)], []


def _is_cross_braced(truss: Skeleton) -> bool:
    joints = {joint for bar in truss.runs for joint in bar}
    return len(truss.runs) > 2 * len(joints) - 3


def _asked_bars(dice: Dice, truss: Skeleton) -> list[Run]:
    """Three whose forces repeat no load, reaction or other, and that any redundant changes."""
    forces, self_stress = _influences(truss)
    count = len(truss.runs)
    insist(4 * (~forces[:count].any(axis=1)).sum() <= count, "many idle bars")
    working = (bar for bar, force in zip(truss.runs, forces, strict=False) if force.any())
    insist({*chain(*working)} == {*chain(*truss.runs)}, "an idle joint")
    taken = [np.zeros(len(truss.loads)), *np.eye(len(truss.loads)), *forces[count:]]
    fair = abs(forces[:count].sum(axis=1)) > abs(forces[:count].sum(axis=1)).max() / 5
    chosen: list[Run] = []
    for index in dice.shuffled(range(count)):
        repeats = any(np.allclose(sign * forces[index], each) for each in taken for sign in (1, -1))
        if fair[index] and not repeats and (self_stress[index] or not self_stress.any()):
            chosen.append(truss.runs[index])
            taken.append(forces[index])
    return dice.several(chosen, 3)


def _influences(truss: Skeleton) -> tuple[Array, Array]:
    """Each bar's force, then each reaction, for a unit of each load; and which are redundant.

    Of the forces that balance the joints, the true ones have the least strain energy.
    """
    joints = sorted({joint for bar in truss.runs for joint in bar})

    def acting(joint: Vector, direction: Array) -> Array:
        return np.outer([each == joint for each in joints], direction[:2]).ravel()

    spans = [np.subtract(end, start) for start, end in truss.runs]
    lengths = np.linalg.norm(spans, axis=1)
    columns = [
        (acting(start, span) - acting(end, span)) / length
        for (start, end), span, length in zip(truss.runs, spans, lengths, strict=True)
    ]
    for joint, support in truss.supports.items():
        axes = [0, 1] if support == "pin" else [0] if support == _WALL else [1]
        columns += [acting(joint, np.eye(2)[axis]) for axis in axes]
    balance = np.transpose(columns)
    loads = np.transpose([acting(load.places[0], np.array(load.direction)) for load in truss.loads])
    energy = np.diag(np.pad(lengths, (0, len(columns) - len(lengths))))
    system = np.block([[energy, balance.T], [balance, np.zeros((len(balance),) * 2)]])
    forces = np.linalg.solve(system, np.pad(-loads, ((len(columns), 0), (0, 0))))[: len(columns)]
    redundant = np.diag(np.linalg.pinv(balance) @ balance) < 1 - 1e-6
    return forces.round(9), redundant


def _ask_stress_and_drop(problem: Draft) -> None:
    problem.story.append(say("truss.bars"))
    problem.stock = _AREAS
    problem.notation["S"] = {"en": "A_b", "es": "S"}  # in English, S is a section modulus
    problem.parameters["E"] = fixed("GPa", 210)
    problem.structure |= {"section": {"tie": "S"}, "E": "E"}
    problem.ask_size("sigma_max", "MPa", "max.N/S", say("truss.greatest-stress"))
    problem.ask("v_K", "mm", "-K.uy", say("truss.drop"), points=3)
    problem.scales["v_K"] = "3*max.uy"
    problem.limits.append("40[MPa] <= sigma_max <= 140[MPa]")

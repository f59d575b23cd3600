"""The diagrams of a worked solution. They show results, so they stay with the key."""

from collections.abc import Iterator, Sequence

from bank.figures.actions import case_name
from bank.figures.arranging import lay_out
from bank.figures.diagrams.critical import draw_circles
from bank.figures.diagrams.deflection import draw_deflection, draw_mode
from bank.figures.diagrams.forces import force_plots
from bank.figures.diagrams.plots import draw_plot
from bank.figures.diagrams.solved import Solved, solve
from bank.figures.diagrams.stresses import member_stresses
from bank.figures.diagrams.studies import study_diagrams
from bank.figures.drafting.canvas import Drawing
from bank.figures.layout import Layout
from bank.figures.places import shown_cases
from bank.figures.scene import Scene
from solver.structures.diagrams import forces_are_known
from solver.structures.spec import Structure

_IN_SPACE: tuple[str, ...] = ("bending", "torque", "deflection", "mohr")
_IN_A_PLANE = ("axial", "shear", "bending")
# Further diagrams, for a problem that reads one of these results.
_ON_DEMAND = {
    "deflection": {"ux", "uy", "u", "rz", "uy_max", "uy_min", "impact"},
    "buckling": {"buckling"},
    "stress": {"sigma", "sigma_t", "sigma_c", "tau_V"},
    "mohr": {"sigma_1", "sigma_3", "tau_max", "tresca", "von_mises"},
}


def draw_diagrams(scene: Scene) -> list[Drawing]:
    return [drawing for _, drawing in diagrams_by_kind(scene)]


def diagrams_by_kind(scene: Scene) -> Iterator[tuple[str, Drawing]]:
    shown = scene.figure.diagrams.show
    if scene.structure:
        yield from _of_structure(
            scene, scene.structure, _usual(scene, scene.structure) if shown is None else shown
        )
    for kind in ("stress", "element", "mohr") if shown is None else shown:
        yield from ((kind, drawing) for drawing in study_diagrams(scene, kind))


def _of_structure(
    scene: Scene, structure: Structure, kinds: Sequence[str]
) -> Iterator[tuple[str, Drawing]]:
    options = scene.figure.diagrams
    if not kinds or all(member.rigid for member in structure.members.values()):
        return
    analysis, layout = solve(scene, structure), lay_out(scene, structure, to_scale=True)
    cases = [
        Solved(scene, analysis, case, str(case_name(scene, structure, case)) if case else "")
        for case in options.cases or shown_cases(structure)
        if analysis.reader(case).solution.solved[0] and forces_are_known(analysis, case)
    ]
    for solved in cases:
        for kind in kinds:
            yield from ((kind, drawing) for drawing in _draw(solved, layout, kind, cases))


def _usual(scene: Scene, structure: Structure) -> list[str]:
    if scene.figure.plates:
        return []
    usual = _IN_A_PLANE if structure.plane else _IN_SPACE
    if all(structure.is_tie(name) or member.rigid for name, member in structure.members.items()):
        usual = ("axial",)
    asked = [kind for kind, words in _ON_DEMAND.items() if words & scene.reads]
    return list(dict.fromkeys((*usual, *asked)))


def _draw(solved: Solved, layout: Layout, kind: str, cases: list[Solved]) -> Iterator[Drawing]:
    if kind == "mohr":
        yield from draw_circles(solved)
    elif kind == "deflection":
        yield from draw_deflection(solved, layout)
    elif kind == "buckling":
        yield from draw_mode(solved, layout)
    elif kind == "stress":
        yield from member_stresses(solved)
    elif kind in ("axial", "shear", "bending", "torque"):
        yield from (draw_plot(solved, layout, p) for p in force_plots(solved, layout, kind, cases))

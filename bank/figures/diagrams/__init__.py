"""The diagrams of a worked solution. They show results, so they stay with the key."""

from collections.abc import Iterator

from bank.figures.diagrams.deflection import draw_deflection
from bank.figures.diagrams.forces import force_plots
from bank.figures.diagrams.mohr import draw_circles
from bank.figures.diagrams.plots import draw_plot
from bank.figures.diagrams.solved import Solved, solve
from bank.figures.drafting.canvas import Drawing
from bank.figures.layout import Layout, lay_out, shown_cases
from bank.figures.loads import case_name
from bank.figures.scene import Scene
from solver.structures.diagrams import forces_are_known

_USUAL = ("bending", "torque", "deflection", "mohr")


def draw_diagrams(scene: Scene) -> list[Drawing]:
    structure, options = scene.structure, scene.figure.diagrams
    usual = () if scene.figure.plates else _USUAL
    kinds = usual if options.show is None else options.show
    if structure is None or not kinds or all(m.rigid for m in structure.members.values()):
        return []
    analysis, layout = solve(scene, structure), lay_out(scene, structure)
    drawings: list[Drawing] = []
    for case in options.cases or shown_cases(structure):
        if analysis.reader(case).solution.solved[0] and forces_are_known(analysis, case):
            name = str(case_name(scene, structure, case)) if case else ""
            for kind in kinds:
                drawings += _draw(Solved(scene, analysis, case, name), layout, kind)
    return drawings


def _draw(solved: Solved, layout: Layout, kind: str) -> Iterator[Drawing]:
    if kind == "mohr":
        yield from draw_circles(solved)
    elif kind != "deflection":
        yield from (draw_plot(solved, layout, plot) for plot in force_plots(solved, layout, kind))
    elif drawing := draw_deflection(solved, layout):
        yield drawing

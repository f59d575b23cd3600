"""What beams and plane frames both say and ask. Trusses share what concerns reactions."""

from bank.generation.dice import Dice
from bank.generation.draft import Draft, Stock, grid
from bank.generation.drafting import Letters, carries
from bank.generation.wording import say, say_one_of

RANGES = {
    "P": grid("kN", 10, 40, 2),
    "M": grid("kN*m", 10, 36, 2),
    "q": grid("kN/m", 6, 18, 0.5),
    "q1": grid("kN/m", 11, 18, 0.5),  # the figure shows which is the greater
    "q2": grid("kN/m", 4, 10, 0.5),
}
_PROFILES = [f"IPE {depth}" for depth in (140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400)]


def describe(problem: Draft, dice: Dice, family: str, scheme: str) -> None:
    problem.story += [
        say_one_of(dice, f"{family}.situations"),
        say(f"{family}.{scheme}", hinge="".join(problem.structure.get("hinges", ()))),
        carries(problem),
        say("common.module"),
    ]


def no_uplift(problem: Draft, letters: Letters) -> str:
    """The condition that every support pushes upwards."""
    reactions = (f"{letters[at]}.Fy" for at in problem.skeleton.supports)
    return f"min({', '.join(reactions)}) > 0"


def ask_reaction(problem: Draft, node: str, points: int = 1) -> None:
    words = say("common.vertical-reaction", node=node)
    problem.ask(f"R_{node}", "kN", f"{node}.Fy", words, points)


def ask_section(problem: Draft) -> None:
    """K is on a level member that runs from left to right."""
    member = next(member for member in problem.structure["members"] if member[0] == "K")
    problem.task += [say("bending.section-signs"), say("common.weightless")]
    problem.ask("V_K", "kN", f"{member}.V(0)", say("bending.shear-at-K"))
    problem.ask("M_K", "kN*m", f"{member}.M(0)", say("bending.moment-at-K"), points=2)
    problem.scales["M_K"] = "max.M"


def ask_stress(problem: Draft, along: tuple[str, str], **columns: str) -> None:
    """With the moment diagram that leads to it. `columns` are further data of the profile."""
    problem.stock = Stock("profile", _PROFILES, {"gives": columns | {"W": "Sz"}})
    problem.notation["W"] = {"en": "S", "es": "W"}
    problem.structure |= {"section": {"profile": "profile"}, "E": "210[GPa]", "nu": 0.3}
    problem.ask_diagram("M", "bending", along, "kN*m", points=3)
    problem.ask_size("M_max", "kN*m", "max.M", say("common.greatest-moment"))
    problem.ask_size("sigma_max", "MPa", "max.M/W", say("bending.greatest-stress"))
    problem.limits.append("60[MPa] <= sigma_max <= 180[MPa]")

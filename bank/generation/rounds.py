"""The sizes of round bars and tubes, and what is asked of those that bend and twist."""

from bank.generation.draft import Block, Draft, Stock
from bank.generation.wording import say

DIAMETERS = (25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90)
"""In mm."""


def diameters(name: str, **shares: float) -> Stock:
    """Sizes that belong together, each as a share of the largest."""
    rows: dict[str, Block] = {
        f"D{size}": {each: f"{round(share * size)} mm" for each, share in shares.items()}
        for size in DIAMETERS
    }
    return Stock(name, rows)


def give_section(problem: Draft, hollow: bool) -> None:
    """One for every member."""
    if hollow:
        problem.stock = diameters("tube", d=1, d_i=0.75)
        problem.structure["section"] = {"tube": ["d", "d_i"]}
    else:
        problem.stock = Stock("d", list(DIAMETERS), {"unit": "mm"})
        problem.structure["section"] = {"round": "d"}
    problem.story.append(say("rounds.tube" if hollow else "rounds.solid"))


def ask_equivalent_stress(problem: Draft, model: str, words: str) -> None:
    problem.ask_size("sigma_eq", "MPa", model, say(words), points=2)
    problem.limits.append("50[MPa] <= max.von_mises <= 160[MPa]".replace(model, "sigma_eq"))
    problem.task.append(say("rounds.neglect"))
    problem.mistake(
        "polar-for-bending", {"sigma_eq": "sigma_eq/2"}, say("rounds.polar-for-bending")
    )

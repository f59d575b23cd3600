"""The problems that `exam` and `export` are given."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from bank.builtin import load_problem
from bank.generation import FAMILIES
from bank.recipes import Recipe
from bank.template import Template
from bank.variants.instance import Instance
from grading.layouts import draw_layouts
from torsor.cli.progress import show_progress

HELP = "built-in ids, files, or families at a level such as beam:2"


def load_problems(
    names: Sequence[str], count: int, seed: int
) -> list[Template | Iterator[Instance]]:
    """A family gives `count` layouts, each made only when it is asked for."""
    problems = [Recipe.read(name) if _is_family(name) else load_problem(name) for name in names]
    total = count * sum(isinstance(problem, Recipe) for problem in problems)
    given: Counter[str] = Counter()

    def layouts(recipe: Recipe, place: int) -> Iterator[Instance]:
        for instance in draw_layouts(recipe, count, seed, place, given):
            show_progress("Layouts", given.total(), total)
            yield instance

    return [layouts(p, n) if isinstance(p, Recipe) else p for n, p in enumerate(problems, 1)]


def _is_family(name: str) -> bool:
    return name.partition(":")[0] in FAMILIES and not Path(name[:200]).is_file()

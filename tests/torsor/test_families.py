"""A family in place of a problem, on the command line."""

import csv

import pytest

from bank.printing.documents import Documents
from bank.printing.papers import Exam, draw_papers
from bank.template import load_template
from solver.errors import TorsorError
from torsor.cli import main
from torsor.cli.problems import load_problems


def test_each_paper_has_a_layout_of_its_own(tmp_path):
    options = ["--variants", "2", "--seed", "5", "--points", "6,4", "--out", str(tmp_path)]
    assert not main(["exam", "truss:1", "bent-cantilever", *options])
    with (tmp_path / "keys.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["problem"] == "generated-truss-1"]
    assert sum(float(row["points"]) for row in rows) == pytest.approx(12)
    (again,) = load_problems(["truss:1"], 3, 5)
    first, second = next(again), next(again)
    assert first.template.source.data["structure"] != second.template.source.data["structure"]
    keys = [float(row["key"]) for row in rows if row["part"] == "R_A"]
    assert keys == pytest.approx([each.key("R_A") / 1000 for each in (first, second)])


@pytest.mark.parametrize("name", ["beam", "beam:", "beam:4", "beam:two"])
def test_a_family_needs_its_level(name):
    with pytest.raises(TorsorError, match="as in beam:2"):
        load_problems([name], 1, 0)


def test_the_keys_explain_a_mistake_once_however_many_layouts_have_it():
    twins = [load_template("bent-cantilever") for _ in range(2)]
    papers = [paper for template in twins for paper in draw_papers([template], 1, 0)]
    assert twins[0].spec.mistakes
    assert Documents(Exam(), papers).legend() == Documents(Exam(), papers[:1]).legend()

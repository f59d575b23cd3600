import math
import re
import shlex

import pytest

from bank.template import load_template
from bank.variants.chosen import instance_with
from tests.support.server import ROOT
from tests.support.templates import template
from torsor.cli import main


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)


def test_the_tutorial_runs_as_written(tmp_path, monkeypatch, capsys):
    beam, frame = blocks("tutorial.md", "yaml")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "overhang.yaml").write_text(beam)
    (tmp_path / "sprung-corner.yaml").write_text(frame)
    sessions = "".join(blocks("tutorial.md", "console")).split("$ torsor ")[1:]
    assert len(sessions) == 5
    for command, *expected in map(str.splitlines, sessions):
        assert main(shlex.split(command)) == 0
        assert set(expected) <= set(capsys.readouterr().out.splitlines())

    # The force method, by hand.
    EI, GJ = 200e9 * math.pi * 0.07**4 / 64, 80e9 * math.pi * 0.07**4 / 32
    at_corner, at_tip = 1 / (3 * EI), (1 + 0.5**3) / (3 * EI) + 0.5**2 / GJ
    key = instance_with(load_template("sprung-corner.yaml")).key("R")
    assert key == pytest.approx(5000 * at_corner / (at_tip + 1 / 400e3))


def test_the_references_example_is_a_template():
    assert instance_with(template(blocks("templates.md", "yaml")[0])).answers().keys() == {
        "R_a",
        "R_b",
    }

import pytest

from bank.printing.batch import FILES
from tests.support import importers
from tests.support.pdf import by_code
from torsor.cli import main

PROBLEM = "bent-cantilever"


def test_exam_writes_its_four_files(tmp_path, capsys):
    out = tmp_path / "new" / "exam"
    options = ["--variants", "2", "--seed", "4", "--lang", "es", "--points", "2.5"]
    assert main(["exam", PROBLEM, *options, "--out", str(out)]) == 0
    assert capsys.readouterr().out.split() == [str(out / name) for name in FILES]
    assert ["2,5 puntos" in texts[0] for texts in by_code(out / "exams.pdf").values()] == [True] * 2


def test_a_class_list_names_the_papers(tmp_path, capsys):
    roster = tmp_path / "class.csv"
    roster.write_text("Apellidos;Nombre;NIA\nMuñoz;Íñigo;417\nLee;Ann;418\n", "cp1252")
    command = ["exam", PROBLEM, "--roster", str(roster), "--out", str(tmp_path), "--variants"]
    assert main([*command, "3"]) == 0
    first, second, spare = (texts[0] for texts in by_code(tmp_path / "exams.pdf").values())
    assert "Muñoz, Íñigo" in first and "418" in second and "Lee" not in spare
    assert main([*command, "1"]) == 1
    assert "has 2 students" in capsys.readouterr().err


def test_export_says_what_it_left_out(tmp_path, capsys):
    out = tmp_path / "quiz.zip"
    assert main(["export", PROBLEM, "--format", "qti", "--variants", "2", "--out", str(out)]) == 0
    assert "warning: bent-cantilever: Part y_formula is left out" in capsys.readouterr().err
    assert {len(group) for group in importers.canvas(out)[1]} == {2}


@pytest.mark.parametrize("command", [["exam"], ["export", "--format", "moodle"]])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bent-cantilevre"], "Did you mean"),
        ([PROBLEM, "--lang", "fr"], "Unknown locale"),
        ([PROBLEM, "--variants", "10001"], "10,000"),
        ([PROBLEM, "--seed", "-1"], "A seed is"),
        ([PROBLEM], "Cannot write"),
    ],
)
def test_bad_input_gets_one_message(tmp_path, capsys, command, arguments, message):
    (tmp_path / "file").touch()
    assert main([*command, *arguments, "--out", str(tmp_path / "file" / "out")]) == 1
    assert message in capsys.readouterr().err

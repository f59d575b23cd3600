import json
import os
import subprocess

import pytest

from tests.support.server import TORSOR
from tests.support.templates import BAR
from torsor.cli import main


@pytest.fixture
def torsor(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def batch(torsor, tmp_path):
    def run(command, *lines, encoding="utf-8"):
        texts = [
            line if isinstance(line, str) else json.dumps(line, ensure_ascii=False)
            for line in lines
        ]
        (tmp_path / "in.jsonl").write_bytes("\r\n".join(texts).encode(encoding))
        status, out, _ = torsor(command, "--batch", tmp_path / "in.jsonl")
        assert status == 0
        return [json.loads(line) for line in out.splitlines()]

    return run


def test_help_leads_with_our_commands(torsor):
    assert torsor("--help")[1].split("\n\n")[2].split()[0] == "solve"


def test_solve_needs_no_set_up_and_reads_standard_input(tmp_path):
    done = subprocess.run(
        [*TORSOR, "solve", "--batch", "-"],
        input='{"problem": "eccentric-bolt-row"}',
        env=os.environ | {"TORSOR_HOME": str(tmp_path / "home")},
        capture_output=True,
        text=True,
    )
    assert json.loads(done.stdout)["answers"]["d"] == "14 mm"
    assert not (tmp_path / "home").exists()


def test_solve_prints_the_statement_and_the_key(torsor):
    _, out, _ = torsor("solve", "coaxial-shaft-twist", "--lang", "es")
    assert "L = 1,5\xa0m" in out
    assert "T_tube: 1062.632696 N*m" in out


def test_a_value_out_of_range_only_warns(torsor):
    status, out, err = torsor("solve", "eccentric-bolt-row", "--set", "F=1,2 MN", "--json")
    assert (status, json.loads(out)["answers"]["V_F"]) == (0, "400 kN")
    assert "outside its range" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "bent-cantilver"], "Did you mean 'bent-cantilever'?"),
        (["solve", "missing.yaml"], "missing.yaml: No such file"),
        (["solve", "bent-cantilever", "--set", "Q=1"], "no parameter 'Q'"),
        (["solve", "bent-cantilever", "--set", "P=1 m"], "P must be a force"),
        (["solve", "bent-cantilever", "--set", "d=0"], "no single finite value"),
        (["solve", "bent-cantilever", "--seed", "-1"], "A seed is"),
        (["solve", "bent-cantilever", "--lang", "fr"], "Unknown locale"),
        (["solve"], "Name a problem"),
        (["grade", "bent-cantilever", "y_A"], "NAME=VALUE"),
        (["grade", "bent-cantilever", "--credit", "sign_slip=2"], "from 0 to 1"),
        (["verify", "--variants", "10001"], "10,000"),
        (["slove"], "Did you mean 'solve'?"),
    ],
)
def test_an_error_is_one_message_and_a_status(torsor, arguments, message):
    status, out, err = torsor(*arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err


def test_a_bad_line_does_not_stop_the_rest(batch):
    good = {"problem": "eccentric-bolt-row", "set": {"F": "6 kN"}}
    bad = ["{", "[]", "[" * 100_000, {"problem": 3}, {**good, "set": [1]}, {**good, "seed": "x"}]
    *errors, solved = batch("solve", *bad, "x" * 3_000_000, "", good)
    assert [list(error) for error in errors] == [["error"]] * 7
    assert solved["answers"]["V_F"] == "2 kN"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_batch_reads_alike_however_it_was_saved(batch, encoding):
    case = {"id": "ñ", "kind": "numeric", "reference": "45 deg", "answer": "45°", "locale": "es"}
    results = batch("compare", case, case, encoding=encoding)
    assert [(result["id"], result["verdict"]) for result in results] == [("ñ", "correct")] * 2


def test_grade(batch, torsor):
    request = {
        "problem": "eccentric-bolt-row",
        "locale": "es",
        "answers": {"M": "2,4 kNm", "V_M": 24},
    }
    lenient, strict = batch("grade", request, request | {"credit": {"follow_through": 0}})
    assert (lenient["score"], strict["score"]) == (0.25, 0)
    assert "Score: 12.5%" in torsor("grade", "eccentric-bolt-row", "--locale", "es", "M=1,8 kNm")[1]


def test_compare(torsor):
    assert torsor("compare", "P*L/2", "PL/2", "--symbols", "P,L")[1].startswith("correct")


def test_verify_reports_each_problem_and_fails_if_one_does(torsor, tmp_path):
    (tmp_path / "bad.yaml").write_text(BAR.replace("N/A", "N/B"))
    status, out, err = torsor("verify", tmp_path / "bad.yaml", "coaxial-shaft-twist", "--json")
    bad, good = map(json.loads, out.splitlines())
    assert (status, bad["ok"], good["ok"], good["variants"]) == (1, False, True, 200)
    assert "phi" in good["cross_checked"]
    assert good["worst_difference"] < 1e-9
    assert "bad.yaml:13: Unknown name 'B'" in err

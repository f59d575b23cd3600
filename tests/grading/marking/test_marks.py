import pytest

from bank.format.spec import Credit
from bank.variants.chosen import instance_with
from grading.marking.marks import as_typed, grade
from solver.errors import TorsorError
from tests.support.marks import marked, reasons
from tests.support.templates import BAR, builtin, template


def test_the_score_weighs_the_parts_by_their_points():
    result = grade(instance_with(builtin("eccentric-bolt-row")), {"V_M": "18000 N", "d": "9"}, "en")
    assert result["score"] == 0.25
    assert result["parts"]["M"]["reason"] == "unanswered"


def test_an_unknown_part_or_locale_is_an_error():
    with pytest.raises(TorsorError, match="Did you mean 'phi_B'"):
        grade(instance_with(builtin("bent-cantilever")), {"phi_b": "1"}, "en")
    with pytest.raises(TorsorError, match="Unknown locale"):
        grade(instance_with(builtin("bent-cantilever")), {}, "tlh")


def test_I_for_Ip_loses_the_twist_only():
    marks = marked(
        "bent-cantilever", phi_B="0.019557 rad", y_tor="11.734", y_BC="2.781", y_A="15.69"
    )
    assert [mark["credit"] for mark in marks.values()] == [0, 1, 1, 1]
    assert [mark["follow_through"] for mark in marks.values()] == [False, True, False, True]
    assert marks["phi_B"]["mistake"] == "I-for-Ip"
    assert "polar moment I_p" in marks["phi_B"]["message"]
    assert "earlier" in marks["y_A"]["message"]


def test_von_mises_for_tresca_is_named_and_keeps_the_safety_factor():
    assert reasons("biaxial-bending-torsion", sigma_eq=125.07, n=1.919) == [
        "von-mises-for-tresca",
        "follow_through",
    ]


def test_with_no_earlier_answer_the_mistake_is_named_where_it_shows():
    assert reasons("bent-cantilever", y_A=15.69) == ["I-for-Ip"]
    assert reasons("bent-cantilever", y_formula="P(L1^3+L2^3)/3EI") == ["twist-left-out"]


def test_a_wrong_redundant_is_carried_through_equilibrium():
    answers = {"T_tube": 900, "T_core": 200, "phi": 0.001141861 * 900 / 1062.633}
    assert reasons("coaxial-shaft-twist", **answers) == ["wrong_value", *["follow_through"] * 2]


def test_a_student_may_go_back_to_the_data_after_a_wrong_part():
    answers = {"I_bend": 4e-7, "phi_B": 0.013, "y_tor": 7.8, "y_A": 7.8 + 2.781 + 1.173}
    assert reasons("bent-cantilever", **answers)[2:] == ["follow_through"] * 2


def test_a_magnitude_is_followed_whatever_its_sign():
    assert reasons("bent-cantilever", phi_B=-0.013, y_tor=-7.8)[1] == "follow_through"


def test_a_choice_follows_the_students_own_numbers():
    assert reasons("crank-point-stresses", n_K=0.9, n_H=1.03, governing="K")[2] == "follow_through"
    assert reasons("crank-point-stresses", n_K=1.9, n_H=1.03, governing="K")[2] != "follow_through"


def test_a_number_follows_the_students_own_formula():
    edit = ("parts:\n", "parts:\n  f: {formula: N/A, symbols: [N, A], equals: sigma}\n")
    assert reasons(template(BAR, edit), f="3N/A", sigma=300)[1] == "follow_through"


@pytest.mark.parametrize(
    ("problem", "answers"),
    [
        ("bent-cantilever", {"phi_B": 0, "y_tor": 0}),
        ("bent-cantilever", {"phi_B": "0.02 m", "y_tor": 12}),
        ("bent-cantilever", {"phi_B": 1e4, "y_tor": 6e6}),
        ("bent-cantilever", {"phi_B": 1e-9, "y_tor": 6e-7}),
        ("bent-cantilever", {"y_tor": 500, "y_A": 500}),
        ("bent-cantilever", {"phi_B": 0.013, "y_tor": 9}),
        ("biaxial-bending-torsion", {"sigma_eq": -100, "n": -2.4}),
        ("biaxial-bending-torsion", {"sigma_eq": 240, "n": 1}),
        ("coaxial-shaft-twist", {"T_tube": 1100, "T_core": 0}),
    ],
    ids=[
        "zero",
        "dimension",
        "huge",
        "tiny",
        "copy",
        "unrelated",
        "negative",
        "one",
        "nothing-left",
    ],
)
def test_what_earns_no_follow_through(problem, answers):
    assert [mark["credit"] for mark in marked(problem, **answers).values()] == [0, 0]


@pytest.mark.parametrize(("share", "verdict"), [(0.5, "correct"), (0, "incorrect")])
def test_the_instructor_sets_the_credit(share, verdict):
    problem = template(BAR + f"credit: {{follow_through: {share}, unexplained: 1}}\n")
    mark = marked(problem, sigma=130, delta=1.3)["delta"]
    assert (mark["verdict"], mark["credit"]) == (verdict, share)


def test_slips_earn_credit_only_if_the_instructor_says_so():
    answers = {"sigma": -100, "delta": "1 m"}
    lenient = marked(template(), credit=Credit(sign_slip=0.5, unit_slip=0.25), **answers)
    assert [(m["reason"], m["credit"]) for m in lenient.values()] == [
        ("wrong_sign", 0.5),
        ("power_of_ten", 0.25),
    ]
    assert [mark["credit"] for mark in marked(template(), **answers).values()] == [0, 0]


def test_messages_are_in_the_students_language():
    marks = marked("bent-cantilever", "es", phi_B="0,019557", y_tor="11,73")
    assert "momento polar" in marks["phi_B"]["message"]
    assert "anteriores" in marks["y_tor"]["message"]


def test_a_json_number_is_never_ambiguous():
    assert marked("biaxial-bending-torsion", "es", n=as_typed(1.753))["n"]["verdict"] == "correct"


def test_two_wrong_redundants_are_carried_into_the_third():
    found = reasons("tube-core-and-bar-on-disc", T_tube=41, T_core=7, T_bar=52)
    assert found == ["wrong_value", "wrong_value", "follow_through"]


@pytest.mark.parametrize("from_the_data", [(), ("I",)])
def test_an_unasked_step_may_come_from_the_wrong_answer_or_from_the_data(from_the_data):
    true = instance_with(builtin("skew-overhang-short-tie")).batch()
    own = true.assuming({"Ip": 0.7 * true["Ip"], **{name: true[name] for name in from_the_data}})
    answers = {"Ip": own["Ip"][0], "k_frame": own["k_frame"][0] / 1000}
    assert reasons("skew-overhang-short-tie", **answers) == ["wrong_value", "follow_through"]


def test_of_two_mistakes_with_one_answer_that_which_fits_the_right_parts_is_named():
    mistakes = (
        "mistakes:\n"
        "  load-doubled: {with: {N: 2*N}, hint: No}\n"
        "  length-doubled: {with: {L: 2*L}, hint: No}\n"
    )
    assert reasons(template(BAR + mistakes), sigma=100, delta=2) == ["correct", "length-doubled"]

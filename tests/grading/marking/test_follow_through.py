"""What is followed, and along which routes."""

import pytest

from bank.variants.draw import draw
from grading.kinds import MARKERS
from grading.kinds.number import NumberMarker
from grading.marking.marks import grade
from tests.support.marks import marked, reasons, worked
from tests.support.templates import builtin, template


def credits(problem, **answers):
    return [mark["credit"] for mark in marked(problem, **answers).values()]


def test_an_accepted_answer_is_followed():
    marks = marked("l-frame-gap-prop", w_free=3.3, R_C=950.4)
    assert [(m["reason"], m["credit"]) for m in marks.values()] == [
        ("correct", 1),
        ("follow_through", 1),
    ]
    assert marks["R_C"]["follows"] == ["w_free"]
    assert "slip" not in marks["R_C"]["message"]
    assert sum(credits("l-frame-gap-prop", w_free=3.2, R_C=877.3)) < 2


@pytest.mark.parametrize("from_the_other_end", [False, True])
def test_the_section_chosen_is_followed_by_either_side_of_its_equation(from_the_other_end):
    problem = "stepped-shaft-elastic-end"
    invented = "0.7*M_B"
    phi_B = "(M_B - T_AB)*f2 + (M_B + M_C - T_AB)*f3" if from_the_other_end else "T_AB*f1"
    own = worked(problem, {"T_AB": invented, "phi_max": phi_B})
    assert own["phi_max"] != worked(problem, {"T_AB": invented})["phi_max"] or from_the_other_end
    found = reasons(problem, T_AB=own["T_AB"], max_section="B", phi_max=own["phi_max"])
    assert found[2] == "follow_through"
    if not from_the_other_end:
        assert reasons(problem, T_AB=own["T_AB"], phi_max=own["phi_max"])[1] != "follow_through"


def test_a_slip_that_leaves_the_gap_open_is_followed_through_it():
    answers = worked("l-frame-gap-prop", {"I": "2*I"})
    assert (answers["contact"], answers["w_B"]) == ("open", answers["w_free"])
    assert credits("l-frame-gap-prop", **answers) == [1, 0, 1, 1, 1, 1, 1]


def test_a_step_that_is_not_asked_is_inferred_from_an_answer():
    answers = worked("l-frame-gap-prop", {"I": "I*1.2345"})
    own = {name: answers[name] for name in ("w_free", "R_C", "theta_B")}
    assert reasons("l-frame-gap-prop", **own)[1:] == ["follow_through"] * 2


def test_an_equation_that_the_steps_only_imply_is_a_route():
    problem = "skew-overhang-short-tie"
    own = worked(problem, {"N_tie": "N_tie*1.1234", "delta_tie": "Delta - y_C"})
    assert reasons(problem, **own)[-1] == "follow_through"


@pytest.mark.parametrize(("stiffer", "credit"), [("3", 1), ("11", 0.5)])
def test_a_formula_is_followed_into_a_formula(stiffer, credit):
    share = f"a/(a + {stiffer}*(1 + nu)*b)"
    answers = {"M1_formula": f"M0*{share}", "phi_formula": f"M0*b*(1 + {share})/(G*Ip)"}
    assert credits("shaft-with-crossbeam", **answers) == [0, credit]
    answers["phi_formula"] = f"M0*b*(2 + {share})/(G*Ip)"
    assert credits("shaft-with-crossbeam", **answers) == [0, 0]


def test_two_invented_stresses_earn_at_most_half_of_what_follows():
    answers = worked("rotating-shaft-fatigue", {"sigma": "100[MPa]", "tau": "50[MPa]"})
    assert credits("rotating-shaft-fatigue", **answers) == [0, 0, 0.5, 0.5, 0.5, 0.5, 0.5]


@pytest.mark.parametrize("asked", [("a_over_b", "a", "M_notch"), ("a", "M_notch")])
@pytest.mark.parametrize(("depth", "followed"), [(3.4, False), (1.7, True)])
def test_a_notch_deeper_than_its_strip_is_not_followed(asked, depth, followed):
    answers = worked("edge-notched-strip", {"a_over_b": str(depth)})
    found = reasons("edge-notched-strip", **{name: answers[name] for name in asked})
    assert [reason == "follow_through" for reason in found[1:]] == [followed] * (len(asked) - 1)


@pytest.mark.parametrize("name", ["shaft-with-two-pinned-arms", "biaxial-bending-torsion"])
def test_a_round_guess_gets_no_diagnosis(name):
    found = set()
    for instance in draw(builtin(name), 10, 0):
        for part, spec in instance.template.step_parts.items():
            if spec.kind == "numeric":
                guess = f"{instance.key(part) / spec.unit.factor:.0e}"
                found.add(grade(instance, {part: guess}, "en")["parts"][part]["reason"])
    assert found - {"correct"} == {"wrong_value"}


def test_a_kind_of_part_may_follow_in_part(monkeypatch):
    class Generous(NumberMarker):
        def earned(self, judged, values):
            return super().earned(judged, values) * (0.6 if self.name == "delta" else 1)

    monkeypatch.setitem(MARKERS, "numeric", Generous)
    mark = marked(template(), sigma=130, delta=1.3)["delta"]
    assert (mark["verdict"], mark["reason"], mark["credit"]) == ("incorrect", "follow_through", 0.3)

import pytest

from bank.variants.chosen import instance_with, warnings_about
from bank.variants.draw import draw
from solver.errors import TorsorError
from solver.units import parse_quantity
from tests.support.templates import BAR, builtin, template


def values(instances):
    return [tuple(instance.parameters_json().values()) for instance in instances]


def test_a_seed_gives_these_values_in_every_release():
    drawn = draw(template(), 2, seed=7)
    assert [(i.seed, *i.parameters_json().values()) for i in drawn] == [
        (7, "25 kN", "3 m", "300 mm**2", "100000 MPa"),
        (203086498332331, "40 kN", "1 m", "100 mm**2", "200000 MPa"),
    ]


def test_variants_are_distinct_round_and_within_the_constraints():
    drawn = draw(builtin("bent-cantilever"), 3000, seed=1)
    assert len(set(values(drawn))) == 3000
    assert {instance.parameters_json()["P"] for instance in drawn} == {
        f"{tenths / 10:g} kN" for tenths in range(2, 51)
    }
    for instance in drawn:
        L1, L2, d, y_A = map(instance.value, ("L1", "L2", "d", "y_A"))
        assert min(L1, L2) >= 6 * d - 1e-12
        assert 0.5e-3 <= y_A <= (L1 + L2) / 50


def test_a_batch_begins_any_longer_one_and_each_seed_draws_its_variant_again():
    problem = builtin("bent-cantilever")
    drawn = draw(problem, 200, seed=5)
    assert values(draw(problem, 7, seed=5)) == values(drawn[:7])
    assert values([instance_with(problem, seed=drawn[150].seed)]) == values([drawn[150]])
    assert not set(values(drawn)) & set(values(draw(problem, 200, seed=6)))


def test_asking_for_more_than_exist_says_how_many_do():
    # Of 9*5*4*2 points, the two largest loads on the smallest area break the constraint.
    assert len(set(values(draw(template(), 340, seed=0)))) == 340
    with pytest.raises(TorsorError, match="only 340 distinct ones exist"):
        draw(template(), 341, seed=0)


def test_a_large_grid_that_no_draw_fits_is_given_up():
    edits = [("step: 5,", "step: 0.0001,"), ("400[MPa]", "1[MPa]")]
    with pytest.raises(TorsorError, match=r"bar\.yaml:11: No draw meets the constraints"):
        draw(template(BAR, *edits), 1, seed=0)


@pytest.mark.parametrize(("count", "seed"), [(0, 1), (10_001, 1), (1, -1), (1, 2**53)])
def test_requests_have_limits(count, seed):
    with pytest.raises(TorsorError, match=r"10,000 variants|A seed is"):
        draw(template(), count, seed)


def test_a_variant_in_which_a_mistake_would_pass_is_redrawn():
    def lengths(change):
        text = BAR + f"mistakes: {{m: {{with: {{L: '{change}'}}, hint: No}}}}\n"
        return {instance.value("L") for instance in draw(template(text), 100, seed=0)}

    assert lengths("L + 18[mm]") == {1, 1.5}
    assert lengths("min(L, 2[m])") == {1, 1.5, 2, 2.5, 3}  # no change at all is no hidden mistake


def test_chosen_values_are_converted_and_only_warned_about():
    instance = instance_with(template(), {"N": parse_quantity("0.1 MN"), "L": parse_quantity("3")})
    assert instance.answers() == {"sigma": "500 MPa", "delta": "7.5 mm"}
    assert list(warnings_about(instance)) == [
        "N = 100 kN is outside its range, 10 kN to 50 kN.",
        "These values fail the constraint at bar.yaml:11.",
    ]


def test_a_chosen_value_needs_the_right_dimension():
    with pytest.raises(TorsorError, match="N must be a force"):
        instance_with(template(), {"N": parse_quantity("5 m")})


def test_values_that_cannot_be_built_are_not_blamed_on_the_template():
    bore_too_wide = instance_with(builtin("coaxial-shaft-twist"), {"d_in": parse_quantity("16")})
    assert "Check that it can be built" in list(warnings_about(bore_too_wide))[-1]

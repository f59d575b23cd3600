from bank.presentation.drawings import example
from tests.support.templates import BAR, template


def test_a_rigidity_stays_a_pair_of_letters_in_a_formula_s_box_and_key():
    part = "  y: {formula: N*L**3/EI, symbols: [N, L, EI]}\n"
    variant = example(template(BAR + part + "symbols: {EI: {unit: kN*m**2, from: 1, to: 2}}"))
    formula = variant.template.spec.parts["y"]
    for shown in (str(formula.box(variant, "y", "en")), formula.key_markup(variant, "y", "en")):
        assert "EI" in shown
        assert "E_" not in shown

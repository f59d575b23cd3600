import pytest

from solver.dimensions import FORCE, LENGTH, MOMENT, STRESS, Dimension
from solver.notation import Symbol


@pytest.mark.parametrize(
    ("name", "kind", "text", "latex"),
    [
        ("EI", MOMENT * LENGTH, "EI", "{EI}"),
        ("EA2", FORCE, "EA_2", "{EA}_{2}"),
        ("EA", STRESS, "E_A", "E_{A}"),
        ("dT_s", Dimension(temperature=1), "ΔT_s", r"{\Delta T}_{s}"),
        ("dT", LENGTH, "d_T", "d_{T}"),
    ],
)
def test_two_letters_are_one_symbol_only_for_the_quantity_that_they_name(name, kind, text, latex):
    symbol = Symbol.of_kind(name, kind)
    assert (str(symbol), symbol.latex()) == (text, latex)

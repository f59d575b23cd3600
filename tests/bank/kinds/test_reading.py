import pytest

from solver.errors import TorsorError
from tests.support.templates import BAR, template


def delta(fields):
    return template(BAR, ("delta: {unit: mm}", f"delta: {{{fields}}}")).spec.parts["delta"]


@pytest.mark.parametrize(
    ("fields", "kind"),
    [
        ("unit: mm", "numeric"),
        ("formula: L, symbols: L", "symbolic"),
        ("formula: L = 2*L, symbols: L", "equation"),
    ],
)
def test_the_fields_imply_the_kind(fields, kind):
    assert delta(fields).kind == kind


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("kind: essay", "'kind' should be 'numeric', 'integer', "),
        ("kind: choice", "A choice part needs 'options'"),
        ("kind: integer, rtol: 2 %", "integer part has no 'rtol'"),
        ("unit: mm, shuffle: true", "numeric part has no 'shuffle'"),
        ("optons: [a, b], shuffle: true", "Did you mean 'options'"),
        ("kind: equation, formula: L", "An equation part's formula has '='"),
    ],
)
def test_fields_that_do_not_suit_the_kind_are_named(fields, message):
    with pytest.raises(TorsorError, match=message):
        delta(fields)

import pytest

from tests.support.marks import reasons


def test_rounding_too_early_is_named():
    # The second moment 1.2566e-7 taken as 1.3e-7.
    assert reasons("biaxial-bending-torsion", sigma=76.92) == ["rounded_too_early"]
    assert reasons("biaxial-bending-torsion", sigma=74.5) == ["wrong_value"]


@pytest.mark.parametrize("answer", ["6", "6 cm", "60 mm"])
def test_a_count_of_centimetres_may_be_typed_with_them(answer):
    assert reasons("shaft-on-clamped-beam", d_cm=answer) == ["correct"]

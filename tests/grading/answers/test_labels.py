import pytest

from grading.answers import compare


@pytest.mark.parametrize(
    ("reference", "shown", "answer", "reason"),
    [
        ("5 kPa", "MPa", "σ [kPa] = 5", "correct"),
        ("5 MPa", "MPa", "σ [kPa] = 5", "power_of_ten"),
        ("5 kPa", None, "σ_max (kPa) ≈ 5", "correct"),
        ("5 kPa", "MPa", "σ(A) en kPa: 5", "correct"),
        ("5 kPa", "MPa", "σ (in kPa) = 5", "correct"),
        ("5 kPa", "MPa", "σ/kPa = 5", "correct"),
        ("5 MPa", "kPa", "σ [N/mm²] = 5", "correct"),
        ("5 kN*m", "N*m", "M [kN·m] = 5", "correct"),
        ("5 deg", "rad", "α [°] = 5", "correct"),
        ("5 m", "cm", "L (m) = 5", "correct"),
        ("5 N", "kN", "V [N] = 5", "correct"),
        ("5 N", "N", "V(N) = 5", "correct"),
        ("5 kN", "kN", "V(N) = 5", "missing_unit"),
        ("5 kN", "kN", "V(N) = 5 kN", "correct"),
        ("5 MPa", "MPa", "σ(K) = 5", "correct"),
        ("5 cm", "cm", "d (min) = 5", "correct"),
        ("5 cm", "cm", "y(L/2) = 5", "correct"),
        ("5", None, "a/b = 5", "correct"),
        ("5e-7 m**4", "m**4", "I [10^-7 m^4] = 5", "unexpected_text"),
    ],
)
def test_a_unit_before_the_equals_sign_is_read(reference, shown, answer, reason):
    case = {"reference": reference, "answer": answer} | ({"unit_shown": shown} if shown else {})
    assert compare(case)["reason"] == reason

import pytest

from tests.support.marks import reasons


@pytest.mark.parametrize(
    ("answer", "reason"),
    [("H", "correct"), (" h ", "correct"), ("Z", "unknown_option"), ("", "unknown_option")],
)
def test_choices(answer, reason):
    assert reasons("crank-point-stresses", governing=answer) == [reason]

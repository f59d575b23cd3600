import pytest

from solver.errors import TorsorError
from torsor.cli.choosing import chosen_instance


@pytest.mark.parametrize("stray", [{"parameters": {"P": "2 kN"}}, {"Set": {"P": 2}}, {"P": "2 kN"}])
def test_values_outside_set_are_not_silently_ignored(stray):
    with pytest.raises(TorsorError, match="Put the values under 'set'"):
        chosen_instance({"problem": "bent-cantilever", **stray})


def test_other_fields_are_ignored():
    request = {"problem": "bent-cantilever", "id": 7, "expect": {"y_A": "9.8 mm"}}
    assert chosen_instance(request).parameters_json()["P"] == "1 kN"

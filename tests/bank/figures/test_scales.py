from dataclasses import replace

import pytest

from bank.figures.diagrams.scales import fitting_scale
from solver.dimensions import MOMENT
from solver.units import parse_unit


@pytest.mark.parametrize("energy", ["J", "kJ"])
def test_a_moment_is_not_written_in_a_unit_of_energy(scene, energy):
    asks_for_energy = replace(scene("bent"), units=(parse_unit(energy), parse_unit("kN")))
    assert fitting_scale(asks_for_energy, MOMENT, 8000).quantity(8000) == "8 kN·m"

import numpy as np

from bank.tolerance import Tolerance


def test_the_wider_of_the_two_limits_holds_and_is_included():
    keys = np.array([0.0, 0.0, 100.0, 100.0, 100.0])
    answers = np.array([-2.0, 2.1, 125.0, 125.1, -100.0])
    assert Tolerance(0.25, 2).accepts(keys, answers).tolist() == [True, False, True, False, False]


def test_a_magnitude_is_accepted_with_either_sign():
    rule = Tolerance(0.25, 2, ignore_sign=True)
    assert rule.accepts(-100, 80) and rule.accepts(100, -80)
    assert (rule.around(-100).centres(), rule.around(0).centres()) == ([100, -100], [0])


def test_a_printed_range_is_rounded_inwards():
    assert Tolerance(0.01).around(123.456).ends(4) == (122.3, 124.6)

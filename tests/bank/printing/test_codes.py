from itertools import combinations, islice

import pytest

from bank.printing.codes import ALPHABET, codes_from, read_code
from solver.errors import TorsorError

CODES = list(islice(codes_from(7), 10_000))


def test_codes_are_distinct_and_follow_from_the_seed():
    assert len(set(CODES)) == len(CODES)
    assert list(islice(codes_from(7), 5)) == CODES[:5]
    assert next(codes_from(8)) != CODES[0]
    assert next(codes_from(7, taken=CODES[:3])) == CODES[3]


def test_a_printed_code_reads_in_every_release():
    assert next(codes_from(0)) == read_code("N9T40") == "N9T40"


def test_case_spacing_and_look_alikes_are_forgiven():
    for code in CODES[:300]:
        assert read_code(f" {code[:2].lower()} - {code[2:]}\u00a0") == code
        assert read_code(code.translate(str.maketrans("012568", "OlZSGB"))) == code


def test_every_wrong_character_and_every_swap_is_caught():
    for code in CODES[:100]:
        slips = {code[:i] + other + code[i + 1 :] for i in range(5) for other in ALPHABET + "EUVY"}
        for i, j in combinations(range(5), 2):
            slips.add(code[:i] + code[j] + code[i + 1 : j] + code[i] + code[j + 1 :])
        for slip in slips - {code}:
            with pytest.raises(TorsorError, match="mistyped"):
                read_code(slip)


@pytest.mark.parametrize("typed", ["", "N9T4", "N9T400", "x" * 5000])
def test_the_wrong_length_is_named(typed):
    with pytest.raises(TorsorError, match="five characters"):
        read_code(typed)

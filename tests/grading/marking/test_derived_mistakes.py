from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from tests.support.templates import builtin


def reasons(**answers):
    marks = grade(instance_with(builtin("pinned-portal-under-wind")), answers, "en")["parts"]
    return [marks[part]["reason"] for part in answers]


def test_a_mistake_in_a_key_is_carried_through_derived_steps():
    """Sharing the wind equally makes the two moments alike, which looks like copying."""
    assert reasons(H_D="-5", M_B="20", M_C="-20") == ["known_mistake", *["follow_through"] * 2]
    assert reasons(M_C="-20") == ["known_mistake"]

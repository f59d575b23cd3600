from bank.kinds import KINDS
from bank.variants.chosen import instance_with
from grading.kinds import MARKERS, marker
from tests.support.templates import builtin


def test_every_kind_of_part_has_a_marker():
    assert MARKERS.keys() == KINDS.keys()


def test_only_what_is_typed_has_a_preview():
    instance = instance_with(builtin("crank-point-stresses"))
    for name, part in instance.template.spec.parts.items():
        read = marker(instance, name).preview(part.key_typed(instance, name, "en"), "en")
        assert read is None if part.kind == "choice" else read.latex

from types import SimpleNamespace

from django.utils import translation

from courses.gradebook.rules.rows import Column
from courses.models import Item
from courses.templatetags.headings import heading
from tests.support.templates import BAR, template


def test_a_column_of_results_is_headed_as_its_part_or_topic_is_in_that_language():
    version = SimpleNamespace(template=template(BAR + "notation: {delta: {en: e, es: a}}"))
    item = SimpleNamespace(versions=SimpleNamespace(all=lambda: [version]))
    columns = [Column(1, item, part, 1) for part in ("sigma", "delta")]
    columns.append(Column(1, Item(topic="bending"), None, 1))
    assert [heading(column) for column in columns] == ["1. sigma", "1. delta", "1. Bending"]
    with translation.override("es"):
        assert [heading(column) for column in columns] == ["1. sigma", "1. a", "1. Flexión"]

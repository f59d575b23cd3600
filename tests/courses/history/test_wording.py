from dataclasses import replace

from django.utils import translation

from courses import audit
from courses.gradebook.rules.rows import result_columns
from courses.models import Item
from courses.templatetags.headings import heading


def test_the_history_words_roles_dates_and_lists_in_spanish(cast, as_user):
    data = {"role": "assistant", "opens": "2027-03-01T09:00:00+00:00", "letters": [["A", 92.5]]}
    audit.record(cast.course, cast.teacher, "person_changed", **data)
    client = as_user(cast.teacher)
    client.cookies["django_language"] = "es"
    page = client.get(f"/courses/{cast.course.id}/history/").text
    assert "assistant</span>" not in page
    assert "1 mar 2027" in page.lower()
    assert "<span>A, 92,5</span>" in page


def test_a_column_of_results_is_headed_as_its_part_is_in_that_language(cast, version):
    columns = {column.part: column for column in result_columns(cast.set())}
    assert heading(columns["I_bend"]) == "1. I_bend"
    with translation.override("es"):
        assert heading(columns["I_bend"]) == "1. I_flex"
        topic = replace(columns["I_bend"], part=None, item=Item(topic="bending"))
        assert heading(topic) == "1. Flexión"

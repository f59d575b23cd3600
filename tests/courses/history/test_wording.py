from courses import audit


def test_the_history_words_roles_dates_and_lists_in_spanish(cast, as_user):
    data = {"role": "assistant", "opens": "2027-03-01T09:00:00+00:00", "letters": [["A", 92.5]]}
    audit.record(cast.course, cast.teacher, "person_changed", **data)
    client = as_user(cast.teacher)
    client.cookies["django_language"] = "es"
    page = client.get(f"/courses/{cast.course.id}/history/").text
    assert "assistant</span>" not in page
    assert "1 mar 2027" in page.lower()
    assert "<span>A, 92,5</span>" in page

def test_a_class_is_listed_as_a_dictionary_would(cast):
    names = ["Álvarez", "Barro", "de la Prueba", "Muro", "Muzas", "Nuria", "Ñandú", "O'Sample"]
    for name in reversed(names):
        cast.course.enrolments.create(last_name=name)
    assert [member.last_name for member in cast.course.students().filter(user=None)] == names

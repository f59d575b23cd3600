import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from courses.models import Course, Enrolment
from courses.people.rules.enrolments import course_named, remove
from courses.people.rules.importing import import_people
from courses.rosters import read_roster
from courses.rosters.checks import LONGEST
from solver.errors import TorsorError
from tests.support.courses import run_jobs
from torsor.cli import main

LISTS = Path(__file__).parent.parent / "rosters" / "lists"


def bring(cast, text):
    data = text.encode() if isinstance(text, str) else text
    return import_people(cast.course, cast.teacher, read_roster(data, "list").people)


def state(cast):
    return list(cast.course.enrolments.values()), cast.course.audit_trail.count()


def test_every_list_of_one_class_gives_the_same_three_places(cast):
    for path in sorted(LISTS.glob("*.*[sxv]")):
        bring(cast, path.read_bytes())
        before = state(cast)
        assert bring(cast, path.read_bytes()).counts == {"added": 0, "updated": 0, "unchanged": 3}
        assert state(cast) == before
    listed = cast.course.students().filter(user=None).order_by("student_id")
    assert [(s.student_id, s.lms_id) for s in listed] == [
        ("00417", "5100"),
        ("00982", "5101"),
        ("01203", "5102"),
    ]


def test_a_later_list_corrects_and_never_impoverishes(cast):
    bring(cast, "Alumno;NIA;Correo\nGil, Ana;007;a@uni.es")
    assert bring(cast, "Alumno;NIA\nAna Gil;7").unchanged == 1
    bring(cast, "Alumno;NIA\nGil Paz, Ana;7")
    place = cast.course.enrolments.get(student_id="007")
    assert (str(place), place.email) == ("Gil Paz, Ana", "a@uni.es")


def test_lists_with_no_identifier_in_common_meet_by_name(cast):
    bring(cast, "Alumno;Correo\nMuñoz, Íñigo;i@uni.es")
    assert len(bring(cast, "Alumno;NIA\nMUNOZ, INIGO;7").updated) == 1
    assert len(bring(cast, "Alumno;NIA\nMuñoz, Íñigo;8").added) == 1
    assert bring(cast, "Alumno\nMuñoz, Íñigo").skipped[0].code == "ambiguous"
    assert bring(cast, "Alumno\nGil Paz, Ana").added and bring(cast, "Alumno\nPaz Gil, Ana").added


@pytest.mark.parametrize(
    ("rows", "codes"),
    [
        ("Sanz, Pau;1;", ["conflict"]),
        ("Gil, Ana;9;a@uni.es", ["conflict"]),
        ("Gil, Ana;1;e@uni.es", ["ambiguous"]),
        ("Gil, Ana;1;\nGil, Anna;;a@uni.es", ["ambiguous", "ambiguous"]),
        ("Mas, Jon;3;", ["removed"]),
        ("assistant;;t@uni.es", ["staff"]),
    ],
)
def test_a_doubtful_row_changes_nobody(cast, rows, codes):
    bring(cast, "Alumno;NIA;Correo\nGil, Ana;1;a@uni.es\nRuiz, Eva;2;e@uni.es\nMas, Jon;3;")
    remove(cast.course.enrolments.get(student_id="3"), cast.teacher)
    cast.course.enrolments.filter(role="assistant").update(email="t@uni.es")
    before = state(cast)
    assert [row.code for row in bring(cast, f"Alumno;NIA;Correo\n{rows}").skipped] == codes
    assert state(cast) == before


def test_latecomers_get_their_copies_solved(cast):
    assignment = cast.set()
    bring(cast, "NIA\n" + "\n".join(map(str, range(1, 15))))
    run_jobs()
    assert assignment.sittings.exclude(enrolment=None).count() == 16


def test_the_reader_knows_how_much_an_enrolment_holds():
    assert {name: Enrolment._meta.get_field(name).max_length for name in LONGEST} == LONGEST


def test_upload_preview_and_confirm(cast, as_user):
    client, url = as_user(cast.teacher), f"/courses/{cast.course.id}/people/import/"
    file = SimpleUploadedFile("l.csv", b"Alumno;NIA;Correo\n<b>Gil</b>, Ana;007;\nRuiz, Eva;8;nope")
    before, preview = state(cast), client.post(url, {"file": file})
    assert "&lt;b&gt;Gil" in preview.text and "<b>" not in preview.text
    assert "The email address is not valid." in preview.text
    sealed = preview.context["sealed"]
    assert "Upload the file again" in client.post(url, {"people": sealed[:-1]}).text
    assert state(cast) == before
    assert "Added: 1." in client.post(url, {"people": sealed}, follow=True).text
    assert "Added: 0." in client.post(url, {"people": sealed}, follow=True).text
    assert (
        "e.csv: The file is empty"
        in client.post(url, {"file": SimpleUploadedFile("e.csv", b"")}).text
    )


@pytest.mark.django_db(transaction=True)
def test_the_command_does_the_same(cast, capsys):
    def added(*flags):
        file = str(LISTS / "faculty-list.xlsx")
        assert main(["roster", file, "--course", "strength of materials", "--json", *flags]) == 0
        return json.loads(capsys.readouterr().out)["added"]

    assert [added("--dry-run"), added(), added()] == [3, 3, 0]


def test_a_course_is_named_without_doubt(cast):
    assert course_named(cast.course.join_code.lower()) == cast.course
    twin = Course.objects.create(name=cast.course.name)
    with pytest.raises(TorsorError, match=str(twin.id)):
        course_named(twin.name)
    assert course_named(str(twin.id)) == twin

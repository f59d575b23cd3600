"""A stored student number changes only on request."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from torsor.cli import main

PADDED = b"OrgDefinedId,Last Name,First Name\n#0031250,Gil,Ana"


@pytest.fixture
def number(cast):
    place = cast.course.enrolments.create(last_name="Gil", first_name="Ana", student_id="31250")
    return lambda: cast.course.enrolments.get(id=place.id).student_id


def test_the_preview_names_each_change_and_asks(cast, as_user, number):
    client, url = as_user(cast.teacher), f"/courses/{cast.course.id}/people/import/"
    grouped = SimpleUploadedFile("l.csv", b"NIA;Alumno\n31.250;Gil, Ana")
    assert "changes nothing" in client.post(url, {"file": grouped}).text
    preview = client.post(url, {"file": SimpleUploadedFile("l.csv", PADDED)})
    assert "Gil, Ana: 31250 → 0031250" in preview.text
    client.post(url, {"people": preview.context["sealed"]})
    assert number() == "31250"
    client.post(url, {"people": preview.context["sealed"], "renumber": "on"})
    assert number() == "0031250"


@pytest.mark.django_db(transaction=True)
def test_the_command_warns_and_waits_for_its_flag(cast, number, tmp_path, capsys):
    (file := tmp_path / "list.csv").write_bytes(PADDED)
    command = ["roster", str(file), "--course", str(cast.course.id), "--json"]
    main(command)
    out, err = capsys.readouterr()
    assert json.loads(out)["renumbered"][0]["new"] == "0031250"
    assert "--renumber" in err and number() == "31250"
    main([*command, "--renumber"])
    assert number() == "0031250"

"""Which column holds what, by its heading in English or Spanish."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from courses.rosters.people import IDENTIFIERS
from courses.rosters.standing import SIGNS, Sign
from courses.tables import Row, plain

# Where a list has several columns for one field, the earliest heading here is used.
_HEADINGS = {
    "first_name": "first name, first names, given name, given names, forename, forenames, "
    "nombre de pila, primer nombre, first, nombres, nombre, name",
    "middle_name": "segundo nombre",
    "last_name": "last name, last names, surname, surnames, family name, apellidos, "
    "primer apellido, apellido 1, 1 apellido, 1er apellido, apellido paterno, apellido, last",
    "second_last_name": "segundo apellido, apellido 2, 2 apellido, 2do apellido, apellido materno, "
    "second surname, second last name",
    "full_name": "apellidos y nombre, apellidos y nombres, apellido y nombre, apellido y nombres, "
    "apellidos nombre, apellidos nombres, apellido nombre, last name first name, last first, "
    "surname name, surname and name, surname first name, sortable name, nombre y apellidos, "
    "nombres y apellidos, nombre y apellido, nombre apellidos, nombre completo, full name, "
    "first name last name, first name surname, display name, "
    "student name, student, students, alumno, alumna, alumnos, alumnado, estudiante, estudiantes",
    "student_id": "sis user id, id number, student id, student number, student no, sis id, "
    "student sis id, org defined id, id definido por la organizacion, sid, uin, pid, emplid, "
    "banner id, campus id, university id, official code, codigo oficial, "
    "numero de id, nia, niu, niub, nip, npa, numero de estudiante, numero de alumno, id de alumno, "
    "id de estudiante, numero de matricula, numero de expediente, expediente, numero de cuenta, "
    "numero de control, legajo, codigo de alumno, codigo de estudiante, matriculation number, "
    "registration number, dni, dni nie, dni pasaporte, dni nie pasaporte, nif, nif nie, nie, "
    "numero de documento, documento de identidad, documento, cedula, rut, pasaporte, "
    "numero de identificacion, identificacion, matricula, carne, carnet, identificador, id, codigo",
    "lms_id": "canvas user id, canvas id",
    "email": "correo institucional, correo electronico institucional, email institucional, "
    "correo universitario, university email, email address, direccion de correo, "
    "direccion de correo electronico, direccion email, correo electronico, email, correo, "
    "correo e, mail, student email, correo personal, email personal, personal email",
    "username": "sis login id, username, nombre de usuario, usuario, login id, login, login name, "
    "netid, user id, id de usuario, eid, display id",
    "section": "section, sections, section name, seccion, secciones, group, groups, grupo, grupos, "
    "group 1",
}
_NAMES = ("first_name", "last_name", "full_name")
_TITLE_ROWS = 50
_OF_CANVAS = {"sisloginid", "sisuserid", "sectionsisid", "studentsisid"}
_VAGUE = ("id", "identificador", "codigo")
_LOGIN = re.compile(r"(?!Participant)#?[^\W\d][^\s\d]{2,}\d{0,3}|\S+@\S+")
_NUMBER = re.compile(r"[A-Z]?\d[\d., -]+[A-Z]?", re.IGNORECASE)


def _key(heading: str) -> str:
    """Alike for `N.º de alumno/a` and `numero alumno`, and for `E-mail` and `email`."""
    words = plain(re.sub(r"\(a\)|/as?\b", "", re.sub(r"#$", " number", heading.lower())))
    words = re.sub(r"^(n o|no|num|nro|n) (?=\w\w)", "numero ", words)
    return re.sub(r"\b(del?|la)\b|(?<=\d) ?o\b", "", words).replace(" ", "")


_FIELDS = {
    _key(heading): (field, rank)
    for field, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(", "))
}
_SIGNS = {_key(heading): sign for sign in SIGNS for heading in sign.headings.split(", ")}


@dataclass(frozen=True)
class Columns:
    heading: Row
    positions: dict[str, int]
    rivals: list[tuple[int, int]]
    """Pairs of columns with the same heading."""
    signs: dict[int, Sign]
    """The columns that may show somebody not to be a student."""

    @property
    def telling(self) -> int:
        """How many of them say who somebody is."""
        return sum(field in self.positions for field in (*_NAMES, *IDENTIFIERS))

    @property
    def has_names(self) -> bool:
        return any(field in self.positions for field in _NAMES)

    def read(self, row: Row) -> dict[str, str]:
        return {field: " ".join(row.cell(at).split()) for field, at in self.positions.items()}


def find_heading(rows: Sequence[Row]) -> Columns | None:
    """Among the first rows, since titles may stand above it."""
    best = max(map(find_columns, rows[:_TITLE_ROWS]), key=lambda found: found.telling)
    return best if best.telling else None


def find_columns(heading: Row, body: Sequence[Row] = ()) -> Columns:
    """A column that is empty in the `body` gives way to another for the same field."""
    found: dict[str, list[tuple[bool, int, int]]] = {}
    keys = [_key(cell) if len(cell) < 60 else "" for cell in heading.cells]
    for position, key in enumerate(keys):
        if key and (known := _known(key)):
            values = [cell for row in body if (cell := row.cell(position))]
            field = _meant(key, keys, values) or known[0]
            rank = known[1] if field == known[0] else len(_FIELDS) + position
            found.setdefault(field, []).append((not values, rank, position))
    ranked = {field: sorted(places) for field, places in found.items()}
    positions = {field: places[0][2] for field, places in ranked.items()}
    if "first_name" in positions and "last_name" not in positions:  # "Nombre" is the whole name
        positions.setdefault("full_name", positions.pop("first_name"))
    elif "first_name" in positions:
        positions.pop("full_name", None)
    rivals = [(p[0][2], q[2]) for p in ranked.values() for q in p[1:] if p[0][:2] == q[:2]]
    signs = {position: _SIGNS[key] for position, key in enumerate(keys) if key in _SIGNS}
    return Columns(heading, positions, rivals, signs)


def _meant(key: str, keys: list[str], values: list[str]) -> str | None:
    """Each system has its own idea of an ID. The other headings and the values tell which."""

    def mostly(pattern: re.Pattern[str]) -> bool:
        return 2 * sum(bool(pattern.fullmatch(value)) for value in values) > len(values)

    canvas = _OF_CANVAS.intersection(keys) or keys[:3] == ["student", "id", "section"]
    if (key == "id" and canvas) or (key == "studentid" and "studentsisid" in keys):
        return "lms_id"
    if key == "userid" and "loginid" in keys:  # Canvas's files for its SIS and its groups
        return "student_id"
    if key in ("id", "displayid") and "displayid" in keys:  # Sakai's
        return "student_id" if key == "displayid" and mostly(_NUMBER) else "username"
    if key in (*_VAGUE, "studentid", "idestudiante", "idalumno") and mostly(_LOGIN):
        digitless = any(not re.search(r"\d", value) or "@" in value for value in values)
        return "username" if digitless or key in _VAGUE else None
    return None


def _known(key: str) -> tuple[str, int] | None:
    """`Correo del alumno` is read as `Correo`."""
    return _FIELDS.get(key) or _FIELDS.get(re.sub("(alumno|estudiante)$|^student", "", key))

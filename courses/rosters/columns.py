"""Which column holds what, by its heading in English or Spanish."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from courses.rosters.people import IDENTIFIERS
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
    "student name, student, students, alumno, alumna, alumnos, alumnado, estudiante, estudiantes",
    "student_id": "sis user id, id number, student id, student number, student no, sis id, "
    "numero de id, nia, niu, niub, nip, npa, numero de estudiante, numero de alumno, id de alumno, "
    "id de estudiante, numero de matricula, numero de expediente, expediente, numero de cuenta, "
    "numero de control, legajo, codigo de alumno, codigo de estudiante, matriculation number, "
    "registration number, dni, dni nie, dni pasaporte, dni nie pasaporte, nif, nif nie, nie, "
    "numero de documento, documento de identidad, documento, cedula, rut, pasaporte, "
    "numero de identificacion, identificacion, matricula, carne, carnet, identificador, id, codigo",
    "email": "correo institucional, correo electronico institucional, email institucional, "
    "correo universitario, university email, email address, direccion de correo, "
    "direccion de correo electronico, direccion email, correo electronico, email, correo, "
    "correo e, mail, student email, correo personal, email personal, personal email",
    "username": "sis login id, username, nombre de usuario, usuario, login id, login, netid",
    "section": "section, sections, seccion, group, groups, grupo, grupos",
    "role": "role, roles, rol",
    "available": "availability, disponibilidad",
    "suspended": "suspended, suspendido",
}
_NAMES = ("first_name", "last_name", "full_name")
_TITLE_ROWS = 50


def _key(heading: str) -> str:
    """Alike for `N.º de alumno/a` and `numero alumno`, and for `E-mail` and `email`."""
    words = plain(re.sub(r"\(a\)|/as?\b", "", heading.lower()))
    words = re.sub(r"^(n o|no|num|nro|n) (?=\w\w)", "numero ", words)
    return re.sub(r"\b(del?|la)\b|(?<=\d) ?o\b", "", words).replace(" ", "")


_FIELDS = {
    _key(heading): (field, rank)
    for field, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(", "))
}


@dataclass(frozen=True)
class Columns:
    heading: Row
    positions: dict[str, int]
    rivals: list[tuple[int, int]]
    """Pairs of columns with the same heading."""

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


def find_columns(heading: Row, empty: frozenset[int] = frozenset()) -> Columns:
    """An `empty` column gives way to another for the same field."""
    found: dict[str, list[tuple[bool, int, int]]] = {}
    keys = [_key(cell) if len(cell) < 60 else "" for cell in heading.cells]
    canvas = "sisloginid" in keys or "sisuserid" in keys or keys[:3] == ["student", "id", "section"]
    for position, key in enumerate(keys):
        if key and (known := _known(key)):
            field, rank = ("lms_id", 0) if canvas and key == "id" else known
            found.setdefault(field, []).append((position in empty, rank, position))
    ranked = {field: sorted(places) for field, places in found.items()}
    positions = {field: places[0][2] for field, places in ranked.items()}
    if "first_name" in positions and "last_name" not in positions:  # "Nombre" is the whole name
        positions.setdefault("full_name", positions.pop("first_name"))
    elif "first_name" in positions:
        positions.pop("full_name", None)
    rivals = [(p[0][2], q[2]) for p in ranked.values() for q in p[1:] if p[0][:2] == q[:2]]
    return Columns(heading, positions, rivals)


def _known(key: str) -> tuple[str, int] | None:
    """`Correo del alumno` is read as `Correo`."""
    return _FIELDS.get(key) or _FIELDS.get(re.sub("(alumno|estudiante)$|^student", "", key))

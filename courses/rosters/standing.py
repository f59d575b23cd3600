"""The columns that show somebody on a list to be staff, or to have left."""

import re
from dataclasses import dataclass

from courses.tables import plain


@dataclass(frozen=True)
class Sign:
    code: str
    headings: str
    values: str
    """A pattern for the cell's plain words. Whatever it does not know leaves a student in."""

    def shows(self, cell: str) -> bool:
        return bool(re.search(self.values, plain(cell)))


_STAFF = (
    r"^(?!.*(student|estudiante|alumn|learner)).*"
    r"(teach|instructor|profes+or|docente|maestr[oa]|lecturer|faculty|staff|tutor|assistant"
    r"|ayudante|grader|corrector|calificador|evaluador|gestor|manager|maintain|\badmin\b"
    r"|administra[dt]or|coordina[dt]or|observ|designer|disenador|builder|creator|creador|facilita|proctor|guest|invitado"
    r"|\bta(enrollment)?\b)"
)
_LEFT = (
    r"\b(drop(ped)?|withdr[ae]wn?|withdrawal|inactiv[eoa]|suspended|suspendid[oa]|cancell?ed"
    r"|cancelad[oa]|anulad[oa]|anulacion|retirad[oa]|retiro|baja(?! california)|abandon[oa]"
    r"|deleted|removed|eliminad[oa]|disabled|deshabilitad[oa]|unenroll?ed|desmatriculad[oa]"
    r"|deregistered|wait ?list(ed)?|lista de espera"
    r"|not? (enroll?ed|registered|current|activ[eoa]|matriculad[oa]|inscrit[oa]))\b"
    r"|^(d|w|dd|dw|wd|left)$"
)

SIGNS = (
    Sign(
        "staff",
        "role, roles, rol, role name, course role, user role, rol del curso, funcion",
        rf"{_STAFF}|^asistente",
    ),
    Sign("staff", "type, user type, enrollment type, tipo, tipo de usuario, perfil", _STAFF),
    # Moodle's file of accounts may give a role by its number, and WeBWorK's students are level 0.
    Sign("staff", "role 1", rf"{_STAFF}|^[1-4]$"),
    Sign("staff", "type 1", r"^[23]$"),
    Sign("staff", "permission, permission level", rf"{_STAFF}|^[1-9]\d*$"),
    Sign(
        "inactive",
        "status, state, enrollment status, enrolment status, enrollment state, student status, "
        "registration status, reg status, course status, estado, estatus, situacion, "
        "estado de matricula, situacion de matricula, estado de inscripcion, estado del alumno, "
        "estado del estudiante",
        _LEFT,
    ),
    Sign(
        "inactive",
        "availability, available, disponibilidad, disponible, active, is active, activo, enrolled, "
        "matriculado",
        rf"^(no?|false|falso|0|unavailable|no disponible)$|{_LEFT}",
    ),
    Sign(
        "inactive",
        "suspended, suspendido, deleted, enrol status 1, dropped, withdrawn, baja",
        r"^(yes|y|si|x|true|verdadero|1)$",
    ),
)

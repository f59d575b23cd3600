"""An archived course can be read, and not changed."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils.translation import gettext as _
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from courses.models import Course
from solver.errors import Refused

_EXEMPT = "despite_archive"


class Archived(Refused, PermissionDenied):
    """A refusal in the API, and on any page a 403 that says why."""


def require_open(course: Course) -> None:
    if course.archived:
        message = _("This course is archived. An instructor can reopen it in its settings.")
        raise Archived(message, "archived")


def guard(request: HttpRequest | Request, course: Course) -> None:
    if request.method not in SAFE_METHODS and not hasattr(request, _EXEMPT):
        require_open(course)


def exempt(request: HttpRequest | Request) -> None:
    """For what is done to old courses: copying, reopening, erasing and deleting."""
    setattr(request, _EXEMPT, True)

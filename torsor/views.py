"""The health check, and the page for a database that fails."""

import secrets
import shutil
import sys

from django.contrib.auth.decorators import login_not_required
from django.contrib.sessions.models import Session
from django.db import DatabaseError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import timezone
from django.views import defaults

from solver.jobs import broker_is_up
from solver.lanes import queue_age
from torsor.presence import database_file

_SLOW_QUEUE = 300  # seconds
_ROOM = 1_000_000  # bytes
_PROBE = 24_000  # bytes: more than a sign-in or an answer writes


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Only the database makes it a 503: with no broker or worker, students can still answer."""
    broker = "ok" if broker_is_up() else "down"
    try:
        age = queue_age()
        database = "ok" if _takes_writes() else "unwritable"
    except (DatabaseError, InterfaceError):
        database = "down"
    if database != "ok":
        return JsonResponse({"status": "down", "database": database, "broker": broker}, status=503)
    status = "ok" if broker == "ok" and age < _SLOW_QUEUE else "degraded"
    return JsonResponse({"status": status, "database": "ok", "broker": broker, "queue_age": age})


def _takes_writes() -> bool:
    """Only a real write meets a quota, or the full disk of another machine."""
    if (file := database_file()) and shutil.disk_usage(file.parent).free < _ROOM:
        return False
    key, filling = secrets.token_hex(16), secrets.token_hex(_PROBE // 2)
    try:
        Session.objects.create(pk=key, session_data=filling, expire_date=timezone.now()).delete()
    except DatabaseError:
        return False
    return True


def server_error(request: HttpRequest) -> HttpResponse:
    return _unavailable(sys.exception()) or defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django takes a session that it could not save for a bad request."""
    return _unavailable(exception) or defaults.bad_request(request, exception)


def _unavailable(error: BaseException | None) -> HttpResponse | None:
    while error and not isinstance(error, OperationalError | InterfaceError):
        error = error.__context__
    if error is None:
        return None
    return HttpResponse(render_to_string("503.html"), status=503, headers={"Retry-After": "30"})

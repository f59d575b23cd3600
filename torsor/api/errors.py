"""Every API error has one shape: `{"error": message, "code": stable code}`."""

import logging
from collections.abc import Iterator
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core import exceptions as django
from django.core.signals import got_request_exception
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponseBase, JsonResponse
from django.shortcuts import redirect
from django.urls import resolve
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from solver.errors import Refused, TorsorError

_SOON = {"Retry-After": "2"}

logger = logging.getLogger("django.request")


def handle(error: Exception, context: dict[str, Any]) -> Response:
    if isinstance(error, Refused):
        return _reply(409, str(error), error.code, _SOON if error.code == "preparing" else None)
    known = _as_api_error(error)
    if isinstance(known, exceptions.APIException) and (found := exception_handler(known, context)):
        code = getattr(known.detail, "code", "invalid")
        found.data = {"error": " ".join(_messages(known.detail)), "code": code}
        return found
    request = context["request"]._request
    logger.error("Server error: %s", request.path, exc_info=error, extra={"request": request})
    if isinstance(error, OperationalError | InterfaceError):
        return _reply(503, "The database did not answer. Try again.", "unavailable", _SOON)
    got_request_exception.send(None, request=request)
    return _reply(500, "Internal error. The server's log has the details.", "server_error")


def _as_api_error(error: Exception) -> Exception:
    match error:
        case TorsorError() | django.SuspiciousOperation():
            return exceptions.ValidationError(str(error))
        case django.ValidationError():
            by_field = hasattr(error, "error_dict")
            return exceptions.ValidationError(error.message_dict if by_field else error.messages)
        case RecursionError():
            return exceptions.ParseError("The JSON is nested too deeply.")
        case Http404():  # worded alike, so that what is hidden seems not to exist
            return exceptions.NotFound()
        case django.PermissionDenied():
            return exceptions.PermissionDenied()
    return error


def _reply(status: int, message: str, code: str, headers: Any = None) -> Response:
    return Response({"error": _encodable(message), "code": code}, status, headers=headers)


def _messages(detail: Any, field: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for key, value in detail.items():
            general = key in ("detail", "non_field_errors", django.NON_FIELD_ERRORS)
            yield from _messages(value, field if general else f"{field}.{key}".lstrip("."))
    elif isinstance(detail, list):
        for value in detail:
            yield from _messages(value, field)
    else:
        yield _encodable(f"{field}: {detail}" if field else str(detail))


def _encodable(message: str) -> str:
    """It may quote the request, and JSON can hold half a surrogate pair."""
    return message.encode(errors="replace").decode()


@csrf_exempt
@login_not_required
def no_such_route(request: HttpRequest) -> HttpResponseBase:
    if not request.path.endswith("/") and resolve(f"{request.path}/").func is not no_such_route:
        path = request.get_full_path(force_append_slash=True)
        return redirect(path, permanent=True, preserve_request=request.method != "GET")
    error = {"error": "There is no such route. /api/docs/ lists them.", "code": "not_found"}
    return JsonResponse(error, status=404)

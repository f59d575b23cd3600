"""Every API error has one shape: `{"error": message}`."""

from collections.abc import Iterator
from typing import Any

from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from solver.errors import TorsorError


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, TorsorError):
        error = exceptions.ValidationError(str(error))
    elif isinstance(error, RecursionError):
        error = exceptions.ParseError("The JSON is nested too deeply.")
    response = exception_handler(error, context)
    if response:
        response.data = {"error": " ".join(_messages(response.data))}
    return response


def _messages(detail: Any, field: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for key, value in detail.items():
            general = key in ("detail", "non_field_errors")
            yield from _messages(value, field if general else f"{field}.{key}".lstrip("."))
    elif isinstance(detail, list):
        for value in detail:
            yield from _messages(value, field)
    else:
        yield f"{field}: {detail}" if field else str(detail)

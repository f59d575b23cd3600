"""What every view of the API is built from."""

from collections.abc import Callable, Mapping
from typing import Any
from uuid import UUID

from drf_spectacular.utils import OpenApiParameter
from rest_framework import exceptions, generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.language import get_language
from solver.errors import suggest
from solver.locales import language_of

Json = dict[str, Any]
Shape = serializers.Serializer[Any]

LANG = OpenApiParameter(
    "lang", description="en, es or es-MX. By default the course's, or else Accept-Language."
)


def locale_of(request: Request) -> str:
    """Ask after the access check, which takes on the course's locale."""
    locale = request.query_params.get("lang") or get_language() or "en"
    language_of(locale)
    return locale


def token_course(request: Request) -> UUID | None:
    """The only course that the request's token may reach, if it is so limited."""
    return getattr(request.auth, "course_id", None)


def require_unlimited(request: Request) -> None:
    if token_course(request):
        raise exceptions.PermissionDenied("This token is limited to one course.", "token_limited")


class Strict(Shape):
    # A misspelt field is refused: ignoring it could leave an exam with no deadline.

    def to_internal_value(self, data: Any) -> Any:
        for name in data if isinstance(data, Mapping) else ():
            if name not in self.fields:
                shown = name[:40].encode(errors="replace").decode()
                advice = suggest(shown, self.fields)
                raise serializers.ValidationError({shown: [f"There is no such field. {advice}"]})
        return super().to_internal_value(data)


class View(generics.GenericAPIView[Any]):
    rate = "other"
    """The rate limit that it counts against: `work`, `jobs` or `other`."""

    acts_for_students = False

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        """Whoever sends `student` expects a reply that a student may see, so it is not ignored."""
        super().initial(request, *args, **kwargs)
        if "student" in request.query_params and not self.acts_for_students:
            raise exceptions.PermissionDenied("This route cannot be used for a student.")

    def body(self, shape: type[Shape], partial: bool = False) -> Json:
        return _valid(shape(data=self.request.data, partial=partial))

    def query(self, shape: type[Shape]) -> Json:
        return _valid(shape(data=self.request.query_params.dict()))

    def paged(self, rows: Any, show: Callable[[Any], Any]) -> Response:
        """`show` turns the rows of one page into JSON."""
        return self.get_paginated_response(list(show(self.paginate_queryset(rows))))


class WorkView(View):
    """A student's own work, which an instructor may do for them."""

    rate = "work"
    acts_for_students = True


def _valid(given: Shape) -> Json:
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)

"""Trying a template out before it is published."""

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import parsers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in
from bank.api.base import LANG, View, locale_of
from bank.api.jobs import JobSerializer, accepted
from bank.api.problems import TemplateSerializer
from courses.authoring.api.problems import TemplateParser
from courses.authoring.rules import NAME
from solver import jobs


class Previews(View):
    parser_classes = [parsers.JSONParser, TemplateParser]
    permission_classes = [IsInstructor]
    rate = "jobs"

    @extend_schema(
        parameters=[LANG, OpenApiParameter("derive", bool)],
        request={"application/json": TemplateSerializer, "application/yaml": str},
        responses={202: JobSerializer},
    )
    def post(self, request: Request) -> Response:
        """Solve a template's example, and publish nothing. For instructors.

        The job's result has the statement, figure and worked solution as `html`. If it fails, its
        `error` gives the line and the cause. With `derive=true`, the result also has the `template`
        with its derived steps written out.
        """
        text = self.body(TemplateSerializer)["template"]
        derive = request.query_params.get("derive", "").lower() in ("true", "1")
        arguments = {"name": NAME, "text": text, "locale": locale_of(request), "derive": derive}
        return accepted(jobs.enqueue("preview_draft", arguments, owner=signed_in(request)))

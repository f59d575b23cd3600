"""Publishing a problem, which needs marking to verify it."""

from typing import IO, Any

from drf_spectacular.utils import extend_schema
from rest_framework import parsers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in
from bank.api.base import Json, require_unlimited
from bank.api.jobs import JobSerializer, accepted
from bank.api.problems import ProblemList, TemplateSerializer
from bank.format.source import Source, read_text
from courses.authoring.rules import NAME, request_publication


class TemplateParser(parsers.BaseParser):
    """A template's file, sent as it is."""

    media_type = "application/yaml"

    def parse(self, stream: IO[bytes], media_type: Any = None, parser_context: Any = None) -> Json:
        decoded = read_text(stream)
        parser_context["view"].encoding_warning = decoded.warning()
        return {"template": decoded.text}


class Problems(ProblemList):
    parser_classes = [parsers.JSONParser, TemplateParser]
    encoding_warning: str | None = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.method == "POST":
            self.permission_classes, self.rate = [IsInstructor], "jobs"
        super().initial(request, *args, **kwargs)

    @extend_schema(
        request={"application/json": TemplateSerializer, "application/yaml": str},
        responses={202: JobSerializer},
    )
    def post(self, request: Request) -> Response:
        """Verify a template and publish it. For instructors.

        It becomes a new problem, or the next version of your own problem with that id.
        """
        require_unlimited(request)
        source = Source(self.body(TemplateSerializer)["template"], NAME)
        job = request_publication(source, signed_in(request), warning=self.encoding_warning)
        return accepted(job)

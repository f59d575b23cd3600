"""`Idempotency-Key`: a submission that is sent again gets the reply that it got the first time."""

import json
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import exceptions

from courses.coursework.api import attempts
from courses.models import Attempt
from grading.marking.marks import Typed
from solver.errors import TorsorError
from torsor.api.models import StoredReply
from torsor.api.tokens import digest

KEPT = timedelta(days=1)

_HEADER = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    description="Any text that is new for this attempt. Sent again within a day, with the same "
    "answers, it gets the first reply and changes nothing.",
)


class KeyReused(exceptions.APIException):
    status_code = 422
    default_detail = "This Idempotency-Key came with other answers before. Use a new one."
    default_code = "key_reused"


@extend_schema_view(post=extend_schema(parameters=[_HEADER]))
class Submissions(attempts.Submissions):
    def respond(self, attempt: Attempt, answers: dict[str, Typed], locale: str) -> HttpResponse:
        """Repeats are rare, so it does not look for one: a repeat fails to store its reply.

        That undoes its work, and holds for two requests at once. The sitting may have ended since
        the first, so a refusal is a reason to look too.
        """
        if not (key := self.request.META.get("HTTP_IDEMPOTENCY_KEY")):
            return super().respond(attempt, answers, locale)
        id, fingerprint = digest(f"{attempt.id} {key}"), digest(json.dumps(sorted(answers.items())))
        try:
            with transaction.atomic():
                response = super().respond(attempt, answers, locale)
                body = response.content.decode()
                StoredReply.objects.create(
                    id=id, attempt_id=attempt.id, fingerprint=fingerprint, body=body
                )
        except (IntegrityError, TorsorError):
            if not (stored := StoredReply.objects.filter(id=id).first()):
                raise
            if stored.fingerprint != fingerprint:
                raise KeyReused from None
            return HttpResponse(
                stored.body, "application/json", 201, headers={"Idempotent-Replayed": "true"}
            )
        return response


def sweep() -> None:
    # Looking first, it takes SQLite's write lock only when there is something to drop.
    if (old := StoredReply.objects.filter(created__lt=timezone.now() - KEPT)).exists():
        old.delete()

"""A course's audit trail."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import Shape, View
from courses.access import STAFF
from courses.api.access import membership
from courses.audit import ACTIONS
from courses.models import AuditEntry


class EventSerializer(serializers.ModelSerializer[AuditEntry]):
    actor = serializers.CharField(source="actor.username", read_only=True, allow_null=True)
    data = serializers.DictField(read_only=True)  # type: ignore[assignment]

    class Meta:
        model = AuditEntry
        fields = ["created", "actor", "action", "enrolment", "data"]
        read_only_fields = fields


class EventFilter(Shape):
    action = serializers.ChoiceField(list(ACTIONS), required=False)
    enrolment = serializers.UUIDField(required=False)


class History(View):
    @extend_schema(parameters=[EventFilter], responses=EventSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List who changed a mark, a time or a person, the newest first. For staff."""
        entries = membership(request, id, STAFF).course.audit_trail.select_related("actor")
        found = entries.filter(**self.query(EventFilter))
        return self.paged(found, lambda page: EventSerializer(page, many=True).data)

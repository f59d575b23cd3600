"""Appeals, and the replies to them."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View, WorkView
from courses.access import STAFF
from courses.api.access import STUDENT, membership, own_attempt
from courses.appeals import rules
from courses.models import Appeal, Enrolment


class NewAppealSerializer(Strict):
    part = serializers.CharField(max_length=40)
    reason = serializers.CharField(max_length=rules.LONGEST_REASON)


class AppealSerializer(NewAppealSerializer):
    id = serializers.UUIDField()
    enrolment = serializers.UUIDField(source="enrolment_id")
    attempt = serializers.UUIDField(source="attempt_id")
    created = serializers.DateTimeField()
    answered = serializers.DateTimeField(allow_null=True)
    status = serializers.CharField(
        help_text="`waiting`, `changed`, `upheld` (the mark stays), or `withheld` with the marks"
    )
    reply = serializers.CharField(allow_blank=True)


class AppealReplySerializer(Strict):
    reply = serializers.CharField(max_length=rules.LONGEST_REPLY)
    credit = serializers.FloatField(
        min_value=0,
        max_value=1,
        allow_null=True,
        default=None,
        help_text="The part's new share of its points. Without it, the mark stays",
    )


class AppealFilter(Shape):
    answered = serializers.BooleanField(required=False)


def _shown(appeal: Appeal, member: Enrolment) -> Json:
    return AppealSerializer(vars(appeal) | vars(rules.told(appeal, member))).data


class Appeals(WorkView):
    @extend_schema(parameters=[STUDENT, AppealFilter], responses=AppealSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List a course's appeals, those waiting first. A student sees their own."""
        member = membership(request, id)
        found = rules.visible_to(member, **self.query(AppealFilter))
        return self.paged(found, lambda page: [_shown(appeal, member) for appeal in page])


class NewAppeal(WorkView):
    @extend_schema(
        parameters=[STUDENT], request=NewAppealSerializer, responses={201: AppealSerializer}
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Appeal against the mark of a part, once it is released."""
        attempt, given = own_attempt(request, id), self.body(NewAppealSerializer)
        appeal = rules.make(attempt, **given, actor=signed_in(request))
        return Response(_shown(appeal, appeal.enrolment), status=201)


class AppealDetail(WorkView):
    @extend_schema(parameters=[STUDENT], responses=AppealSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read an appeal. The work is that of its attempt."""
        member = membership(request, get_object_or_404(Appeal, id=id).enrolment.course_id)
        return Response(_shown(get_object_or_404(rules.visible_to(member), id=id), member))


class AppealReply(View):
    @extend_schema(request=AppealReplySerializer, responses=AppealSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Answer an appeal, with a new mark or without. For staff."""
        appeal = get_object_or_404(rules.stored(), id=id)
        member = membership(request, appeal.enrolment.course_id, STAFF)
        rules.answer(appeal, **self.body(AppealReplySerializer), actor=signed_in(request))
        return Response(_shown(appeal, member))

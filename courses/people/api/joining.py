"""Links to join, the join code, and those who wait to be let in."""

from datetime import timedelta
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, View, require_unlimited
from courses.access import INSTRUCTORS
from courses.api.access import membership
from courses.models import Enrolment, JoinRequest
from courses.models.courses import new_join_code
from courses.people.api.courses import CourseSerializer, course_json
from courses.people.api.enrolments import EnrolmentSerializer, person_for
from courses.people.rules import joining, links
from courses.people.rules.enrolments import change_course

_SECRET = {"Cache-Control": "no-store"}


class LinkSerializer(Shape):
    enrolment = serializers.UUIDField()
    url = serializers.CharField(help_text="It works once, and is not shown again")
    resets_password = serializers.BooleanField(help_text="True if the place has an account")
    expires = serializers.DateTimeField()


class LinksSerializer(Shape):
    links = LinkSerializer(many=True)


class JoinRequestSerializer(serializers.ModelSerializer[JoinRequest]):
    account = serializers.CharField(source="user.username", read_only=True)
    contested = serializers.BooleanField(
        read_only=True, help_text="Another account asks for the same place, or has it"
    )

    class Meta:
        model = JoinRequest
        fields = ["id", "first_name", "last_name", "email", "student_id", "enrolment", "created"]
        fields += ["account", "contested"]


def _link(request: Request, place: Enrolment, token: str) -> Json:
    return {
        "enrolment": place.id,
        "url": links.url_of(request._request, token),
        "resets_password": place.user_id is not None,
        "expires": timezone.now() + timedelta(links.days_for(place)),
    }


class Link(View):
    @extend_schema(request=None, responses={201: LinkSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Make a person's link to join, or to choose a new password. For instructors."""
        place = person_for(request, id, INSTRUCTORS)
        if place.user_id or place.is_instructor:  # the link would open more than this course
            require_unlimited(request)
        link = _link(request, place, *links.issue([place], signed_in(request)))
        return Response(LinkSerializer(link).data, 201, headers=_SECRET)


class Links(View):
    rate = "jobs"

    @extend_schema(request=None, responses={201: LinksSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Make a link to join for each student who has no account yet. For instructors."""
        made = links.for_newcomers(membership(request, id, INSTRUCTORS).course, signed_in(request))
        found = {"links": [_link(request, place, token) for place, token in made]}
        return Response(LinksSerializer(found).data, 201, headers=_SECRET)


class JoinCode(View):
    @extend_schema(request=None, responses=CourseSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Replace the join code. Those who have joined stay. For instructors."""
        member = membership(request, id, INSTRUCTORS)
        change_course(member.course, signed_in(request), join_code=new_join_code())
        return Response(course_json(member))


class JoinRequests(View):
    @extend_schema(responses=JoinRequestSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List those who gave the code and wait to be let in. For instructors."""
        waiting = joining.waiting(membership(request, id, INSTRUCTORS).course)
        return self.paged(waiting, lambda page: JoinRequestSerializer(page, many=True).data)


class JoinRequestDetail(View):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Decline a request to join. For instructors."""
        joining.decline(_asking(request, id))
        return Response(status=204)


class Approval(View):
    @extend_schema(request=None, responses=EnrolmentSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Let them in. For instructors."""
        place = joining.approve(_asking(request, id), signed_in(request))
        return Response(EnrolmentSerializer(place).data)


def _asking(request: Request, id: UUID) -> JoinRequest:
    asking = get_object_or_404(JoinRequest, id=id)
    membership(request, asking.course_id, INSTRUCTORS)
    return asking

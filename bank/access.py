"""Who is asking, and what of the bank they may see."""

from uuid import UUID

from django.contrib.auth.decorators import permission_required
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView

from bank.models import TEACH, Problem, Variant

instructors_only = permission_required(TEACH, raise_exception=True)


def signed_in(request: HttpRequest | Request) -> User:
    """Strangers never get this far: middleware stops them on pages, and DRF in the API."""
    assert isinstance(request.user, User)
    return request.user


def visible_problem(request: HttpRequest | Request, slug: str) -> Problem:
    return get_object_or_404(Problem.objects.visible_to(signed_in(request)), slug=slug)


def visible_variant(request: HttpRequest | Request, variant_id: UUID) -> Variant:
    problems = Problem.objects.visible_to(signed_in(request))
    variants = Variant.objects.select_related("version", "solution")
    return get_object_or_404(variants, id=variant_id, version__problem__in=problems)


class IsInstructor(BasePermission):
    message = "Only instructors may do this."

    def has_permission(self, request: Request, view: APIView) -> bool:
        return request.user.has_perm(TEACH)

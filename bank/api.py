"""The API's problems, jobs and variants."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import get_language
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from bank import serializers
from bank.access import IsInstructor, signed_in, visible_problem, visible_variant
from bank.batches import request_variants
from bank.models import Problem, Variant
from solver.locales import language_of
from solver.models import Job

_LANG = OpenApiParameter("lang", description="en, es or es-MX. By default, Accept-Language.")


class _Localised(generics.GenericAPIView[Any]):
    def get_serializer_context(self) -> dict[str, Any]:
        locale = self.request.query_params.get("lang") or get_language()
        language_of(locale)
        return {"locale": locale}


@extend_schema(parameters=[_LANG])
class ProblemList(_Localised, generics.ListAPIView[Problem]):
    """The bank."""

    queryset = Problem.objects.select_related("current")
    serializer_class = serializers.ProblemSerializer

    def get_queryset(self) -> QuerySet[Problem]:
        return self.queryset.visible_to(signed_in(self.request))


class VariantBatch(APIView):
    """Draw and solve variants in a worker. Follow the job for their ids."""

    permission_classes = [IsInstructor]

    @extend_schema(request=serializers.BatchSerializer, responses={202: serializers.JobSerializer})
    def post(self, request: Request, id: str) -> Response:
        problem = visible_problem(request, id)
        batch = serializers.BatchSerializer(data=request.data)
        batch.is_valid(raise_exception=True)
        job = request_variants(problem.version, **batch.validated_data, owner=signed_in(request))
        return Response(serializers.JobSerializer(job).data, status=202)


class JobDetail(generics.RetrieveAPIView[Job]):
    """One of your own jobs."""

    permission_classes = [IsInstructor]
    serializer_class = serializers.JobSerializer
    lookup_field = "id"

    def get_queryset(self) -> QuerySet[Job]:
        return Job.objects.filter(owner=self.request.user.pk)


@extend_schema(parameters=[_LANG])
class VariantDetail(_Localised, generics.RetrieveAPIView[Variant]):
    """A variant's statement, figure, parameters and parts, with no key."""

    serializer_class = serializers.VariantSerializer

    def get_object(self) -> Variant:
        return visible_variant(self.request, self.kwargs["id"])


class VariantKey(APIView):
    """A variant's reference answers."""

    permission_classes = [IsInstructor]

    @extend_schema(responses=serializers.KeySerializer)
    def get(self, request: Request, id: UUID) -> Response:
        return Response({"answers": visible_variant(request, id).instance().answers()})

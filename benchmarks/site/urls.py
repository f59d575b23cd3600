from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from solver.models import ReferenceSolution
from torsor.urls import urlpatterns as torsor


class Bare(APIView):
    """An authenticated POST that inserts one row, and does nothing else."""

    throttle_classes = ()

    def post(self, request: Request) -> Response:
        return Response({"id": ReferenceSolution.objects.create(data=request.data).id}, status=201)


# Among the answers, since the server ranks a request by its path.
urlpatterns = [path("api/v1/attempts/bare/submissions/", Bare.as_view()), *torsor]

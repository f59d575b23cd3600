from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.views import APIView

import bank.urls
import courses.urls
import lms.urls
from courses.api import jobs
from torsor.api import errors, idempotency, reference, views

_ROUTES: dict[str, type[APIView]] = {
    **courses.urls.api_routes,
    **bank.urls.api_routes,
    **lms.urls.api_routes,
    "attempts/<uuid:id>/submissions/": idempotency.Submissions,
}
_V1 = [
    *(path(route, view.as_view()) for route, view in _ROUTES.items()),
    path("jobs/<uuid:id>/", jobs.JobDetail.as_view(), name="api-job"),
    path("jobs/<uuid:id>/files/<str:name>", jobs.JobFile.as_view(), name="api-job-file"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
]

urlpatterns = [
    path("api/v1/", include(_V1)),
    path("api/docs/", reference.page, name="api-docs"),
    re_path(r"^api/", errors.no_such_route),
    path("account/tokens/", views.tokens, name="tokens"),
]

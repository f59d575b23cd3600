from django.urls import path
from drf_spectacular.views import SpectacularAPIView

from bank import api as bank
from grading import api as grading

urlpatterns = [
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/v1/problems/", bank.ProblemList.as_view()),
    path("api/v1/problems/<slug:id>/variants/", bank.VariantBatch.as_view()),
    path("api/v1/jobs/<uuid:id>/", bank.JobDetail.as_view()),
    path("api/v1/variants/<uuid:id>/", bank.VariantDetail.as_view()),
    path("api/v1/variants/<uuid:id>/key/", bank.VariantKey.as_view()),
    path("api/v1/variants/<uuid:id>/grade/", grading.VariantGrade.as_view()),
]

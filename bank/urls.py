from django.urls import path

from bank import views
from bank.api.families import Families
from bank.api.problems import ProblemDetail, ProblemTemplate
from bank.api.variants import VariantBatch

urlpatterns = [
    path("problems/", views.problem_list, name="problems"),
    path("problems/<slug:slug>/figure.svg", views.thumbnail, name="thumbnail"),
    path("problems/<slug:slug>/solution/", views.example_solution, name="example-solution"),
    path("problems/<slug:slug>/variants/", views.batches, name="batches"),
    path("families/<slug:family>/figure.svg", views.family_figure, name="family-figure"),
    path("batches/<uuid:job_id>/", views.batch, name="batch"),
    path("variants/<uuid:variant_id>/", views.variant_solution, name="variant-solution"),
]


api_routes = {
    "families/": Families,
    "problems/<slug:id>/": ProblemDetail,
    "problems/<slug:id>/template/": ProblemTemplate,
    "problems/<slug:id>/variants/": VariantBatch,
}

from django.urls import path

from courses.authoring import views
from courses.authoring.api import previews, problems, variants

urlpatterns = [
    path("drafts/", views.drafts, name="drafts"),
    path("drafts/<uuid:draft_id>/", views.draft, name="draft"),
    path("drafts/<uuid:draft_id>/result/", views.result, name="draft-result"),
    path("problems/<slug:slug>/template/", views.problem_source, name="problem-source"),
]

api_routes = {
    "problems/": problems.Problems,
    "previews/": previews.Previews,
    "variants/<uuid:id>/": variants.VariantDetail,
    "variants/<uuid:id>/key/": variants.VariantKey,
    "variants/<uuid:id>/grade/": variants.VariantGrade,
}

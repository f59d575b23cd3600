from django.urls import path

from grading.authoring import views

urlpatterns = [
    path("drafts/", views.drafts, name="drafts"),
    path("drafts/<uuid:draft_id>/", views.draft, name="draft"),
    path("drafts/<uuid:draft_id>/result/", views.result, name="draft-result"),
    path("problems/<slug:slug>/template/", views.problem_source, name="problem-source"),
]

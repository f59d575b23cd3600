from django.urls import path

from grading.gradebook import charts, sitting, views

_COURSE = "courses/<uuid:course_id>/"
_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_COURSE + "gradebook/", views.gradebook, name="gradebook"),
    path(_COURSE + "history/", views.audit_trail, name="audit"),
    path(_ASSIGNMENT + "results/", views.results, name="results"),
    path(_ASSIGNMENT + "insight/", charts.insight_page, name="insight"),
    path("sittings/<uuid:sitting_id>/", sitting.sitting_page, name="sitting"),
]

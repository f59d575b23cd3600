from django.urls import path

from grading.gradebook import charts, exports, history, sitting, views

_COURSE = "courses/<uuid:course_id>/"
_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_COURSE + "gradebook/", views.gradebook, name="gradebook"),
    path(_COURSE + "gradebook/export/", exports.course_export, name="gradebook-export"),
    path(_COURSE + "history/", history.audit_trail, name="audit"),
    path(_ASSIGNMENT + "results/", views.results, name="results"),
    path(_ASSIGNMENT + "results/export/", exports.assignment_export, name="results-export"),
    path(_ASSIGNMENT + "results/fill-in/", exports.fill_in_page, name="fill-in"),
    path(_ASSIGNMENT + "insight/", charts.insight_page, name="insight"),
    path("sittings/<uuid:sitting_id>/", sitting.sitting_page, name="sitting"),
]

from django.urls import path

from courses.paper import api
from courses.paper.views import marking, outputs

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_ASSIGNMENT + "papers/", outputs.papers, name="papers"),
    path("problems/<slug:slug>/export/", outputs.export_problem, name="export-problem"),
    path("outputs/<uuid:job_id>/", outputs.job_page, name="paper-job"),
    path("outputs/<uuid:job_id>/<str:name>", outputs.job_file, name="paper-file"),
    path(_ASSIGNMENT + "marking/", marking.mark_papers, name="mark-papers"),
    path(_ASSIGNMENT + "marking/sheet/", marking.sheet, name="paper-sheet"),
]

api_routes = {
    "assignments/<uuid:id>/papers/": api.Papers,
    "assignments/<uuid:id>/sheet/": api.Sheet,
    "sittings/<uuid:id>/paper/": api.Paper,
    "assignments/<uuid:id>/exports/": api.AssignmentExport,
    "problems/<slug:id>/exports/": api.ProblemExport,
}

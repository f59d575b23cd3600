from django.urls import path

from grading.paper import marking_pages, output_pages

urlpatterns = [
    path("assignments/<uuid:assignment_id>/papers/", output_pages.papers, name="papers"),
    path("problems/<slug:slug>/export/", output_pages.export_problem, name="export-problem"),
    path("outputs/<uuid:job_id>/", output_pages.job_page, name="paper-job"),
    path("outputs/<uuid:job_id>/<str:name>", output_pages.job_file, name="paper-file"),
    path("assignments/<uuid:assignment_id>/marking/", marking_pages.desk, name="mark-papers"),
    path(
        "assignments/<uuid:assignment_id>/marking/sheet/", marking_pages.sheet, name="paper-sheet"
    ),
]

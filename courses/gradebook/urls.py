from django.urls import path

from courses.gradebook import api
from courses.gradebook.views import exports, tables

_COURSE = "courses/<uuid:course_id>/"
_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_COURSE + "gradebook/", tables.gradebook, name="gradebook"),
    path(_COURSE + "gradebook/export/", exports.course_export, name="gradebook-export"),
    path(_ASSIGNMENT + "results/", tables.results, name="results"),
    path(_ASSIGNMENT + "results/export/", exports.assignment_export, name="results-export"),
    path(_ASSIGNMENT + "results/fill-in/", exports.fill_in_page, name="fill-in"),
]

api_routes = {
    "courses/<uuid:id>/grades/": api.CourseGrades,
    "courses/<uuid:id>/gradebook/": api.Gradebook,
    "assignments/<uuid:id>/grades/": api.AssignmentGrades,
    "assignments/<uuid:id>/fill-in/": api.FillIn,
}

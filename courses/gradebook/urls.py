from django.urls import path

from courses.gradebook.api import gradebook, grading, outside, standing
from courses.gradebook.views import columns, exports, own, schemes, tables

_COURSE = "courses/<uuid:course_id>/"
_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_COURSE + "gradebook/", tables.gradebook, name="gradebook"),
    path(_COURSE + "gradebook/export/", exports.course_export, name="gradebook-export"),
    path(_ASSIGNMENT + "results/", tables.results, name="results"),
    path(_ASSIGNMENT + "results/export/", exports.assignment_export, name="results-export"),
    path(_ASSIGNMENT + "results/fill-in/", exports.fill_in_page, name="fill-in"),
    path(_ASSIGNMENT + "items/<int:item_id>/counting/", tables.counting, name="item-counting"),
    path(_COURSE + "gradebook/fill-in/", exports.fill_in_final, name="fill-in-final"),
    path(_COURSE + "gradebook/grading/", schemes.grading, name="grading"),
    path(_COURSE + "gradebook/columns/new/", columns.new, name="column-new"),
    path("columns/<uuid:column_id>/", columns.marks, name="column"),
    path("columns/<uuid:column_id>/settings/", columns.settings, name="column-settings"),
    path(_COURSE + "grades/", own.grades, name="own-grades"),
]

api_routes = {
    "courses/<uuid:id>/grades/": gradebook.CourseGrades,
    "courses/<uuid:id>/gradebook/": gradebook.Gradebook,
    "assignments/<uuid:id>/grades/": gradebook.AssignmentGrades,
    "assignments/<uuid:id>/fill-in/": gradebook.FillIn,
    "courses/<uuid:id>/fill-in/": gradebook.FillInFinal,
    "courses/<uuid:id>/grading/": grading.Grading,
    "courses/<uuid:id>/categories/": grading.Categories,
    "categories/<int:id>/": grading.CategoryDetail,
    "courses/<uuid:id>/columns/": outside.Columns,
    "columns/<uuid:id>/": outside.ColumnDetail,
    "columns/<uuid:id>/marks/": outside.ColumnMarks,
    "columns/<uuid:id>/import/": outside.ColumnImport,
    "courses/<uuid:id>/standing/": standing.OwnStanding,
}

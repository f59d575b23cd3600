from django.urls import path

from courses.lifecycle import api, views

_COURSE = "courses/<uuid:course_id>/"
_PERSON = _COURSE + "people/<uuid:enrolment_id>/"

urlpatterns = [
    path(_COURSE + "copy/", views.copy_course, name="course-copy"),
    path(_COURSE + "archive/", views.archive_course, name="course-archive"),
    path(_COURSE + "delete/", views.delete_course, name="course-delete"),
    path(_PERSON + "export/", views.export_person, name="person-export"),
    path(_PERSON + "erase/", views.erase_person, name="person-erase"),
    path("assignments/<uuid:assignment_id>/copy/", views.copy_assignment, name="assignment-copy"),
    path(
        "assignments/<uuid:assignment_id>/delete/",
        views.delete_assignment,
        name="assignment-delete",
    ),
]

api_routes = {
    "courses/<uuid:id>/copy/": api.CourseCopy,
    "courses/<uuid:id>/archive/": api.Archive,
    "courses/<uuid:id>/delete/": api.Deletion,
    "enrolments/<uuid:id>/export/": api.PersonalData,
    "enrolments/<uuid:id>/erase/": api.Erasure,
    "assignments/<uuid:id>/copy/": api.AssignmentCopy,
    "assignments/<uuid:id>/delete/": api.AssignmentDeletion,
}

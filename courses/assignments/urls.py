from django.urls import path

from courses.assignments import views
from courses.assignments.api import assignments as api
from courses.assignments.api import items as items_api

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path("courses/<uuid:course_id>/assignments/new/", views.new, name="assignment-new"),
    path(_ASSIGNMENT, views.assignment, name="assignment"),
    path(_ASSIGNMENT + "rules/", views.rules, name="assignment-rules"),
    path(_ASSIGNMENT + "browse/", views.browse, name="assignment-browse"),
    path(_ASSIGNMENT + "preview/", views.preview, name="assignment-preview"),
    path(_ASSIGNMENT + "change/", views.change, name="assignment-change"),
    path(_ASSIGNMENT + "items/<int:item_id>/", views.item, name="item"),
]

api_routes = {
    "courses/<uuid:id>/assignments/": api.Assignments,
    "assignments/<uuid:id>/": api.AssignmentDetail,
    "assignments/<uuid:id>/publish/": api.Publish,
    "assignments/<uuid:id>/withdraw/": api.Withdraw,
    "assignments/<uuid:id>/private-copies/": api.PrivateCopies,
    "assignments/<uuid:id>/preview/": items_api.Preview,
    "assignments/<uuid:id>/items/": items_api.Items,
    "items/<int:id>/": items_api.ItemDetail,
}

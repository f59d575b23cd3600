from django.urls import path

from courses.regrading import api, views

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_ASSIGNMENT + "regrades/", views.regrades, name="regrades"),
    path(_ASSIGNMENT + "regrades/<uuid:regrade_id>/", views.regrade, name="regrade"),
]

api_routes = {
    "assignments/<uuid:id>/regrades/": api.Regrades,
    "regrades/<uuid:id>/apply/": api.Apply,
}

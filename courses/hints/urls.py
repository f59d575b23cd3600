from django.urls import path

from courses.hints import api, views

urlpatterns = [
    path("attempts/<uuid:attempt_id>/hints/", views.hint, name="hint"),
    path("attempts/<uuid:attempt_id>/solution/", views.solution, name="give-up"),
]

api_routes = {
    "attempts/<uuid:id>/hints/": api.Hints,
    "attempts/<uuid:id>/solution/": api.Solution,
}

from django.urls import path

from courses.history import api, views

urlpatterns = [
    path("courses/<uuid:course_id>/history/", views.audit_trail, name="audit"),
]

api_routes = {
    "courses/<uuid:id>/history/": api.History,
}

from django.urls import path

from courses.starter import api, views

urlpatterns = [
    path("courses/starter/", views.new, name="starter-new"),
    path("courses/<uuid:course_id>/starter/", views.fill, name="starter"),
]

api_routes = {"courses/<uuid:id>/starter/": api.Starter}

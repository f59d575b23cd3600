from django.urls import path

from courses.schedule import api, views

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"

urlpatterns = [
    path(_ASSIGNMENT + "arrange/", views.arrange, name="assignment-arrange"),
    path(_ASSIGNMENT + "dates/", views.dates, name="assignment-dates"),
]

api_routes = {
    "assignments/<uuid:id>/group-dates/": api.GroupDates,
    "assignments/<uuid:id>/extensions/": api.Extensions,
}

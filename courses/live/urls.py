from django.urls import path

from courses.live import api, views

urlpatterns = [
    path("assignments/<uuid:assignment_id>/live/", views.page, name="live"),
    path("assignments/<uuid:assignment_id>/live/states/", views.states, name="live-states"),
]

api_routes = {
    "assignments/<uuid:id>/live/": api.Seats,
    "assignments/<uuid:id>/minutes/": api.Minutes,
    "assignments/<uuid:id>/notices/": api.Notices,
    "assignments/<uuid:id>/notices/<slug:notice>/": api.NoticeDetail,
}

from django.urls import path

from courses.appeals import api, views

urlpatterns = [
    path("courses/<uuid:course_id>/appeals/", views.appeals, name="appeals"),
    path("attempts/<uuid:attempt_id>/appeal/<str:part>/", views.new, name="appeal-new"),
    path("appeals/<uuid:appeal_id>/", views.reply, name="appeal"),
]

api_routes = {
    "courses/<uuid:id>/appeals/": api.Appeals,
    "attempts/<uuid:id>/appeals/": api.NewAppeal,
    "appeals/<uuid:id>/": api.AppealDetail,
    "appeals/<uuid:id>/reply/": api.AppealReply,
}

from django.urls import path

from grading.regrading import views

_REGRADES = "assignments/<uuid:assignment_id>/regrades/"

urlpatterns = [
    path(_REGRADES, views.regrades, name="regrades"),
    path(_REGRADES + "<uuid:regrade_id>/", views.regrade, name="regrade"),
]

from django.urls import path

from courses.insight import views

urlpatterns = [
    path("assignments/<uuid:assignment_id>/insight/", views.insight_page, name="insight"),
]

from django.urls import path

from courses.insight import api, views

urlpatterns = [
    path("assignments/<uuid:assignment_id>/insight/", views.insight_page, name="insight"),
]

api_routes = {"assignments/<uuid:id>/insight/": api.AssignmentInsight}

from django.urls import path

from courses.review import views

urlpatterns = [
    path("sittings/<uuid:sitting_id>/", views.sitting_page, name="sitting"),
]

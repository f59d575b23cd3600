from django.urls import path

from torsor.manual import views

urlpatterns = [
    path("", views.page, name="manual"),
    path("images/<str:file>", views.image, name="manual-image"),
    path("<slug:name>/", views.page, name="manual-page"),
]

from django.urls import include, path

urlpatterns = [
    path("", include(f"grading.{area}.urls"))
    for area in ("pages", "people", "gradebook", "regrading", "paper", "authoring")
]

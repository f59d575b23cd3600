from django.urls import path

from courses.cancelling import api, views

urlpatterns = [path("jobs/<uuid:job_id>/cancel/", views.cancel_job, name="cancel-job")]

api_routes = {"jobs/<uuid:id>/cancel/": api.Cancel}

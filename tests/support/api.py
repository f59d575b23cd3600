"""Calling the API with a real token."""

from rest_framework.test import APIClient

from tests.support.courses import run_jobs
from torsor.api.tokens import issue_token


class Api:
    def __init__(self, user, **limits):
        self.client = APIClient(headers={"Authorization": f"Token {issue_token(user, **limits)}"})

    def send(self, method, path, body=None, **more):
        return getattr(self.client, method)(f"/api/v1/{path}", body, **more)

    def __call__(self, method, path, body=None, **more):
        """The JSON of a request that must succeed."""
        response = self.send(method, path, body, **more)
        assert response.status_code < 300, response.content
        return response.json() if response.content else None

    def refusal(self, method, path, body=None, **more):
        response = self.send(method, path, body, **more)
        assert response.json().keys() == {"error", "code"}
        return response.status_code, response.json()["code"]

    def done(self, job_id):
        run_jobs()
        job = self("get", f"jobs/{job_id}/")
        assert job["status"] == "done", job
        return job

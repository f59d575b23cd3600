"""Courses and their people, by the API."""

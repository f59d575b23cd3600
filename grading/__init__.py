"""Reads an answer, judges it and marks a problem. It knows no course."""

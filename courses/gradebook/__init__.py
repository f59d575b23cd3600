"""Scores, and their exports."""

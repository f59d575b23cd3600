"""Scores, marks from elsewhere and final grades, and their exports."""

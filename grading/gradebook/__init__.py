"""Scores, their exports, and what they say about the class."""

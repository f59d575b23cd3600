"""Exams sat on paper."""

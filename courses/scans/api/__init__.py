"""Scanned exams, as JSON."""

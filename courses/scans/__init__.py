"""Scanned exams: sorting their pages, marking them by part, and returning them."""

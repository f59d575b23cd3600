"""Exams on paper, from printing to marking, and files for an LMS's own quiz tool."""

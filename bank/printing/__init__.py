"""Exams on paper: the papers, their keys and their worked solutions, set by Typst."""

"""Courses: their people, their coursework and its grades. Each feature is a folder."""

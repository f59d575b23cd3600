"""The pages of a course's settings and people."""

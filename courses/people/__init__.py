"""A course's settings and people."""

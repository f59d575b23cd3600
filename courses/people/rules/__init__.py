"""Who has a place in a course, and how they get it."""

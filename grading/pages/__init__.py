"""The pages of courses, assignments and attempts."""

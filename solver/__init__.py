"""Units, expressions, mechanics, and the jobs that compute reference solutions."""

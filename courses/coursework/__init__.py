"""A student's work: sitting an assignment, answering, and practice."""

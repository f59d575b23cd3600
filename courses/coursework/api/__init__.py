"""A student's work, by the API."""

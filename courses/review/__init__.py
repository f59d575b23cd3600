"""One student's work as their instructor sees it."""

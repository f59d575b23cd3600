"""Reading a course's audit trail."""

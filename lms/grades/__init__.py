"""Sends scores to the gradebook of an LMS, reads its grades back and compares the two."""

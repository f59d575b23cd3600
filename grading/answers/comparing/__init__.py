"""Decides whether what was read is the key, and if not, what went wrong."""

"""Setting work."""

"""The gradebook as JSON."""

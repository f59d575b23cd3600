"""The gradebook as rows, and as files."""

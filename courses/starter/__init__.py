"""A whole term of work from the built-in bank, for an instructor to edit."""

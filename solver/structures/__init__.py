"""The `structure:` block of a template, and the results that expressions read from it."""

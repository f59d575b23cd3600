"""The API's problems, families, variants and jobs, and the base of all its views."""

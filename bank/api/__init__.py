"""The API's problems and variants, and the base of all its views."""

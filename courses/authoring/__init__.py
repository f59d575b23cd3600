"""Writing problems in the browser."""

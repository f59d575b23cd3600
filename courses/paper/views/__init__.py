"""The pages that print, export and mark papers."""

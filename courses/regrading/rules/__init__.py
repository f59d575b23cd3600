"""What a regrade marks with, and how work is marked again."""

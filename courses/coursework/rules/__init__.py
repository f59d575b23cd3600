"""When a student may work, what counts, and what they may see of it."""

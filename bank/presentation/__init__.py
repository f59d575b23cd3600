"""A variant as people read it, in one form for screen, paper and terminal."""

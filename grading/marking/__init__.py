"""Marks the answers to a whole problem: a pure function of variant, text and locale."""

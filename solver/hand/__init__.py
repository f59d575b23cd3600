"""Solves a structure as a student would, and writes the working down as steps."""

"""Reads a drawn diagram, and compares it with a curve."""

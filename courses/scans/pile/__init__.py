"""Reads a pile of scanned pages. It knows no course, and imports no Django."""

"""Printing papers, and entering their answers."""

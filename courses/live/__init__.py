"""Watching an exam while it is sat."""

"""Torsor: a problem bank and auto-grader for strength of materials."""

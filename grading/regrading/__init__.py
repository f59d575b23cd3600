"""Marking an assignment again."""

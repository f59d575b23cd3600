"""Copying, deleting, exporting and erasing whatever `holdings` finds, and its traces elsewhere."""

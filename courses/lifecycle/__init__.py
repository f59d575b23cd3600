"""From one year to the next: copying, archiving and deleting courses, and erasing people."""

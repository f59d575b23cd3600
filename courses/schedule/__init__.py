"""When students have each piece of work: its place, dates by group, and extensions."""

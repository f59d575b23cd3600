"""Problem templates, their versions and variants, and how they are shown."""

"""The template format: from an author's YAML to checked, typed objects."""

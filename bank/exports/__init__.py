"""Variants as files for an LMS's own quiz tool."""

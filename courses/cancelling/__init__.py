"""Stopping a job that somebody started."""

"""The real server with one more route, the baseline, and a light client to load it."""

"""Drafting tools: plane geometry, lettering and the canvas. Nothing here knows mechanics."""

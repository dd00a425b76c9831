"""Tracing a room from a picture of its floor plan."""

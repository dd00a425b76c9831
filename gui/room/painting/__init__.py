"""Paints a room, for the screen and for paper alike."""

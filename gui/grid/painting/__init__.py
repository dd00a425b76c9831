"""Paints a grid, for the screen and for paper alike."""

"""Paints a roster, for the screen and for paper alike."""

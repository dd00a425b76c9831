"""Paints a schedule, for the screen and for paper alike."""

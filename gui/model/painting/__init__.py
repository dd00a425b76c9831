"""Paints a model, for the screen and for paper alike."""

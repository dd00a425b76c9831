"""Hints, ratings, the generator, the setter's tools and booklets, added to the grid view."""

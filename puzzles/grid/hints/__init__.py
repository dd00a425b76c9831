"""Solving a grid as a person would: hints, solution paths and ratings."""

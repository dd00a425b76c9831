"""Solving a grid: the choice of model, and local search for large latin squares."""

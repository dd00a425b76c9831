"""Algorithms side by side: on one problem, or on random latin squares of every fill."""

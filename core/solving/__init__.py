"""Chooses between our searches and CP-SAT, and runs long work in other processes."""

"""The textbook algorithms, on a network of constraints that are consulted one at a time."""

"""Search algorithms, their heuristics, and the one entry point that chooses among them."""

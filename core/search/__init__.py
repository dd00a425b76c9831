"""Our own search algorithms and their heuristics."""

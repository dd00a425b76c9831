"""Making puzzles: the generator, and tools for people who set them by hand."""

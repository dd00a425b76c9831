"""Makes ``dist/gridwright``, which runs with no Python, and an archive of it."""

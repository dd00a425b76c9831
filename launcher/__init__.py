"""What run.py does: install the dependencies, compile the engine, and start the program.

Only ``builder``, ``bundle`` and ``compiler`` may need more than the standard library.
"""

"""The techniques, and the structures that they search. Compiled in the real build."""

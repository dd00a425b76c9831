"""The same model handed to OR-Tools CP-SAT. Never import this where Qt is loaded."""

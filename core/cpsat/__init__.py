"""The same model handed to OR-Tools CP-SAT. Where Qt is loaded, import only ``errors``."""

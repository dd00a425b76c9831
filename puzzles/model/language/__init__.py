"""The MiniZinc subset: its grammar, its values and their evaluation."""

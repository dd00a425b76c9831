"""Has MiniZinc's own compiler flatten the models that our reader cannot."""

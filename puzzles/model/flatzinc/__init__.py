"""FlatZinc, the language in which MiniZinc's compiler hands a model to a solver."""

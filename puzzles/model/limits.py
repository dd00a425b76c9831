"""Limits on a model, set well above real use. The manual's page on the language lists them."""

CHARACTERS = 2_000_000
NESTING = 100
VARIABLES = 100_000
CONSTRAINTS = 100_000
ARRAY_ITEMS = 1_000_000
STEPS = 1_000_000
"""Values taken by generators, calls of the model's own functions, and items of arrays made."""
INTEGER = 2**63 - 1
"""Of a parameter, as in MiniZinc."""
VALUE = 10**15
"""Of a variable or a term. It leaves CP-SAT room to add them up in 64 bits."""
UNBOUNDED = 2**31 - 2
"""The reach of a ``var int`` that is given no domain, as in Gecode."""

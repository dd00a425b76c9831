"""Limits on a model, set well above real use. The manual's page on the language lists them."""

from ...core import Model, Solution

CHARACTERS = 2_000_000
NESTING = 100
VARIABLES = 100_000
CONSTRAINTS = 100_000
ARRAY_ITEMS = 1_000_000
STEPS = 1_000_000
"""Values taken by generators, calls of the model's own functions, and items of arrays made."""
COMPILED_CONSTRAINTS = 300_000
"""Of a model that MiniZinc's compiler is given, and likewise of its variables."""
COMPILED_STEPS = 5_000_000
FLATZINC_BYTES = 512 << 20
"""Of what the compiler writes, most of which says where each constraint came from."""
COMPILER_SECONDS = 120
INCLUDES = 200
INTEGER = 2**63 - 1
"""Of a parameter, as in MiniZinc."""
VALUE = 10**15
"""Of a variable or a term. It leaves CP-SAT room to add them up in 64 bits."""
UNBOUNDED = 2**31 - 2
"""The reach of a ``var int`` that is given no domain, as in Gecode."""


def presses_on_the_reach(model: Model, best: Solution) -> bool:
    """Whether an optimum may be an artefact of the reach of a ``var int``."""
    open_ended = (v for v in model.variables if UNBOUNDED in (v.domain.max, -v.domain.min))
    return any(abs(best[variable]) > UNBOUNDED // 2 for variable in open_ended)

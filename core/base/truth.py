"""Tells why Python is asking for the truth of a constraint.

``x in variables`` and ``x == 1 or y == 2`` both ask for the truth of a comparison. The first must
be answered, and the second would silently drop half of a constraint. Python makes the same call
for both, so the only sign is the instruction that the caller is running.
"""

import sys
from dis import opmap
from types import CodeType, FrameType

_SHORT_CIRCUITS = {opmap.get(name) for name in ("JUMP_IF_TRUE_OR_POP", "JUMP_IF_FALSE_OR_POP")}


def instruction() -> tuple[CodeType, int]:
    """Where the caller is. A container compares and tests within one instruction."""
    frame = _caller()
    return frame.f_code, frame.f_lasti


def asked_by_and_or() -> bool:
    """Whether the value that is tested is an operand of ``and`` or ``or``, and may be returned."""
    code, at = instruction()
    if sys.version_info < (3, 12):
        return code.co_code[at] in _SHORT_CIRCUITS
    return code.co_code[at - 2] == opmap["COPY"]


def no_truth(constraint: str) -> TypeError:
    return TypeError(
        f"“{constraint}” is a constraint, and has no truth until it is solved. Write &, | and ~"
        " for and, or and not, as in (x == 1) | (y == 2), and minimum() and maximum() for min()"
        " and max()."
    )


def _caller() -> FrameType:
    frame = sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return frame

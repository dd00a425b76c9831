"""What the output items of a model make of a solution."""

from __future__ import annotations

from ...core import Control
from ..files.errors import InputError
from .document import ModelText
from .formulation import tried
from .pace import Pace
from .reading import program_of


def output_of(solution: ModelText, control: Control) -> str | InputError:
    """``solution`` has a value for every variable. This is also a worker's task."""
    pace = Pace(control)
    try:
        if program_of(solution, pace).is_compiled:
            return _by_compiler(solution, pace)
        return _by_reader(solution, pace)
    except InputError as error:
        return error


def _by_reader(solution: ModelText, pace: Pace) -> str:
    from .compiler.running import executable
    from .flatten.output import output_text

    known = {variable.name: value for variable, value in tried(solution).items()}
    try:
        return output_text(solution, known, pace)
    except InputError as error:
        if executable() is None:
            raise
        try:
            return _by_compiler(solution, pace)
        except InputError:
            raise error from None


def _by_compiler(solution: ModelText, pace: Pace) -> str:
    from .compiler.formulation import CompiledProgram, compile_program

    program, values = program_of(solution), dict(solution.values)
    cells = {name: values[v.name] for name, v in program.cells.items() if v.name in values}
    compiled = program if isinstance(program, CompiledProgram) else compile_program(solution, pace)
    return compiled.output(cells, pace)

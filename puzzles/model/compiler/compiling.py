"""Compiles a model to FlatZinc, and words the compiler's complaints."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from ...files.errors import InputError, quoted
from .. import limits
from ..language.syntax import FinalError, Text
from ..pace import Pace
from . import configuration, library
from .running import Run, run
from .sources import FILE, Sources

# With -g, a constraint that narrows a domain stays a constraint, and so can be given as a reason.
_OPTIONS = ("-c", "-g", "--keep-paths", "--json-stream", "--solver", "./solver.msc")
_LONGEST_MESSAGE = 300


class Compiled(NamedTuple):
    flatzinc: str
    output: str
    """What turns a solution of the FlatZinc into the text of the model's output items."""
    failure: tuple[int, int] | None
    """Where the compiler found that there is no solution: a text's number, and an offset."""


def compile_model(sources: Sources, pace: Pace) -> Compiled:
    """Raises ``InputError``, which is a ``FinalError`` if the fault is not the model's."""
    try:
        return _compile(sources, pace, with_globals=False)
    except InputError as error:
        # Our own reader knows the global constraints without an include.
        if "no function or predicate with name" not in error.cause:
            raise
    return _compile(sources, pace, with_globals=True)


def output_text(compiled: Compiled, solution: str, pace: Pace) -> str:
    """The output items, given a solution as a FlatZinc solver prints it."""
    with TemporaryDirectory(prefix="gridwright-", ignore_cleanup_errors=True) as name:
        # MiniZinc 2.6 can write a function twice, and then refuses to read that.
        items = "\n".join(dict.fromkeys(compiled.output.split("\n")))
        Path(name, "model.ozn").write_text(items, encoding="utf-8")
        done = run(["--ozn-file", "model.ozn", "--json-stream"], Path(name), pace, solution)
    for message in _messages(done):
        if message.get("type") == "error":
            raise InputError(_cause(message))
        if message.get("type") == "solution":
            return str(message.get("output", {}).get("raw", ""))
    raise _breakdown(done)


def _compile(sources: Sources, pace: Pace, *, with_globals: bool) -> Compiled:
    with TemporaryDirectory(prefix="gridwright-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        solver = configuration.solver([sys.executable], library.FOLDER)
        # MiniZinc would prefer a registered solver of the same id, whose library may be older.
        solver["id"] = "org.gridwright.flattening"
        (folder / "solver.msc").write_text(json.dumps(solver, ensure_ascii=False), encoding="utf-8")
        files = sources.write(folder, with_globals=with_globals)
        # Its own limit ends it if this process is killed.
        patience = ["--time-limit", str(1000 * (limits.COMPILER_SECONDS + 5))]
        flat, output = folder / "model.fzn", folder / "model.ozn"
        done = run(
            [*_OPTIONS, *patience, "--fzn", flat.name, "--ozn", output.name, *files], folder, pace
        )
        messages = list(_messages(done))
        for message in messages:
            if message.get("type") == "error":
                raise _error(message, sources)
        if done.status or not flat.exists() or not output.exists():
            raise _breakdown(done)
        if flat.stat().st_size > limits.FLATZINC_BYTES:
            most = limits.FLATZINC_BYTES >> 20
            raise FinalError(f"the model is too large: its FlatZinc may be {most} MB at most")
        failures = (each for each in messages if "inconsistency" in str(each.get("message")))
        failure = next((_place(each, sources) or (0, 0) for each in failures), None)
        texts = [path.read_text("utf-8", errors="replace") for path in (flat, output)]
        return Compiled(texts[0], texts[1], failure)


def _messages(done: Run) -> Iterator[dict[str, Any]]:
    for line in done.output.splitlines():
        try:
            message = json.loads(line, strict=False)
        except ValueError:
            continue
        if isinstance(message, dict):
            yield message


def _place(message: dict[str, Any], sources: Sources) -> tuple[int, int] | None:
    """The innermost place that is in a text of the user's."""
    for frame in (message, *reversed(message.get("stack", ()))):
        location = frame.get("location", {})
        if (found := FILE.search(location.get("filename", ""))) and not frame.get("isCompIter"):
            text: Text = sources.texts[int(found[1])]
            return int(found[1]), text.offset_of(location["firstLine"], location["firstColumn"])
    return None


def _cause(message: dict[str, Any]) -> str:
    what = str(message.get("what", "error"))
    words = str(message.get("message") or what).split("\nCannot use")[0]
    words = re.sub(r"`([^`']*)'", r"“\1”", " ".join(words.split())).removesuffix(".")
    if what == "assertion failed":
        words = f"an assertion fails: {words}"
    return f"MiniZinc says: {words[:_LONGEST_MESSAGE]}"


def _error(message: dict[str, Any], sources: Sources) -> InputError:
    cause, place = _cause(message), _place(message, sources)
    return sources.texts[place[0]].error(cause, place[1]) if place else InputError(cause)


def _breakdown(done: Run) -> InputError:
    lines = [line.strip() for line in (done.complaints or done.output).splitlines() if line.strip()]
    errors = [line for line in lines if "error" in line.lower()] or lines
    said = f": {quoted(errors[0], _LONGEST_MESSAGE)}" if errors else ""
    if done.status < 0:
        return FinalError(f"minizinc crashed, with signal {-done.status}{said}")
    how = f"failed, with status {done.status}" if done.status else "wrote nothing"
    return FinalError(f"minizinc {how}{said}")

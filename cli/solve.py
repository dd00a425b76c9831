"""``gridwright solve``."""

from __future__ import annotations

import argparse
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from ..core import Algorithm, Clash, Control, Options, Status
from ..core.base.english import counted
from ..puzzles import Answer, Document, InputError, find_clash, solve
from ..puzzles.kind import CLASH_SECONDS
from ..puzzles.registry import kind_of
from . import common
from .common import Exit

SUMMARY = "Find solutions, or the rules that clash."

_QUICK_CLASH_SECONDS = 0.1
_MOST_JOBS_ON_WINDOWS = 61
"""ProcessPoolExecutor refuses more there."""
_SOLUTIONS_SHOWN = 10
_EXITS = {Status.UNSATISFIABLE: Exit.BROKEN, Status.UNKNOWN: Exit.UNKNOWN}


class _Outcome(NamedTuple):
    answer: Answer[Document]
    clash: Clash | None
    seconds: float
    interrupted: bool


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_json(parser)
    add = parser.add_argument
    whole = common.whole_number
    add("--count", type=whole(0), default=1, metavar="N", help="solutions to find; 0 for all")
    add("--algorithm", choices=[each.value for each in Algorithm], default="auto")
    add("--time-limit", type=common.seconds, metavar="SECONDS", help="for each problem")
    add("--seed", type=int, default=0, metavar="N")
    add("--jobs", type=whole(1), default=1, metavar="N", help="processes to share the problems")
    add("--why", action="store_true", help="take up to the time limit to make a clash minimal")
    add("-o", "--output", type=Path, metavar="OUT", help="write the solved problems here")


def run(arguments: argparse.Namespace) -> int:
    reading = Control(arguments.time_limit)
    documents = common.read_input(arguments, reading)
    if arguments.time_limit is not None and [each.kind for each in documents] == ["model"]:
        arguments.time_limit = reading.remaining()
    output: Path | None = arguments.output
    if output:
        common.require_writable(documents[0], output)
    options = Options(
        algorithm=Algorithm(arguments.algorithm),
        count=arguments.count,
        keep=1 if arguments.json else _SOLUTIONS_SHOWN,
        time_limit=arguments.time_limit,
        seed=arguments.seed,
    )
    status = Exit.OK
    solved: list[Document | None] = []
    for outcome in _each(partial(_solve_one, options, arguments.why), documents, arguments.jobs):
        document = documents[len(solved)]
        solved.append(outcome.answer.solution)
        if arguments.json:
            print(common.json_line(_fields(document, outcome)), flush=True)
        else:
            print(
                common.heading(document, len(solved), len(documents)) + _text(outcome), flush=True
            )
        status = max(status, _EXITS.get(outcome.answer.status, Exit.OK))
        if outcome.interrupted:
            common.complain("stopped")
            status = status if len(solved) == len(documents) else Exit.UNKNOWN
            solved += [None] * (len(documents) - len(solved))
            break
    if output and any(solved):
        pairs = zip(solved, documents, strict=True)
        common.write_output([solution or document for solution, document in pairs], output)
    elif output:
        common.complain(f"nothing was solved, so {output} was not written")
    return status


def _each(
    task: Callable[[Document], _Outcome], documents: Sequence[Document], jobs: int
) -> Iterator[_Outcome]:
    jobs = min(jobs, len(documents))
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_JOBS_ON_WINDOWS)
    if jobs == 1:
        yield from map(task, documents)
        return
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    from ..core.solving.worker import follow_parent

    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), follow_parent)
    try:
        yield from pool.map(task, documents, chunksize=1 + len(documents) // (jobs * 20))
    except BrokenProcessPool:
        raise InputError("a solver's process ended unexpectedly") from None
    finally:
        for process in multiprocessing.active_children():
            process.kill()
        pool.shutdown(cancel_futures=True)


def _solve_one(options: Options, why: bool, document: Document) -> _Outcome:
    started = perf_counter()
    clash = None
    with _catching_ctrl_c() as pressed:
        answer = solve(document, options, Control(cancelled=pressed))
        elapsed = perf_counter() - started
        if answer.status is Status.UNSATISFIABLE:
            patience = options.time_limit if why else _quick_clash_seconds(document)
            clash = find_clash(document, Control(patience, pressed))
    return _Outcome(answer, clash, elapsed, pressed())


def _quick_clash_seconds(document: Document) -> float:
    """The clash of a model that MiniZinc flattened takes a few more runs of its compiler."""
    if document.kind != "model":
        return _QUICK_CLASH_SECONDS
    from ..puzzles.model.document import ModelText
    from ..puzzles.model.reading import program_of

    is_compiled = isinstance(document, ModelText) and program_of(document).is_compiled
    return CLASH_SECONDS if is_compiled else _QUICK_CLASH_SECONDS


@contextmanager
def _catching_ctrl_c() -> Iterator[Callable[[], bool]]:
    """The first Ctrl+C only stops the search, so that its best answer so far is not lost."""
    pressed = threading.Event()
    usual = signal.getsignal(signal.SIGINT)
    if not callable(usual) or threading.current_thread() is not threading.main_thread():
        yield pressed.is_set
        return

    def note(*_: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, note)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, usual)


def _fields(document: Document, outcome: _Outcome) -> dict[str, object]:
    answer, clash = outcome.answer, outcome.clash
    return {
        "kind": document.kind,
        "status": answer.status.value,
        "solutions": answer.count,
        "exhausted": answer.exhausted,
        "solution": answer.solution and kind_of(document).solution_json(answer.solution),
        "objective": answer.objective,
        "bound": answer.bound,
        "clash": clash and [rule.text for rule in clash.rules],
        "clash_minimal": clash and clash.minimal,
        "seconds": round(outcome.seconds, 6),
        "nodes": answer.effort.nodes,
        "checks": answer.effort.checks,
        "failures": answer.effort.failures,
    }


def _text(outcome: _Outcome) -> str:
    answer, clash = outcome.answer, outcome.clash
    effort = f"({counted(answer.effort.nodes, 'node')}, {outcome.seconds:.3f} s)"
    lines = [f"{_verdict(answer)} {effort}"]
    first = answer.solution
    if answer.count > 1 and first is not None and (caveat := kind_of(first).unchecked(first)):
        lines.append(f"But {caveat}.")
    lines += [f"{kind_of(each).solution_text(each)}\n" for each in answer.solutions]
    if answer.count > len(answer.solutions):
        lines.append(f"and {answer.count - len(answer.solutions):,} more")
    if clash and clash.rules:
        lines += ["These cannot all hold:", *(f"  {rule.text}" for rule in clash.rules)]
        if not clash.minimal:
            lines.append("Fewer may be enough; --why looks for longer.")
    return "\n".join(lines)


def _verdict(answer: Answer[Document]) -> str:
    if answer.status is Status.UNSATISFIABLE:
        return "No solution"
    if answer.status is Status.UNKNOWN:
        return "Stopped without an answer"
    if answer.status is Status.OPTIMAL:
        return f"Optimal: {answer.objective}"
    if answer.objective is not None:
        return f"Best found: {answer.objective}, not proved optimal"
    if answer.exhausted:
        return f"Exactly {counted(answer.count, 'solution')}"
    return "Solved" if answer.count == 1 else f"At least {answer.count:,} solutions"

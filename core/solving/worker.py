"""Runs long work in other processes, which are kept warm and never outlive their parent."""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from ctypes import c_bool
from dataclasses import dataclass
from multiprocessing.connection import Connection
from time import perf_counter
from typing import Any

from ..base.control import Control, Interrupted

_GRACE_SECONDS = 1.0
"""How long a cancelled task may take to stop before its process is ended."""
_MOST_WORKERS = 4
"""Background tasks wait for one of these. An urgent task gets a process of its own if it must."""
_POLL_BUDGET_SECONDS = 0.008
_NICENESS = 5
"""So that the window is drawn first when workers have every core."""
_REPORT, _DONE, _FAILED, _READY = range(4)


@dataclass(eq=False)
class Task:
    """``function(*arguments, control)``, to be run elsewhere, and who hears of it.

    The function must be importable by name, and its arguments and results must pickle. Unless it
    is cancelled, a task ends with one call of ``on_done`` or of ``on_failure``.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    on_done: Callable[[Any], None]
    on_failure: Callable[[str], None]
    on_report: Callable[[Any], None] | None = None
    urgent: bool = False

    def __post_init__(self) -> None:
        self.request = pickle.dumps((self.function, self.arguments, self.on_report is not None))


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, far_end = context.Pipe()
        self.stop = context.RawValue(c_bool, False)
        self.process = context.Process(target=_serve, args=(far_end, self.stop), daemon=True)
        self.process.start()
        far_end.close()
        self.idle = False
        self.task: Task | None = None
        self.cancelled_at: float | None = None

    def start(self, task: Task) -> None:
        self.idle, self.task, self.stop.value = False, task, False
        self.connection.send_bytes(task.request)

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


class WorkerPool:
    """Its owner calls :meth:`poll` while it is :attr:`busy`. No call waits for a task."""

    def __init__(self) -> None:
        self._workers: list[_Worker] = []
        self._waiting: deque[Task] = deque()

    @property
    def busy(self) -> bool:
        return bool(self._waiting) or not all(worker.idle for worker in self._workers)

    def process_ids(self) -> list[int]:
        return [worker.process.pid for worker in self._workers if worker.process.pid]

    def submit(self, task: Task) -> None:
        self._waiting.insert(0 if task.urgent else len(self._waiting), task)
        self._dispatch()

    def cancel(self, task: Task) -> None:
        """Stop ``task``. Nothing more is heard of it."""
        if task in self._waiting:
            self._waiting.remove(task)
        for worker in self._workers:
            if worker.task is task:
                worker.task, worker.cancelled_at, worker.stop.value = None, perf_counter(), True

    def poll(self) -> None:
        """Deliver what has arrived, for no longer than half a frame."""
        for worker in self._workers.copy():
            self._receive(worker)
            overdue = worker.cancelled_at and perf_counter() - worker.cancelled_at > _GRACE_SECONDS
            if overdue and worker in self._workers:
                self._discard(worker)
        self._dispatch()

    def close(self) -> None:
        self._waiting.clear()
        for worker in self._workers.copy():
            self._discard(worker)

    def _dispatch(self) -> None:
        for worker in self._workers.copy():
            if worker.idle and self._waiting:
                try:
                    worker.start(self._waiting[0])
                except OSError:
                    self._discard(worker)
                else:
                    self._waiting.popleft()
        soon_free = sum(worker.task is None for worker in self._workers)
        room = len(self._workers) < _MOST_WORKERS
        if sum(room or task.urgent for task in self._waiting) > soon_free:
            self._workers.append(_Worker())

    def _receive(self, worker: _Worker) -> None:
        deadline = perf_counter() + _POLL_BUDGET_SECONDS
        while worker in self._workers and perf_counter() < deadline:
            try:
                if not worker.connection.poll():
                    return
                message, payload = worker.connection.recv()
            except (EOFError, OSError):
                self._lose(worker)
                return
            task = worker.task
            if message != _REPORT:
                worker.idle, worker.task, worker.cancelled_at = True, None, None
            if task is None:
                continue
            if message == _DONE:
                task.on_done(payload)
            elif message == _FAILED:
                task.on_failure(payload)
            elif task.on_report is not None:
                task.on_report(payload)

    def _lose(self, worker: _Worker) -> None:
        never_started = not worker.idle and worker.task is None and worker.cancelled_at is None
        task = self._waiting.popleft() if never_started and self._waiting else worker.task
        self._discard(worker)
        if task is not None:
            task.on_failure("The solver's process ended unexpectedly.")

    def _discard(self, worker: _Worker) -> None:
        self._workers.remove(worker)
        worker.end()


def follow_parent() -> None:
    """In a child process: leave Ctrl+C to the parent, and end when the parent does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def watch() -> None:
        if parent is not None:
            parent.join()
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def _serve(connection: Connection, stop: c_bool) -> None:
    follow_parent()
    if sys.platform == "linux":
        # Otherwise a worker that is sent a task takes the sender's processor in mid-repaint.
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))
    if sys.platform != "win32":
        os.nice(_NICENESS)
    try:
        connection.send((_READY, None))
        while True:
            connection.send_bytes(_run(connection, stop, connection.recv_bytes()))
    except (EOFError, OSError):
        return


def _run(connection: Connection, stop: c_bool, request: bytes) -> bytes:
    def report(progress: object) -> None:
        connection.send((_REPORT, progress))

    try:
        function, arguments, watched = pickle.loads(request)
        control = Control(cancelled=lambda: stop.value, on_report=report if watched else None)
        return pickle.dumps((_DONE, function(*arguments, control)))
    except Interrupted:
        return pickle.dumps((_FAILED, "The work was stopped."))
    except Exception as error:
        return pickle.dumps((_FAILED, f"{error}\n\n{traceback.format_exc()}"))

"""Functions for worker processes, which import them by name."""

import os
import sys
import time


def count_up(limit, control):
    for number in range(limit):
        control.report(number)
    return "done"


def until_stopped(control):
    control.report(os.getpid())
    while not control.expired():
        time.sleep(0.005)


def deaf(control):
    control.report(os.getpid())
    time.sleep(600)


def fail(control):
    raise ZeroDivisionError("on purpose")


def die(control):
    os._exit(9)


def describe(control):
    return os.getpid(), any(name.startswith("PySide6") for name in sys.modules)


def wait_until(condition, step=lambda: None, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited too long"
        step()
        time.sleep(0.005)


def alive(pid):
    """Whether a process runs. One that has ended but has not been reaped does not."""
    try:
        with open(f"/proc/{pid}/stat") as stat:
            return stat.read().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False

import os
import subprocess
import sys

import pytest

from gridwright.core.solving.worker import Task, WorkerPool
from support import tasks
from support.data import ROOT
from support.tasks import alive, wait_until

linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@pytest.fixture
def pool():
    made = WorkerPool()
    yield made
    made.close()


def start(pool, function, *arguments):
    heard = []
    task = Task(function, arguments, heard.append, heard.append, heard.append)
    pool.submit(task)
    return task, heard


def finish(pool, function, *arguments):
    _, heard = start(pool, function, *arguments)
    wait_until(lambda: not pool.busy, pool.poll)
    return heard


def test_reports_come_in_order_and_then_the_result(pool):
    assert finish(pool, tasks.count_up, 500) == [*range(500), "done"]


def test_a_cancelled_task_is_never_heard_and_its_worker_stays_warm(pool):
    task, heard = start(pool, tasks.until_stopped)
    wait_until(lambda: heard, pool.poll)
    pool.cancel(task)
    [(pid, has_qt)] = finish(pool, tasks.describe)
    assert heard == [pid]
    assert not has_qt


@linux
def test_a_task_that_ignores_the_stop_loses_its_process(pool):
    task, heard = start(pool, tasks.deaf)
    wait_until(lambda: heard, pool.poll)
    pool.cancel(task)
    assert finish(pool, tasks.count_up, 0) == ["done"]
    assert not alive(heard[0])


def test_urgent_work_does_not_wait_behind_endless_background_work(pool):
    for _ in range(5):
        start(pool, tasks.until_stopped)
    wait_until(lambda: len(pool.process_ids()) == 4, pool.poll)
    heard = []
    pool.submit(Task(tasks.count_up, (0,), heard.append, heard.append, urgent=True))
    wait_until(lambda: heard, pool.poll)
    assert heard == ["done"]


def test_an_error_and_a_death_are_reported_and_work_goes_on(pool):
    assert finish(pool, tasks.fail)[0].startswith("on purpose\n\nTraceback")
    assert finish(pool, tasks.die) == ["The solver's process ended unexpectedly."]
    assert finish(pool, tasks.count_up, 0) == ["done"]


PARENT = """
from gridwright.core.solving.worker import Task, WorkerPool
from support import tasks
pool = WorkerPool()
pool.submit(Task(tasks.deaf, (), print, print, lambda pid: print(pid, flush=True)))
tasks.wait_until(lambda: False, pool.poll)
"""


@linux
def test_a_worker_does_not_outlive_a_killed_parent():
    path = os.pathsep.join([str(ROOT / "tests"), *sys.path])
    command = [sys.executable, "-c", PARENT]
    environment = os.environ | {"PYTHONPATH": path}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as parent:
        worker = int(parent.stdout.readline())
        assert alive(worker)
        parent.kill()
    wait_until(lambda: not alive(worker))

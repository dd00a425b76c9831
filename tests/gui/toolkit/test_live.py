import os
import signal

import pytest

from gridwright.puzzles.registry import examples


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
@pytest.mark.parametrize("kind", ["schedule", "roster"])
def test_a_failed_worker_does_not_leave_the_status_at_checking(kind, window, open_tab, qtbot):
    example = next(each for owner, each in examples() if owner.name == kind)
    view = open_tab(f"example:{example.name}").view
    if kind == "schedule":
        unplaced = view.document.starting(None for _ in view.document.tasks)
        view.edit(unplaced.replace(title="Another"), "Edit")
    else:
        view.editing.clear_unlocked()
    assert view.status.text == "Checking…"

    def kill_workers():
        for process in window.jobs.pool.process_ids():
            os.kill(process, signal.SIGKILL)
        return view.status.text != "Checking…"

    qtbot.waitUntil(kill_workers, timeout=30_000)
    assert view.status.text == "Nothing broken"
    assert window.failures
    window.failures.clear()

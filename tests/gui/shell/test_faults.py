"""The real program in a process of its own, killed, doubled and made to fail."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from gridwright.puzzles import load, save
from gridwright.puzzles.registry import KIND_NAMES
from support.puzzles import HARD, pigeonhole
from support.tasks import alive, wait_until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc and XDG folders")

# Runs the window, and evaluates each line of standard input in it.
DRIVER = """
import sys
from PySide6.QtCore import QSocketNotifier
from PySide6.QtWidgets import QApplication, QMessageBox
from gridwright.cli.main import main
from gridwright.core import Algorithm
from gridwright.gui.shell.window import MainWindow

def listen(window, recover=MainWindow.recover_work):
    recover(window)
    notifier = QSocketNotifier(0, QSocketNotifier.Type.Read, window)
    names = {**globals(), "window": window}
    notifier.activated.connect(lambda: print(eval(input(), names), flush=True))

MainWindow.recover_work = listen
sys.exit(main(sys.argv[1:]))
"""
EDIT = "window.tab.view.edit(window.tab.view.document.with_entries({1: 1}), 'Enter')"
SAVED = Path(__file__).parents[2] / "saved"


class Program:
    def __init__(self, home, *files):
        folders = {"XDG_DATA_HOME": str(home), "XDG_CONFIG_HOME": str(home)}
        self.process = subprocess.Popen(
            [sys.executable, "-c", DRIVER, *files],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | folders,
        )

    def send(self, expression):
        print(expression, file=self.process.stdin, flush=True)

    def ask(self, expression):
        self.send(expression)
        return self.process.stdout.readline().strip()

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def start(tmp_path):
    started = []

    def launch(document=None):
        if document is not None:
            save(document, tmp_path / "a.gridwright")
        started.append(Program(tmp_path, *([tmp_path / "a.gridwright"] if document else [])))
        return started[-1]

    yield launch
    for program in started:
        if program.process.returncode is None:
            program.kill()


def test_work_is_offered_after_a_kill_but_not_while_its_program_runs(start, tmp_path):
    first = start(HARD)
    first.ask(EDIT)
    wait_until(lambda: list(tmp_path.glob("**/recovery/*.gridwright")))
    assert start().ask("window.tab") == "None"
    first.kill()
    after = start()
    assert (
        after.ask("window.tab.view.document.entries[1], window.tab.session.modified") == "(1, True)"
    )
    assert load(tmp_path / "a.gridwright") == [HARD]
    after.ask("window.commands.save()")
    assert load(tmp_path / "a.gridwright") == [HARD.with_entries({1: 1})]
    wait_until(lambda: not list(tmp_path.glob("**/recovery/*")))


@pytest.mark.parametrize("seed", range(int(os.environ.get("GRIDWRIGHT_MONKEY_ROUNDS", "1"))))
def test_work_comes_back_whenever_the_workers_and_then_the_window_are_killed(start, tmp_path, seed):
    def copied():
        return [load(path)[0] for path in tmp_path.glob("**/recovery/*.gridwright")]

    def edit(times):
        for _ in range(times):
            titles.append(f"Edit {len(titles)}")
            changed = f"window.tab.view.document.replace(title={titles[-1]!r})"
            assert program.ask(f"window.tab.view.edit({changed}, 'Rename')") == "None"
            time.sleep(random.uniform(0, 0.2))

    def workers():
        return eval(program.ask("window.jobs.pool.process_ids()"))

    random, titles = Random(seed), []
    program = start(load(SAVED / f"{KIND_NAMES[seed % len(KIND_NAMES)]}-v2.gridwright")[0])
    program.ask("window.tab.solve()")
    time.sleep(random.uniform(0, 0.8))
    for worker in workers():
        with suppress(ProcessLookupError):
            os.kill(worker, signal.SIGKILL)
    edit(random.randint(1, 3))
    wait_until(lambda: [each.title for each in copied()] == [titles[-1]])
    safe = len(titles) - 1
    edit(random.randint(1, 5))
    orphans = workers()
    program.kill()
    wait_until(lambda: not any(map(alive, orphans)))
    (copy,) = copied()
    assert copy.title in titles[safe:]
    assert start().ask("ascii(window.tab.view.document)") == ascii(copy)


def test_closing_during_a_solve_exits_cleanly_and_leaves_no_process(start):
    program = start(pigeonhole(14))
    program.ask("setattr(window.tab.view, 'algorithm', Algorithm.FC), window.tab.solve()")
    wait_until(lambda: program.ask("window.tab.view.work.progress"))
    workers = eval(program.ask("window.jobs.pool.process_ids()"))
    program.send("window.close()")
    assert program.process.wait(60) == 0
    assert workers
    assert not any(map(alive, workers))
    program.kill()


def test_an_unexpected_error_is_reported_and_the_work_can_be_saved(start, tmp_path):
    program = start(HARD)
    program.ask(EDIT)
    program.send("print('raising', flush=True) or 1 / 0")
    program.process.stdout.readline()
    assert "ZeroDivisionError" in program.ask("repr(window.findChild(QMessageBox).text())")
    program.ask("window.commands.save()")
    assert load(tmp_path / "a.gridwright")[0].entries[1] == 1

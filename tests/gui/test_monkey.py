"""Random use of each view. Nothing may raise, and undo and saving must lose nothing.

GRIDWRIGHT_MONKEY_ROUNDS sets the length, and GRIDWRIGHT_MONKEY_SEED the first round. A round
takes a second or two. Its seed fixes its choices, but not the moments at which workers answer.
"""

import os
import sys
import traceback
from pathlib import Path
from random import Random

import pytest
from PySide6.QtWidgets import QApplication

from gridwright.gui.shell import saving
from gridwright.gui.toolkit.session import Session
from gridwright.puzzles import load, save
from gridwright.puzzles.registry import KIND_NAMES, kind_named
from support.monkey import Monkey

FIRST = int(os.environ.get("GRIDWRIGHT_MONKEY_SEED", "0"))
ROUNDS = int(os.environ.get("GRIDWRIGHT_MONKEY_ROUNDS", "1"))
MOVES = 80
SAVED = Path(__file__).parents[1] / "saved"


def starting_point(kind, seed):
    """In turn: the saved files, which use every field, an empty document and the examples."""
    saved = sorted(SAVED.glob(f"{kind.name}*-v2.gridwright"))
    choices = [*(lambda path=path: load(path) for path in saved), lambda: [kind.new()]]
    choices += [lambda each=each: [each.build()] for each in kind.examples]
    return choices[seed % len(choices)]()


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("seed", range(FIRST, FIRST + ROUNDS))
@pytest.mark.parametrize("name", KIND_NAMES)
def test_random_use_raises_nothing_and_loses_nothing(window, name, seed, tmp_path, monkeypatch):
    monkey = Monkey(window, Random(f"{name} {seed}"), tmp_path)
    faults, firsts, add = [], {}, window.add

    def note(_sort, error, _trace):
        faults.append("\n".join([*monkey.log, "".join(traceback.format_exception(error))]))

    def add_and_remember(session):
        firsts[session] = list(session.documents)
        return add(session)

    monkeypatch.setattr(sys, "excepthook", note)
    monkeypatch.setattr(window, "add", add_and_remember)
    QApplication.clipboard().clear()
    window.add(Session(starting_point(kind_named(name), seed)))
    monkey.play(MOVES)

    monkeypatch.setattr(saving, "may_discard", lambda *_: True)
    while window.tabs.count() > 1:
        window.tabs.setCurrentIndex(1)
        window.tab.view.commit()
        session = window.tab.session
        save(session.documents, tmp_path / "last.gridwright")
        assert load(tmp_path / "last.gridwright") == session.documents
        for index in range(len(session.documents)):
            session.go_to(index)
            while window.menus.undo.isEnabled():
                window.menus.undo.trigger()
        assert session.documents == firsts[session]
        window.close_current()
    if faults:
        pytest.fail(faults[0], pytrace=False)

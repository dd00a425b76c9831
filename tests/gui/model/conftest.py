import pytest

from support.events import PATIENCE


@pytest.fixture
def settle(qtbot):
    def wait(view):
        qtbot.waitUntil(lambda: not view.live.judging and not view.work.running, timeout=PATIENCE)
        return view

    return wait

import pytest

from support.events import PATIENCE


@pytest.fixture
def recorded(qtbot):
    def wait(tab):
        qtbot.waitUntil(lambda: not tab.step_bar.player.recording, timeout=PATIENCE)
        return tab.step_bar.player

    return wait

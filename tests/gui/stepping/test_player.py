import pytest

from gridwright.core import Consistency
from gridwright.core.explain.recorder import MOST_STEPS
from gridwright.core.explain.step import StepKind
from gridwright.puzzles.registry import KIND_NAMES, kind_named
from support.events import PATIENCE, click, press
from support.puzzles import HARD, HARD_SOLUTION, pigeonhole


def test_stepping_back_shows_what_stepping_forward_showed(open_tab, recorded):
    tab = open_tab(HARD)
    press("F6")
    player = recorded(tab)
    assert list(tab.view.board.scene.values) == list(HARD.givens)
    player.seek(player.replay.marks[StepKind.DEAD_END][0] - 5)
    shown = []
    for _ in range(12):
        shown.append((tab.view.board.scene, tab.step_bar.sentence.text()))
        press("Right")
    for expected in reversed(shown):
        press("Left")
        assert (tab.view.board.scene, tab.step_bar.sentence.text()) == expected
    assert shown[5][1].startswith("Dead end: ")
    assert shown[6][1].startswith("Go back, and undo r")
    assert tab.view.document == HARD


def test_coarse_steps_the_tree_and_keeping_the_result(open_tab, recorded):
    tab = open_tab(HARD)
    press("F6")
    player, bar = recorded(tab), tab.step_bar
    first, second = player.replay.marks[StepKind.DECISION][:2]
    click(bar.grain.buttons[True])
    press("F8")
    assert player.replay.position == first
    node = bar.tree.node_rect(bar.tree.outline.nodes[second])
    click(bar.tree, bar.tree.transform().map(node.center()))
    assert player.replay.position == second
    press("End")
    click(bar.keep)
    assert tab.step_bar is None
    assert "".join(map(str, tab.view.document.values)) == HARD_SOLUTION


def test_a_weaker_strength_grows_a_larger_tree(open_tab, recorded):
    tab = open_tab(pigeonhole(4))
    press("F6")
    recorded(tab)
    assert len(tab.step_bar.tree.outline.nodes) == 1
    tab.step_bar.strength.set_value(Consistency.PAIRWISE)
    recorded(tab)
    assert len(tab.step_bar.tree.outline.nodes) >= 24


def test_esc_stops_an_endless_recording_and_then_leaves(open_tab, qtbot):
    tab = open_tab(pigeonhole(14))
    press("F6")
    tab.step_bar.strength.set_value(Consistency.PAIRWISE)
    player = tab.step_bar.player
    qtbot.waitUntil(lambda: player.last > 2000, timeout=PATIENCE)
    press("Esc", "End")
    assert "stopped" in tab.step_bar.sentence.text()
    press("Esc")
    assert tab.step_bar is None


def test_the_end_of_a_full_recording_says_that_the_search_goes_on(open_tab, qtbot):
    tab = open_tab(pigeonhole(14))
    press("F6")
    tab.step_bar.strength.set_value(Consistency.PAIRWISE)
    qtbot.waitUntil(lambda: tab.step_bar.player.last == MOST_STEPS - 1, timeout=4 * PATIENCE)
    press("End")
    assert "goes on" in tab.step_bar.detail.text()


@pytest.mark.parametrize("name", KIND_NAMES)
def test_every_method_steps_in_every_view(open_tab, qtbot, name):
    tab = open_tab(f"example:{kind_named(name).examples[0].name}")
    document = tab.view.document
    tab.toggle_steps()
    bar, player = tab.step_bar, tab.step_bar.player
    for index in range(bar.method.count()):
        bar.method.setCurrentIndex(index)
        qtbot.waitUntil(lambda: player.last > 50 or not player.recording, timeout=PATIENCE)
        player.stop_recording()
        for position in (player.first + 1, player.last // 2, player.last, 0):
            player.seek(position)
            assert bar.sentence.text().endswith((".", "…")), bar.method.currentText()
            assert not tab.view.grab().isNull()
    assert tab.view.document == document

import pytest

from gridwright.core import Algorithm
from gridwright.core.explain.step import StepKind
from gridwright.gui.schedule.scene import step_scene
from gridwright.gui.stepping.graph_layout import Part, folded, lay_out
from support.events import click, press


@pytest.fixture
def learning(open_tab, recorded):
    """Opens step mode, with learning chosen as in the Solve menu."""

    def start(source):
        tab = open_tab(source)
        tab.view.algorithm = Algorithm.LEARNING
        press("F6")
        return tab, tab.step_bar, recorded(tab)

    return start


def test_from_a_dead_end_to_its_rule_the_jump_and_back(learning):
    _, bar, player = learning("example:queens")
    assert bar.variable_order.currentText() == "Activity"
    click(bar.onward)
    first, second = player.replay.marks[StepKind.DEAD_END][:2]
    assert player.replay.position == first
    assert bar.graph.isVisible()
    assert not bar.tree.isVisible()
    assert bar.graph.boxes[0].text == "q[3] = 5"
    press("Right")
    assert bar.sentence.text().startswith("Learnt: if q[4] is 2, 6, 7 or 8; q[5]")
    assert bar.sentence.text().endswith(", then q[3] ≠ 5.")
    press("Right")
    assert bar.tree.isVisible()
    assert not bar.graph.isVisible()
    press("Right")
    assert bar.sentence.text().startswith("The rule learnt at dead end 1 applies, as q[4]")
    click(bar.origin)
    assert player.replay.position == first + 1
    press("Shift+PgDown")
    assert player.replay.position == second
    bar.method.setCurrentIndex(0)
    assert bar.variable_order.currentText() == "dom/wdeg"


def test_a_large_graph_is_folded_to_fit_until_it_is_clicked(learning, qapp):
    _, bar, _ = learning("example:sudoku-extreme")
    press("Shift+F9")
    qapp.processEvents()
    graph = bar.graph
    assert graph.rect().contains(graph.transform().mapRect(graph.content_rect()).toRect())
    summary, shown = next(box for box in graph.boxes if box.folded), len(graph.boxes)
    click(graph, graph.transform().map(graph.box_rect(summary).center()))
    assert len(graph.boxes) > shown
    assert not any(box.folded for box in graph.boxes)


@pytest.mark.parametrize("example", ["queens", "workshop"])
def test_arrows_run_from_the_cut_to_the_dead_end_however_it_is_folded(learning, example):
    replay = learning(f"example:{example}")[2].replay
    lessons = [step.lesson for step in replay.steps if step.lesson and step.lesson.conflict]
    assert lessons
    for lesson in lessons:
        whole = lay_out(replay.model, lesson)
        small = folded(whole, 4, 3)
        assert small[-1].column < 4
        assert max(abs(box.row) for box in small) <= 1
        assert sum(int(box.text.split()[0]) if box.folded else 1 for box in small) == len(whole)
        for boxes in (whole, small):
            assert (boxes[0].part, boxes[-1].part) == (Part.POINT, Part.CONFLICT)
            assert all(each.column < box.column for box in boxes for each in box.premises)


def test_a_task_with_no_start_left_stays_where_it_was(learning):
    tab, _, player = learning("example:workshop")
    position = next(
        at for at in player.replay.marks[StepKind.DEAD_END] if player.replay.steps[at].variable >= 0
    )
    shown = []
    for at in (position - 1, position, position + 1):
        player.seek(at)
        shown.append(step_scene(tab.view.document, player).starts)
    assert shown[0] == shown[1] == shown[2]


def test_it_says_so_when_there_is_nothing_to_learn(learning):
    _, bar, player = learning("example:sudoku-easy")
    press("Shift+F9")
    assert player.replay.position == player.first
    assert "learns nothing" in bar.detail.text()
    assert not bar.onward.isVisible()


def test_booleans_are_true_false_or_undecided(learning, tmp_path):
    path = tmp_path / "two.mzn"
    path.write_text("array[1..3] of var bool: b; constraint sum(b) >= 2; solve satisfy;")
    _, bar, _ = learning(str(path))
    press("Right")
    assert bar.sentence.text() == "Try b[1] = false."
    press("Right")
    assert bar.sentence.text().endswith("b[3] is undecided, so b[2] must be true.")

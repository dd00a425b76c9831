"""Ties the panes together: what is selected, what is pointed at, and the reasons for it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject

from ...core import Model, Rule
from ...core.explain.replay import Replay
from ...puzzles.model.analysis import Told, reasons, why_gone
from ...puzzles.model.document import ModelText
from ...puzzles.model.graph import Part
from ...puzzles.model.program import lines_of
from ..view import View
from .canvas import NetworkCanvas
from .domains import Domains
from .live import Live
from .output import OutputPane
from .pictures import Pictures, pictured
from .problems import Sidebar, told_items
from .scene import Scene, lines_among
from .source import Source

_MOST_RELATIONS_LIT = 300
_NO_PICTURE = (
    "Click the line of an alldifferent, global_cardinality, regular, cumulative or disjunctive "
    "constraint to see what its propagator sees."
)


class Inspector(QObject):
    """The selection is a variable or some relations. It is kept, by name or by line, over edits."""

    def __init__(self, view: View[ModelText], live: Live, source: Source, domains: Domains) -> None:
        super().__init__(view)
        self.scene = Scene()
        self.replay: Replay | None = None
        self.variable: int | None = None
        self.relations: Sequence[int] = ()
        self.domains = domains
        self.network = NetworkCanvas(view.spotlight, view.lane())
        self.pictures = Pictures(self.network, OutputPane(view.lane()))
        self.sidebar = Sidebar(view)
        self._last_pictured: list[int] = []
        self._line_awaited = 0
        self._live = live
        self._source = source
        self._spotlight = view.spotlight
        self._lane = view.lane()
        self.domains.selected.connect(self.select_variable)
        self.domains.pointed.connect(self._point_at_value)
        self.network.pointed.connect(self._point_at_part)
        self.network.chosen.connect(self._choose_part)
        self.pictures.mode.changed.connect(self._show_picture)
        self.sidebar.rule_chosen.connect(self._choose_rule)
        source.model.line_pointed.connect(self._point_at_line)
        source.model.line_clicked.connect(self.select_line)
        view.spotlight.lit_changed.connect(self.mark_lines)

    def show_scene(self, scene: Scene, replay: Replay | None = None) -> None:
        old, new = self.scene.outline, scene.outline
        if new is not old:
            if self.variable is not None:
                self.variable = new.index_of.get(old.entries[self.variable].name)
            line = min(self.scene.lines(self.relations), default=0)
            self.relations = new.on_line.get(line, ())
        self.scene, self.replay = scene, replay
        self.domains.show_scene(scene, self.variable)
        self.network.show_scene(scene)
        self.pictures.offer_output(new.has_output)
        if lines := scene.lines(scene.active_relations):
            self._source.model.reveal(min(lines))
        self._show_selection()
        if self._line_awaited and self._live.same_text:
            self.select_line(self._line_awaited)

    def select_variable(self, variable: int | None) -> None:
        self.variable, self.relations = variable, ()
        self.domains.select(variable)
        self._show_selection()

    def select_line(self, line: int) -> None:
        """A line that is clicked before its text has been read is selected once it has."""
        self._line_awaited = 0 if self._live.same_text else line
        if self._live.same_text:
            self._select_relations(self.scene.outline.on_line.get(line, ()))

    def forget_reasons(self) -> None:
        self._lane.cancel()
        self.sidebar.show_reasons([])
        self._spotlight.light()

    def _select_relations(self, relations: Sequence[int]) -> None:
        """Selecting a global constraint brings up its picture."""
        self.variable, self.relations = None, relations
        self.domains.select(None)
        walking_the_dual = self.pictures.mode.value == "dual" and self.network.graph.note
        model = self._model() if relations and not walking_the_dual else None
        if model and any(pictured(model, self.scene.outline, at) for at in relations):
            self.pictures.mode.set_value("constraint")
        elif relations and self.pictures.mode.value == "constraint":
            self.pictures.mode.set_value("network")
        self._show_selection()

    def _show_selection(self) -> None:
        self.network.select(self.variable, self.relations)
        self.sidebar.show_selection(self.scene, self.variable, self.relations)
        self.mark_lines()
        self._show_picture()

    def _model(self) -> Model | None:
        return self.replay.model if self.replay else self._live.model()

    def _show_picture(self) -> None:
        """The selection's picture. Where there is a choice, it follows the steps of the search."""
        pictures, scene = self.pictures, self.scene
        if pictures.mode.value == "output":
            pictures.show_output()
            if self._live.same_text:
                pictures.output.follow(self._live.document, scene)
        elif pictures.mode.value != "constraint":
            pictures.show_graph()
        elif (model := self._model()) is not None:
            outline = scene.outline
            among = self.relations or range(len(outline.relations))
            preferred = [*scene.active_relations, *self._last_pictured]
            if self.variable is not None:
                among = outline.on_variable[self.variable]
            for at in (*(each for each in preferred if each in among), *among):
                if constraint := pictured(model, outline, at):
                    self._last_pictured = [at]
                    pictures.show_constraint(constraint, lambda each: scene.domain(each.index))
                    return
            pictures.advise(_NO_PICTURE)
        elif not scene.outline.light:
            pictures.advise("This model is large, so its constraints are drawn only in step mode.")
        elif pictures.constraint is None:
            pictures.advise("")

    def mark_lines(self) -> None:
        editor, scene = self._source.model, self.scene
        if not self._live.same_text:
            scene = Scene()
        marks = replace(
            editor.marks,
            clashing=scene.lines(scene.clashing) | scene.clashing_lines,
            active=scene.lines(scene.active_relations),
            selected=scene.lines(self.relations if scene is self.scene else ()),
            lit=frozenset() if editor.underMouse() else lines_among(self._spotlight.lit),
        )
        editor.mark(marks)

    def _point(self, items: Iterable[str]) -> None:
        named = list(items) if self._live.same_text else []
        self._spotlight.point(named)
        self._spotlight.light(named)

    def _point_at_line(self, line: int) -> None:
        relations = self.scene.outline.on_line.get(line, [])
        self._point(self.scene.items_of(relations[:_MOST_RELATIONS_LIT]))

    def _point_at_part(self, part: Part | None) -> None:
        entries = self.scene.outline.entries
        names = [entries[index].name for index in part.variables] if part else []
        self._point([*names, *self.scene.items_of(part.relations if part else ())])

    def _point_at_value(self, index: int | None, value: int | None) -> None:
        """The last reason stays in the panel, so that the pointer can travel to its rows."""
        live = self._live
        self._lane.cancel()
        self._point([] if index is None else [self.scene.outline.entries[index].name])
        if index is None or value is None or value in self.scene.domain(index):
            return
        if history := self.replay.history if self.replay else live.history():
            self._tell(reasons(history, index, value))
        elif live.current:
            self._lane.start(
                why_gone, live.document, live.consistency, index, value, on_done=self._tell
            )

    def _tell(self, told: list[Told]) -> None:
        self.sidebar.show_reasons(told)
        self._spotlight.light(told_items(told[0]) if told else ())

    def _choose_part(self, part: Part | None) -> None:
        if part is None or part.variables:
            self.select_variable(part.variables[0] if part else None)
            return
        self._select_relations(part.relations)
        if lines := self.scene.lines(part.relations):
            self._source.model.reveal(min(lines))

    def _choose_rule(self, rule: Rule) -> None:
        if self._live.same_text:
            self._source.go_to(lines_of(rule)[0])
            self._select_relations(self.scene.outline.with_text.get(rule.text, ()))

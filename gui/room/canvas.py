"""The plan: the picture of the room, and the mouse and keys on it."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication

from ...puzzles.room import edits
from ...puzzles.room.building import walls
from ...puzzles.room.document import Opening, Piece, Room
from ...puzzles.room.geometry import Point
from ...puzzles.room.lengths import INCH
from ...puzzles.room.snapping import rounded
from ..toolkit.canvas import Canvas
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import theme
from .gestures import drags
from .gestures.outlining import ARROWS, Outlining
from .gestures.picking import Hit, pick
from .gestures.shaping import Shaping
from .painting.frame import Attention, Backdrop, draw_frame
from .painting.overlays import TURN, draw_caption
from .painting.picture import area_of
from .painting.plan import PlanPainter, extent, polygon
from .scene import Scene, Selection

_SNAP_PIXELS = 8.0
_DRAWING_SPACE = 200.0
_NO_SNAP = Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier
_EXTEND = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class RoomCanvas(Canvas):
    """It never changes the document. During a drag it holds a ``draft``, and at the end asks."""

    margin = 62.0
    most_scale = 12.0
    least_zoom = 0.4

    edited = Signal(object, str, object)
    """A new room, what to call the edit, and a token that merges it with the last."""
    drafted = Signal()
    scene_changed = Signal()
    selected = Signal()
    pointed = Signal()
    outlining_changed = Signal()
    refused = Signal(str)
    menu_requested = Signal(object, QPoint)
    activated = Signal()
    """The user asks to type the selection's name or length."""

    def __init__(self, room: Room, spotlight: Spotlight) -> None:
        super().__init__()
        self.scene = Scene(room)
        self.selection = Selection()
        self.draft: Room | None = None
        self.snaps = True
        self.wrap_drag: Callable[[drags.Gesture], drags.Gesture] | None = None
        """Makes more of a drag as it begins."""
        self.pointer: Point | None = None
        """Where the pointer is, while it is over bare floor and no button is down."""
        self.ghost: Piece | None = None
        self.objection = ""
        self.outlining: Outlining | None = None
        self.moving_picture = False
        self._room_shown, self._extent = room, extent(room)
        self._spotlight = spotlight
        self.gesture: drags.Gesture | None = None
        self._pressed: tuple[QPointF, Hit, Selection] | None = None
        self._band: QRectF | None = None
        self._last = QPointF(), Qt.KeyboardModifier.NoModifier
        self._backdrop = Backdrop()
        self.setAccessibleName("Plan of the room")
        self.setMinimumSize(260, 200)
        spotlight.lit_changed.connect(self.update)

    def set_room(self, room: Room) -> None:
        """The document changed, which ends whatever was going on."""
        self._room_shown, self._extent = room, extent(room)
        self._let_go()
        self._outline(self.outlining and self.outlining.carried_to(room))
        self.ghost, self.objection = None, ""
        self.selection = self.selection.within(room)

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self.update()
        self.scene_changed.emit()

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection, self.ghost, self.objection = selection, None, ""
            self.selected.emit()

    def draw_walls(self) -> None:
        self.select(Selection())
        self._outline(Outlining(self._room_shown))
        self.zoom_to_fit()
        self.setFocus()

    def draw_footprint(self, piece: Piece) -> None:
        self._outline(Shaping(self._room_shown, piece))
        self.update()
        self.setFocus()

    def redraft(self) -> None:
        """Ask the drag for a draft again, though the pointer has not moved."""
        self._follow(*self._last)

    def cancel(self) -> bool:
        """Abandon a drag or the drawing of walls. False if there was neither."""
        busy = bool(self.gesture or self.outlining or self._band)
        self.set_room(self._room_shown)
        self.drafted.emit()
        return busy

    def carry(self, thing: Piece | Opening, position: QPointF) -> None:
        """Show something from the catalogue at a position, which may be outside this widget."""
        if (
            not self.scene.editable
            or self.outlining
            or not self.rect().contains(position.toPoint())
        ):
            self.cancel()
            return
        self.gesture = self.gesture or drags.Carry(self._room_shown, thing)
        self._follow(position, QApplication.keyboardModifiers())
        self.select(Selection(frozenset([edits.next_id(self._room_shown)])))

    def drop(self) -> None:
        gesture, draft = self.gesture, self.draft
        self._let_go()
        if gesture and draft and (draft := gesture.finished(draft)) != self._room_shown:
            self.edited.emit(draft, gesture.title, None)
            self.setFocus()
        else:
            self.drafted.emit()

    def content_rect(self) -> QRectF:
        if self.outlining is None or isinstance(self.outlining, Shaping):
            return self._extent
        if self.outlining.picture:
            return area_of(self.outlining.picture).united(self._extent)
        drawn = polygon(self.outlining.corners or self._room_shown.outline).boundingRect()
        space = self._extent.adjusted(
            -_DRAWING_SPACE / 4, -_DRAWING_SPACE / 4, _DRAWING_SPACE, _DRAWING_SPACE
        )
        return space.united(drawn)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            plan = PlanPainter(painter, self.transform(), theme())
            if self.outlining:
                self.outlining.draw(plan)
                draw_caption(plan, self.outlining.caption, theme().text)
                return
            attention = Attention(
                self.selection if self.scene.editable else Selection(),
                self._spotlight.lit,
                self.gesture,
                self._band,
                self.ghost,
                self.objection,
                self.moving_picture,
            )
            draw_frame(plan, self._backdrop, self.scene, attention)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self.scene.editable:
            super().mousePressEvent(event)
        elif self.outlining:
            self.outlining.aim(self._point(event.position()), self._reach(event.modifiers()))
            self.outlining.click()
            self._continue_outline(self.outlining)
        else:
            hit = self._hit(event.position())
            self._pressed = (event.position(), hit, self.selection)
            self._select_hit(hit, extend=bool(event.modifiers() & _EXTEND))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self.outlining:
            self.outlining.aim(self._point(event.position()), self._reach(event.modifiers()))
            self.update()
        elif self._pressed and event.buttons() & Qt.MouseButton.LeftButton:
            self._drag(event, *self._pressed[:2])
        elif not event.buttons():
            self._hover(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or self._pressed is None:
            return
        _, hit, before = self._pressed
        clicked = self.gesture is None and self._band is None
        self.drop()
        if clicked and hit.dimension:
            self.activated.emit()
        elif clicked and isinstance(hit.thing, Opening) and before == self.selection:
            self.edited.emit(edits.flip(self._room_shown, hit.thing), "Flip door", None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        hit, room = self._hit(event.position()), self._room_shown
        if not self.scene.editable or self.outlining or event.button() != Qt.MouseButton.LeftButton:
            self.mousePressEvent(event)
        elif hit.wall is not None and not hit.dimension:
            along = walls(room.outline)[hit.wall].frame.local(*self._point(event.position()))[0]
            with suppress(ValueError):
                split = edits.split_wall(room, hit.wall, rounded(along, room.units))
                self.edited.emit(split, "Add corner", None)
        elif isinstance(hit.thing, Piece):
            self.activated.emit()
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.scene.editable and not self.outlining and not self.gesture:
            by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
            hit = self._hit(QPointF(event.pos())) if by_mouse else Hit()
            if by_mouse:
                self._select_hit(hit, extend=False)
            self.menu_requested.emit(hit, event.pos())

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = None
        self._spotlight.point()
        self.pointed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, shift = event.key(), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if self.outlining:
            try:
                self.outlining.press(event)
            except ValueError as error:
                self.refused.emit(str(error))
            self._continue_outline(self.outlining)
        elif not self.scene.editable:
            super().keyPressEvent(event)
        elif key == Qt.Key.Key_R and self.gesture:
            self.gesture.turn(-90 if shift else 90)
            self._follow(self._last[0], event.modifiers())
        elif key == Qt.Key.Key_R:
            turned = edits.turn(self._room_shown, self.selection.ids, -90 if shift else 90)
            self.edited.emit(turned, "Turn", None)
        elif key in ARROWS and not self.gesture:
            self._nudge(ARROWS[key], large=shift)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.activated.emit()
        else:
            super().keyPressEvent(event)

    def _outline(self, outlining: Outlining | None) -> None:
        self.outlining = outlining
        self.outlining_changed.emit()

    def _let_go(self) -> None:
        if self.gesture:
            self.gesture.end()
        self.gesture = self._pressed = self._band = self.draft = None

    def _point(self, position: QPointF) -> Point:
        point = self.to_content(position)
        return point.x(), point.y()

    def _hit(self, position: QPointF) -> Hit:
        return pick(self._room_shown, self.selection, self._point(position), self.scale())

    def _reach(self, modifiers: Qt.KeyboardModifier) -> float:
        return _SNAP_PIXELS / self.scale() if self.snaps and not modifiers & _NO_SNAP else 0.0

    def _select_hit(self, hit: Hit, *, extend: bool) -> None:
        pieces = frozenset(piece.id for piece in self.selection.pieces(self._room_shown))
        if isinstance(hit.thing, Piece) and extend and hit.handle is None:
            self.select(Selection(pieces ^ {hit.thing.id}))
        elif hit.thing is not None:
            if hit.thing.id not in pieces:
                self.select(Selection(frozenset([hit.thing.id])))
        elif hit.corner is None and not (extend and hit.wall is None):
            self.select(Selection(wall=hit.wall))

    def _drag(self, event: QMouseEvent, start: QPointF, hit: Hit) -> None:
        if self.gesture is None and self._band is None:
            if (event.position() - start).manhattanLength() < 4:
                return
            self.gesture = drags.begin(self._room_shown, hit, self.selection, self._point(start))
            if self.gesture and self.wrap_drag:
                self.gesture = self.wrap_drag(self.gesture)
        if self.gesture:
            self._follow(event.position(), event.modifiers())
        elif hit.thing is None:
            self._band = QRectF(start, event.position()).normalized()
            caught = [p.id for p in self._room_shown.pieces if self._band.contains(self._centre(p))]
            self.select(Selection(frozenset(caught)))
            self.update()
        elif hit.thing.id in self.selection.ids:
            self.refused.emit(f"{hit.thing.name} is locked.")

    def _centre(self, piece: Piece) -> QPointF:
        centre: QPointF = self.transform().map(QPointF(piece.x, piece.y))
        return centre

    def _follow(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._last, self.ghost, self.objection = (position, modifiers), None, ""
        # A draft that is no room, such as one whose walls cross, leaves the last one showing.
        with suppress(ValueError):
            if self.gesture:
                self.draft = self.gesture.draft(self._point(position), self._reach(modifiers))
                self.drafted.emit()

    def _hover(self, position: QPointF) -> None:
        hit = self._hit(position) if self.scene.editable else Hit()
        self._spotlight.point([hit.thing.name] if hit.thing else [])
        over_selection = hit.thing is not None and hit.thing.id in self.selection.ids
        self.pointer = None if over_selection else self._point(position)
        self.setCursor(_cursor(hit))
        self.pointed.emit()

    def _nudge(self, way: Point, *, large: bool) -> None:
        room = self._room_shown
        step = (10.0 if large else 1.0) if room.units == "metric" else INCH * (6 if large else 0.5)
        with suppress(ValueError):
            moved = edits.shift(room, self.selection.ids, way[0] * step, way[1] * step)
            self.edited.emit(moved, "Nudge", ("nudge", self.selection))

    def _continue_outline(self, outlining: Outlining) -> None:
        self.update()
        if outlining.closed:
            outlining.closed = False
            try:
                room = outlining.result()
            except ValueError as error:
                self.refused.emit(f"{outlining.refusal}: {error}.")
            else:
                self._outline(None)
                self.edited.emit(room, outlining.title, None)


def _cursor(hit: Hit) -> Qt.CursorShape:
    if hit.handle == TURN or hit.dimension:
        return Qt.CursorShape.PointingHandCursor
    if isinstance(hit.thing, Piece) and hit.handle:
        across = (round(hit.thing.angle / 90) % 2 == 0) == bool(hit.handle[0])
        return Qt.CursorShape.SizeHorCursor if across else Qt.CursorShape.SizeVerCursor
    if hit.wall is not None or hit.corner is not None:
        return Qt.CursorShape.SizeAllCursor
    return Qt.CursorShape.OpenHandCursor if hit.thing else Qt.CursorShape.ArrowCursor

"""The room kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...core import Clash, Control, Model, Options
from ..files.source import Source
from ..kind import Answer, Format, Formulation, Kind, Violation
from . import edits
from .building import INNER_WALL
from .check import violations
from .clash import clash_of
from .document import Room
from .examples import EXAMPLES
from .formats import sh3d_reader, sh3d_writer
from .formulation.model import RoomModel
from .lengths import show_length, show_size
from .narration import RoomReplay
from .solving.arrange import arrange
from .solving.proofs import failure_is_proof


@dataclass(frozen=True)
class RoomFormulation(Formulation[Room]):
    built: RoomModel
    """Which variables place which piece."""

    def replay(self) -> RoomReplay:
        return RoomReplay(self.built)


class RoomKind(Kind[Room]):
    name = "room"
    title = "Room"
    summary = "Fit furniture in a room, with space to live"
    opens = (".sh3d", ".sh3x", ".xml")
    document_type = Room
    formats = (Format(".sh3d", "Sweet Home 3D plan", sh3d_writer.write),)
    examples = EXAMPLES

    def new(self) -> Room:
        room = Room(outline=edits.rectangle(400, 350))
        room = edits.add(
            room, edits.new_opening("hinged").replace(wall=2, offset=20, hinge="right")
        )
        return edits.add(room, edits.new_opening("window").replace(offset=140))

    def read(self, source: Source) -> Sequence[Room]:
        return sh3d_reader.read(source)

    def formulate(self, document: Room) -> Formulation[Room]:
        built = RoomModel(document)
        return RoomFormulation(
            built.model, lambda found: document.posed(built.poses(found.values)), built
        )

    def check(self, document: Room) -> list[Violation]:
        """The broken musts. A wish that is not met breaks nothing."""
        return [
            Violation(
                violation.code,
                violation.message,
                tuple(thing.name for thing in map(document.find, violation.ids) if thing),
            )
            for violation in violations(document)
            if violation.demand.must
        ]

    def solve(self, document: Room, options: Options, control: Control) -> Answer[Room]:
        answer = arrange(document, options, control)
        for solution in answer.solutions:
            self.verify(solution)
        return answer

    def for_comparison(self, document: Room) -> tuple[Model, bool]:
        built = RoomModel(document, wishes=False, walkway=False, pairwise=True)
        return built.model, failure_is_proof(document)

    def clash(self, document: Room, control: Control) -> Clash:
        return clash_of(document, control)

    def solution_json(self, solution: Room) -> object:
        fields = ("name", "x", "y", "width", "depth", "angle")
        pieces = (piece for piece in solution.pieces if piece.type != INNER_WALL)
        return [{field: getattr(piece, field) for field in fields} for piece in pieces]

    def solution_text(self, solution: Room) -> str:
        units = solution.units
        widest = max((len(piece.name) for piece in solution.pieces), default=0)
        lines = [
            f"{piece.name:{widest}}  {show_size(piece.width, piece.depth, units):>14}  centre "
            f"{show_length(piece.x, units, bare=True)}, {show_length(piece.y, units, bare=True)}"
            + (f", turned {piece.angle:g}°" if piece.angle else "")
            for piece in solution.pieces
        ]
        return "\n".join(lines + [f"Not met: {each.message}" for each in violations(solution)])


KIND = RoomKind()

"""What the forms of a schedule share."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...toolkit.forms import Field, SideForm
from ..commands.editing import Commands


class Form(SideForm):
    """A subclass fills its fields in :meth:`refresh`."""

    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self.commands = commands

    def refresh(self) -> None:
        raise NotImplementedError

    def field(self, name: str, take: Callable[[str], None], hint: str = "") -> Field:
        """``take`` is given the text, and raises ``ValueError`` if it cannot use it."""
        made = Field(name, hint)
        made.committed.connect(partial(self._take, made, take))
        made.returnPressed.connect(partial(self._leave, made))
        return made

    def offer(self, widget: Field, wanted: bool) -> None:
        """Show or hide a field with its caption."""
        (widget.parentWidget() or widget).setVisible(wanted)

    def _take(self, field: Field, take: Callable[[str], None]) -> None:
        try:
            take(field.text().strip())
        except ValueError as error:
            self.complain(f"{field.accessibleName()}: {error}.")
        else:
            self.complain("")
            self.refresh()

    def _leave(self, field: Field) -> None:
        field.commit()
        if not self.error.text():
            self.commands.chart.setFocus()

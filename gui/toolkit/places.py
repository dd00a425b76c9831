"""A choice of the country, and the region, whose public holidays are kept."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QWidget

from ...puzzles.files import holidays
from .controls import Choice


class PlaceChoice(QWidget):
    """``value`` is a code such as ``DE`` or ``DE-BY``, or empty for the choice called ``none``."""

    changed = Signal()

    def __init__(self, place: str, none: str = "None") -> None:
        super().__init__()
        countries = {"": none, **holidays.countries()}
        self.country = Choice("Country", countries)
        self.region = Choice("Region", {"": ""})
        self.country.setMaxVisibleItems(16)
        self.setFocusProxy(self.country)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.country)
        row.addWidget(self.region)
        if (country := place.partition("-")[0]) in countries:
            self.country.set_value(country)
        if place in self._offer_regions():
            self.region.set_value(place)
        self.country.currentIndexChanged.connect(self._change_country)
        self.region.currentIndexChanged.connect(self.changed)

    @property
    def value(self) -> str:
        return self.region.value

    def _change_country(self) -> None:
        self._offer_regions()
        self.changed.emit()

    def _offer_regions(self) -> dict[str, str]:
        country = self.country.value
        regions = {country: "The whole country", **(holidays.regions(country) if country else {})}
        self.region.blockSignals(True)
        self.region.offer(regions)
        self.region.blockSignals(False)
        self.region.setVisible(len(regions) > 1)
        return regions

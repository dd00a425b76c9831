from datetime import date

import pytest

from gridwright.puzzles.files import holidays


def test_a_region_has_its_own_holidays_as_well_as_the_countrys():
    days = date(2026, 12, 26), date(2027, 1, 6)
    national = {days[0]: "Second Day of Christmas", date(2027, 1, 1): "New Year's Day"}
    assert holidays.public_holidays("DE", *days) == national
    assert holidays.public_holidays("DE-BY", *days) == national | {days[1]: "Epiphany"}


def test_places_have_names():
    assert holidays.countries()["TT"] == "Trinidad and Tobago"
    assert holidays.regions("US")["US-NY"] == "New York"
    assert holidays.place_name("GB-SCT") == "Scotland, United Kingdom"


@pytest.mark.parametrize("place", ["", "XX", "DE-XX", "utils"])
def test_an_unknown_place_is_refused(place):
    with pytest.raises(ValueError, match="not a place"):
        holidays.public_holidays(place, date(2027, 1, 1), date(2027, 1, 2))

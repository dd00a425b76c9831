import pytest

from gridwright.puzzles import InputError
from gridwright.puzzles.room.lengths import parse_length, parse_size, show_length


@pytest.mark.parametrize(
    ("text", "centimetres"),
    [
        *(
            (text, 240)
            for text in ("240", "2,4 m", "2.4m", "2m40", "2 m 40 cm", "2,400 mm", "２４０")
        ),
        *((text, 238.76) for text in ("7'10\"", "7' 10''", "7′-10″", "7ft10", "94 in.", "7’10”")),
        *((text, 240.03) for text in ("7 ft 10 1/2 in", "7' 10½\"", "7 feet, 10.5 inches")),
        ("1/2 in", 1.27),
        (".5 m", 50),
    ],
)
def test_lengths_as_people_type_them(text, centimetres):
    assert parse_length(text) == pytest.approx(centimetres)


@pytest.mark.parametrize(
    "text", ["", "abc", "-5", "3 4", "5 in 2 ft", "1/0", "2 parsecs", "9999 m"]
)
def test_what_is_no_length_is_refused(text):
    with pytest.raises(InputError):
        parse_length(text)


def test_a_small_bare_number_for_a_room_is_metres_or_feet():
    assert parse_size("3,2 x 4") == parse_size("320×400") == parse_size("3.2 by 4 m") == (320, 400)
    assert parse_size("10 x 12", "imperial") == parse_size("10' x 12'") == (304.8, 365.76)
    assert parse_length("12", "imperial") == 30.48


def test_what_is_shown_reads_back():
    assert show_length(240.03, "imperial") == "7′ 10 1/2″"
    for eighths in range(0, 900, 7):
        length = eighths * 2.54 / 8
        assert parse_length(show_length(length, "imperial")) == pytest.approx(length, abs=1e-3)
        assert parse_length(show_length(length)) == pytest.approx(length, abs=0.051)

"""Rendered pictures whose answers are known, and other people's photographs."""

import subprocess
import sys

import numpy as np
import pytest
from PIL import ExifTags, Image, ImageOps

from gridwright.cli.main import main
from gridwright.puzzles import InputError, load
from gridwright.puzzles.grid.photo import read_picture
from support.data import shared
from support.grids import values
from support.photos import DARK, LIGHT, PALE, encoded, page, photographed, tiles
from support.puzzles import HARD, HARD_SOLUTION

GIVENS, SOLUTION = HARD.givens, values(HARD_SOLUTION)
CROSS = [cell for cell in range(81) if cell % 9 == 2 or cell // 9 == 4]


def read(image, form="PNG", **options):
    return read_picture(encoded(image, form, **options))


@pytest.mark.parametrize("colours", [LIGHT, PALE, DARK], ids=["light", "pale", "dark"])
@pytest.mark.parametrize(
    "look",
    [{}, {"cell": 26}, {"border": False, "marks": range(81)}, {"shaded": CROSS, "height": 0.9}],
    ids=["plain", "small", "marks", "highlighted"],
)
def test_a_screenshot_is_read_without_a_doubt(colours, look):
    reading = read(page(GIVENS, colours, **look))
    assert (reading.grid, reading.warnings) == (HARD, [])


@pytest.mark.parametrize(
    ("turns", "camera"),
    [(0, {"slant": 0.15}), (1, {"shadow": 0.6}), (2, {"curl": 0.03}), (3, {"blur": 2, "tilt": 40})],
)
def test_a_photograph_is_read_at_any_quarter_turn(turns, camera):
    photo = photographed(page(GIVENS), turns, **camera).rotate(90 * turns, expand=True)
    reading = read(photo, "JPEG")
    assert reading.grid == HARD
    assert read_picture(reading.picture).grid == HARD  # which also has no margin at all


def test_twelve_megapixels_are_shown_as_their_exif_says():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 5  # mirrored, so no quarter turn can stand in for it
    photo = photographed(page(GIVENS), 5).transpose(Image.Transpose.TRANSPOSE)
    assert read(photo.resize((4000, 3000)), "JPEG", exif=exif).grid == HARD


@pytest.mark.parametrize("form", ["WEBP", "GIF", "TIFF"])
def test_a_picture_is_known_by_its_content(form, tmp_path):
    (tmp_path / "puzzle").write_bytes(encoded(page(GIVENS, cell=36), form))
    assert load(tmp_path / "puzzle") == [HARD]


@pytest.mark.parametrize(("sort", "white"), [("uint16", 65535), ("int32", 65535), ("float32", 1)])
def test_a_scan_with_more_than_eight_bits_is_read(sort, white):
    levels = np.asarray(page(GIVENS, PALE, cell=36).convert("L")) / 255 * white
    assert read(Image.fromarray(levels.astype(sort)), "TIFF").grid == HARD


@pytest.mark.parametrize("ink", ["black", "white"])
def test_ink_on_a_transparent_ground_is_read(ink):
    alpha = ImageOps.invert(page(GIVENS).convert("L"))
    image = Image.new("RGB", alpha.size, ink)
    image.putalpha(alpha)
    assert read(image).grid == HARD


@pytest.mark.parametrize(("gap", "keypad"), [(1, True), (5, False)])
def test_tiles_with_no_lines_are_read_beside_a_keypad_or_cropped_to_the_edge(gap, keypad):
    assert read(tiles(GIVENS, gap, keypad=keypad)).grid == HARD


def test_digits_in_colour_are_entries_even_if_they_are_wrong():
    entries = {1: 1, 2: 2, 3: 8}
    game = HARD.with_entries(entries)
    reading = read(page(game.values, PALE, entries=entries, shaded=CROSS))
    assert reading.grid == game
    assert reading.warnings == ["a player seems to have entered 3 digits in colour"]


def test_a_clear_misprint_is_kept_and_reported():
    misprinted = HARD.with_givens({4: 8})
    reading = read(page(misprinted.givens))
    assert reading.grid == misprinted
    assert [doubt.cell for doubt in reading.doubts] == [0, 4]
    assert "no solution" in reading.remarks[0]


def test_the_puzzle_is_preferred_to_the_answer_beside_it():
    both = Image.new("RGB", (1300, 800), "white")
    both.paste(page(SOLUTION), (0, 0))
    both.paste(page(GIVENS, cell=50), (700, 0))
    reading = read(both)
    assert reading.grid == HARD
    assert "has 2 grids" in reading.remarks[0]


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        (Image.new("RGB", (1, 1)), "no 9 × 9"),
        (Image.new("RGB", (3000, 2), "white"), "no 9 × 9"),
        (Image.fromarray(np.random.default_rng(0).integers(0, 256, (300, 400), "u1")), "no 9 × 9"),
        (page(SOLUTION[:36], box=2), "no 9 × 9"),
        (page((GIVENS * 4)[:256], cell=40, box=4), "no 9 × 9"),
        (page((0,) * 81), "has no digits"),
    ],
)
def test_a_picture_with_no_sudoku_says_so(image, cause):
    with pytest.raises(InputError, match=cause):
        read(image)


def test_a_screenshot_of_a_very_long_page_is_read():
    long_page = Image.new("RGB", (600, 33_000), "white")
    long_page.paste(page(GIVENS))
    assert read(long_page, "BMP").grid == HARD


def test_a_damaged_or_vast_picture_is_refused():
    with pytest.raises(InputError, match="damaged or incomplete"):
        read_picture(encoded(page(GIVENS), "JPEG")[:9000])
    with pytest.raises(InputError, match="up to 120 megapixels"):
        read(Image.new("1", (12_000, 11_000)))


def test_the_command_line_takes_a_picture_and_warns(tmp_path, capsys):
    page(GIVENS).save(good := tmp_path / "good.png")
    page(HARD.with_givens({4: 8}).givens).save(bad := tmp_path / "bad.png")
    assert main(["convert", str(good), str(tmp_path / "out.sdm")]) == 0
    assert load(tmp_path / "out.sdm") == [HARD]
    assert main(["solve", str(good)]) == 0
    assert not capsys.readouterr().err
    assert main(["check", str(bad)]) == 1
    assert "r1c5 was read as 8" in capsys.readouterr().err


def test_other_puzzles_do_not_wait_for_opencv():
    script = "import sys, gridwright.puzzles as p; p.loads('1' + '.' * 80); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "gridwright.puzzles.sudoku.kind" in modules
    assert not {"cv2", "PIL"} & set(modules)


def test_photographs_of_newspapers_give_their_published_grids():
    folder = shared("data/photos")
    for line in (folder / "answers.tsv").read_text().splitlines()[::27]:
        name, answer = line.split()
        assert read_picture((folder / name).read_bytes()).grid.givens == values(answer)

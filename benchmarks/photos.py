"""Reading sudoku from photographs that the classifier has never seen."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter, process_time

from PIL import Image

from gridwright.puzzles import InputError
from gridwright.puzzles.grid.photo import read_picture

from .measure import Figure, data, duration, run_gridwright


def run() -> Iterator[Figure]:
    folder = data("data/photos")
    answers = dict(line.split() for line in (folder / "answers.tsv").read_text().splitlines())
    right = silently_wrong = needlessly_warned = 0
    times, work = [], []
    for name, answer in answers.items():
        started, worked = perf_counter(), process_time()
        try:
            reading = read_picture((folder / name).read_bytes())
        except InputError:
            continue
        finally:
            times.append(perf_counter() - started)
            work.append(process_time() - worked)
        correct = "".join(map(str, reading.grid.givens)) == answer
        right += correct
        silently_wrong += not correct and not reading.warnings
        needlessly_warned += correct and bool(reading.warnings)
    share = right / len(answers)
    yield Figure(
        "Photographs with all 81 cells right",
        f"{right} of {len(answers)}",
        "82.5%, as published by the set's authors",
        "90%",
        share >= 0.9,
    )
    yield Figure("Wrong with no warning; right with one", f"{silently_wrong}; {needlessly_warned}")
    for clock, each in (("by the clock", times), ("processor time", work)):
        spread = f"{duration(statistics.median(each))}, {duration(max(each))}"
        yield Figure(f"Reading one, {clock}: median, slowest", spread, "", "2 s", max(each) < 2)
    with tempfile.TemporaryDirectory() as scratch, Image.open(folder / min(answers)) as image:
        scale = (12e6 / image.width / image.height) ** 0.5
        large = image.resize((round(image.width * scale), round(image.height * scale)))
        large.save(path := Path(scratch, "large.jpg"), quality=95)
        process = run_gridwright("solve", path)
    yield Figure(
        "One enlarged to 12 megapixels, read and solved; process",
        f"{duration(process.seconds)}, {process.megabytes:.0f} MB",
        target="2 s",
        met=process.seconds < 2 and bool(process.lines),
    )

import csv

import pytest

from gridwright.puzzles import save
from gridwright.puzzles.grid.document import latin_square


def test_json_has_a_line_for_each_algorithm(cli):
    run = cli("compare", "example:latin-7", "--json", "--algorithms", "fc,mac", "--algorithm", "fc")
    assert run.status == 0
    assert [(line["algorithm"], line["status"]) for line in run.json] == [
        ("fc", "solved"),
        ("mac", "solved"),
    ]
    alone = cli("solve", "example:latin-7", "--json", "--algorithm", "fc").json[0]
    assert (run.json[0]["nodes"], run.json[0]["checks"]) == (alone["nodes"], alone["checks"])


def test_by_default_the_rows_are_the_six_that_programs_count_on(cli):
    lines = cli("compare", "example:latin-7", "--json", "--time-limit", 1).json
    names = " ".join(line["algorithm"] for line in lines)
    assert names == "backtracking fc fc-cbj mac min-conflicts cp-sat"


def test_the_table_is_printed_and_written_with_titles_kept_as_text(cli, tmp_path):
    save(latin_square(3).replace(title="=1+1"), tmp_path / "a.gridwright")
    out = tmp_path / "out.csv"
    run = cli("compare", tmp_path / "a.gridwright", "--algorithms=fc-cbj", "--count=0", "-o", out)
    assert "Exactly 12 solutions" in run.out
    (row,) = csv.DictReader(out.read_text().splitlines())
    assert (row["problem"], row["algorithm"], row["solutions"]) == ("'=1+1", "fc-cbj", "12")


def test_a_sweep_has_a_record_for_each_fill_and_algorithm(cli):
    arguments = ("compare", "example:latin-7", "--sweep", "--size", 4, "--samples", 2)
    lines = cli(*arguments, "--json").json
    assert len({(line["fill"], line["algorithm"]) for line in lines}) == len(lines) == 24
    assert (lines[0]["order"], lines[0]["share"]) == (4, 1)
    assert "Completable" in cli(*arguments).out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--algorithms", "fc,magic"], "“magic” is not one of"),
        (["--algorithms", ""], "is not one of"),
        (["-o", "table.pdf"], "written as .csv"),
        (["--sweep", "--size", "5000"], "up to 100"),
        (["--sweep", "--samples", "0"], "from 1 up"),
    ],
)
def test_bad_usage_gets_one_message(cli, arguments, cause):
    run = cli("compare", "example:latin-7", *arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_only_latin_squares_can_be_swept(cli, tmp_path):
    (tmp_path / "sudoku.txt").write_text("." * 81)
    assert "needs a latin square" in cli("compare", tmp_path / "sudoku.txt", "--sweep").err

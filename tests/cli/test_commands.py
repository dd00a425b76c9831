import io
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from gridwright.puzzles import load, save
from gridwright.puzzles.registry import KIND_NAMES, kind_named
from support.puzzles import HARD_LINE, HARD_SOLUTION, pigeonhole

GRIDWRIGHT = [sys.executable, "-m", "gridwright.cli"]
CLASHING = "88" + HARD_LINE[2:]


@pytest.fixture
def file(tmp_path):
    def write(*lines, name="puzzles.txt"):
        (tmp_path / name).write_text("\n".join(lines))
        return tmp_path / name

    return write


def digits(answer):
    return "".join(str(value) for row in answer["solution"] for value in row)


@pytest.mark.parametrize("algorithm", ["auto", "mac", "fc-cbj", "cp-sat"])
def test_solve_gives_the_published_solution_and_proves_it_unique(cli, file, algorithm):
    run = cli("solve", file(HARD_LINE), "--json", "--count", 2, "--algorithm", algorithm)
    [answer] = run.json
    assert (run.status, answer["kind"], answer["status"]) == (0, "sudoku", "solved")
    assert (answer["solutions"], digits(answer)) == (1, HARD_SOLUTION)


@pytest.mark.parametrize("jobs", [1, 2])
def test_several_problems_keep_their_order_and_give_the_highest_status(cli, file, jobs):
    run = cli("solve", file(CLASHING, HARD_LINE, "." * 81), "--json", "--count", 5, "--jobs", jobs)
    assert run.status == 1
    assert [answer["solutions"] for answer in run.json] == [0, 1, 5]


def test_the_clash_is_told_in_the_puzzles_words(cli, file):
    [answer] = cli("solve", file(CLASHING), "--json", "--why").json
    assert (answer["clash"], answer["clash_minimal"]) == (["r1c1 is 8", "r1c2 is 8"], True)


def test_a_stopped_search_is_unknown(cli, tmp_path):
    save(pigeonhole(13), tmp_path / "p.gridwright")
    run = cli("solve", tmp_path / "p.gridwright", "--json", "--algorithm=fc", "--time-limit=0.05")
    assert (run.status, run.json[0]["status"], run.json[0]["solution"]) == (3, "unknown", None)


def test_standard_input_and_kind(cli, monkeypatch):
    for kind, count in (("sudoku", 288), ("latin", 576)):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"....\n" * 4)))
        assert (
            cli("solve", "-", "--json", "--count=0", "--kind", kind).json[0]["solutions"] == count
        )


def test_solve_writes_its_output(cli, file, tmp_path):
    assert cli("solve", file(HARD_LINE), "-o", tmp_path / "out.SDK").status == 0
    assert "".join(map(str, load(tmp_path / "out.SDK")[0].values)) == HARD_SOLUTION


def test_check_lists_violations_and_domains(cli, file):
    sound, broken = cli("check", file(HARD_LINE, CLASHING), "--json").json
    assert not sound["violations"]
    assert sound["domains"]["r1c2"] == [1, 2, 4, 6]
    assert {tuple(each["items"]) for each in broken["violations"]} == {("r1c1", "r1c2")}
    assert cli("check", file(CLASHING)).status == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.txt"], "missing.txt: no such file"),
        (["solve", "example:nothing"], "no such example"),
        (["solve", "example:latin-7", "--count", "-1"], "--count"),
        (["solve", "example:latin-7", "--time-limit", "nan"], "number of seconds"),
        (["solve", "example:latin-7", "-o", "out.doc"], "can be written as .gridwright"),
        (["convert", "example:latin-7", "no/such/folder.csv"], "cannot write it"),
        (["slove", "x"], "neither a command nor a file"),
    ],
)
def test_bad_input_gets_one_message(cli, arguments, cause):
    run = cli(*arguments)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


def test_examples_and_version(cli):
    assert {each["kind"] for each in cli("examples", "--json").json} == set(KIND_NAMES)
    assert cli("--version").out.split()[-1] in ("compiled)", "interpreted)")


@pytest.mark.parametrize("name", KIND_NAMES)
def test_every_kind_exports_pictures(cli, qapp, tmp_path, name):
    example = f"example:{kind_named(name).examples[0].name}"
    for extension in ("png", "svg", "pdf"):
        assert cli("convert", example, tmp_path / f"picture.{extension}").status == 0
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "picture.pdf").read_bytes().rstrip().endswith(b"%%EOF")
    assert len(ElementTree.parse(tmp_path / "picture.svg").findall(".//{*}g/*")) > 10


@pytest.mark.parametrize("extension", [".svg", ".xlsx"])
def test_a_name_with_a_character_that_xml_forbids_still_exports(cli, qapp, tmp_path, extension):
    (tmp_path / "a.csv").write_text("Task,Duration\nCut\x0band\uffffsand,3\n", encoding="utf-8")
    assert cli("convert", tmp_path / "a.csv", out := tmp_path / f"a{extension}").status == 0
    if extension == ".svg":
        assert "sand" in "".join(ElementTree.parse(out).getroot().itertext())
    else:
        assert cli("solve", out, "--json").json[0]["solution"] == {"Cut and sand": 0}


def test_export_needs_no_display_and_the_window_says_that_it_does(tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    subprocess.run([*GRIDWRIGHT, "convert", "example:latin-7", tmp_path / "a.png"], check=True)
    if sys.platform == "linux":
        window = subprocess.run(GRIDWRIGHT, capture_output=True, text=True)
        assert (window.returncode, "no display" in window.stderr) == (2, True)


def test_solving_loads_neither_qt_nor_cp_sat(file):
    command = [sys.executable, "-X", "importtime", *GRIDWRIGHT[1:], "solve", file(HARD_LINE)]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "msgspec" in imports
    assert not [name for name in ("PySide6", "ortools", "shapely") if name in imports]


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_stops_with_a_message(tmp_path, jobs):
    path = tmp_path / "p.gridwright"
    save([pigeonhole(2), pigeonhole(14)], path)
    command = [*GRIDWRIGHT, "solve", path, "--json", "--algorithm=fc", "--jobs", jobs]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, error = process.communicate(timeout=60)  # this waits for children's pipes too
    assert (process.returncode, error) == (3, "gridwright: stopped\n")

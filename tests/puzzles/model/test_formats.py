import contextlib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gridwright.puzzles import InputError, load, loads, save, solve
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND
from support.data import shared
from support.minizinc import all_solutions

OPEN = "int: n;\nvar 1..9: x;\nconstraint x = n;\nsolve satisfy;\n"
WHOLE = ModelText(text=OPEN, data="n = 4;\n", values=(("x", "4"),))
LINKS = {
    "var": "3\n1 0\n2 0\n7 1\n",
    "dom": "2\n0 3 10 20 30\n1 1 10\n",
    "ctr": "2\n1 2 = 10\n2 7 > 15\n",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder / next(iter(files))


def instance(folder, **changes):
    return write(folder, {f"{part}5.txt": text for part, text in (LINKS | changes).items()})


@pytest.mark.parametrize("extension", [".mzn", ".gridwright"])
@pytest.mark.parametrize(
    "document",
    [WHOLE, WHOLE.replace(data=""), ModelText(text="var 1..: oops % é"), ModelText()],
)
def test_a_model_survives_saving_even_with_errors(tmp_path, extension, document):
    save(document, tmp_path / f"saved{extension}")
    assert load(tmp_path / f"saved{extension}") == [document]


def test_a_file_saved_by_version_1_opens_whole():
    path = Path(__file__).parents[2] / "saved/model-v1.gridwright"
    assert load(path) == [WHOLE.replace(title="Four")]


def test_pasted_text_is_recognised():
    assert loads("% mine\nvar 1..3: x; constraint x > 2;")[0].kind == "model"


@pytest.mark.parametrize(
    "arguments",
    [["m.mzn", "b.dzn"], ["m.mzn", "--data", "b.dzn"], ["b.dzn"]],
    ids=" ".join,
)
def test_named_data_wins_over_the_data_beside(cli, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(write(tmp_path, {"m.mzn": OPEN, "m.dzn": "n = 2;", "b.dzn": "n = 7;"}).parent)
    assert cli("solve", *arguments, "--json").json[0]["solution"] == {"x": 7}
    assert cli("solve", "m.mzn", "--json").json[0]["solution"] == {"x": 2}


def test_saved_data_wins_over_other_data_beside_it_with_a_warning(cli, tmp_path):
    save(WHOLE, write(tmp_path, {"m.dzn": "n = 2;"}).with_suffix(".mzn"))
    run = cli("solve", tmp_path / "m.mzn", "--json")
    assert run.json[0]["solution"] == {"x": 4}
    assert "m.dzn differs" in run.err


def test_data_that_is_found_beside_the_model_is_not_saved_in_it(tmp_path):
    path = write(tmp_path, {"m.mzn": OPEN, "m.dzn": "n = 2;"})
    (document,) = load(path)
    assert KIND.as_saved(document, path) == ModelText(text=OPEN)
    assert KIND.as_saved(document, tmp_path / "elsewhere/m.mzn") == document
    assert KIND.as_saved(document.replace(data="n = 3;"), path).data == "n = 3;"


def test_the_only_data_beside_is_used_with_a_warning_and_only_if_needed(cli, tmp_path):
    model = write(tmp_path, {"m.mzn": OPEN, "small.dzn": "n = 3;", "full.mzn": OPEN + "n = 5;"})
    run = cli("solve", model, "--json")
    assert run.json[0]["solution"] == {"x": 3}
    assert "small.dzn" in run.err
    assert cli("solve", tmp_path / "full.mzn", "--json").json[0]["solution"] == {"x": 5}


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"m.mzn": OPEN}, "m.mzn, line 1, column 1: n has no value"),
        ({"m.mzn": OPEN, "m.dzn": "\nn = ;"}, "m.dzn, line 2, column 5"),
        ({"m.mzn": "\n"}, "it is empty"),
        ({"d.dzn": "n = 3;"}, "holds only data"),
    ],
)
def test_bad_input_names_the_file_that_has_it(cli, tmp_path, files, message):
    run = cli("solve", write(tmp_path, files))
    assert run.status == 2
    assert message in run.err


def test_a_saved_model_runs_in_minizinc_though_its_last_semicolons_are_left_out(tmp_path):
    text = "int: n; var 1..n: x; solve satisfy % no semicolon;"
    document = ModelText(text=text, data="n = 3", values=(("x", "2"),))
    save(document, path := tmp_path / "a.mzn")
    assert load(path) == [document]
    assert all_solutions(path.read_text()) == [{"x": 2}]


def test_a_written_solution_is_a_model_that_checks(cli, tmp_path):
    out = tmp_path / "out.mzn"
    assert cli("solve", "example:seven-workers", "-o", out).status == 0
    assert "constraint w5 = Night;" in out.read_text()
    assert cli("check", out).status == 0
    out.write_text(out.read_text().replace("w5 = Night", "w5 = Day"))
    assert cli("check", out).status == 1
    out.write_text(out.read_text().replace("w5 = Day", "w5 = Off"))
    assert cli("check", out, "--json").json[0]["violations"][0]["rule"] == "domain"


@pytest.mark.parametrize("part", LINKS)
def test_radio_links_open_by_any_file_and_are_keyed_by_number(cli, tmp_path, part):
    instance(tmp_path)
    (answer,) = cli("solve", tmp_path / f"{part}5.txt", "--json", "--count", 0).json
    assert (answer["solution"], answer["solutions"]) == ({"1": 20, "2": 30, "7": 10}, 1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ctr": "3\n1 2 = 10\n"}, "ctr5.txt, line 1: it declares 3 records"),
        ({"ctr": "2\n1 2 = 10\n1 9 > 3\n"}, "line 3: there is no variable 9"),
        ({"ctr": "2\n1 2 = 10\n1 2 ~ 3\n"}, "line 3: “1 2 ~ 3” is neither"),
        ({"var": "1\n1 4\n"}, "var5.txt, line 2: there is no domain 4"),
        ({"dom": "1\n0 3 10 20\n"}, "dom5.txt, line 2: a domain is"),
    ],
)
def test_a_bad_instance_is_refused_with_its_line(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        load(instance(tmp_path, **changes))


def test_a_missing_file_of_an_instance_is_named(tmp_path):
    instance(tmp_path).unlink()
    with pytest.raises(InputError, match="variables is missing"):
        load(tmp_path / "ctr5.txt")


def test_each_radio_link_is_one_distance_on_its_own_line_whatever_the_heading():
    text = KIND.examples[0].build().text
    lines = enumerate(text.split("\n"), 1)
    wanted = [("Distance", f"{at}-{at}") for at, line in lines if line.startswith("constraint")]
    for each in (text, text.replace("% Radio-link", "% Another")):
        model = KIND.formulate(ModelText(text=each)).model
        assert [(type(c).__name__, c.rule.key) for c in model.constraints] == wanted


@pytest.mark.parametrize(("name", "solvable"), [("2-f24", True), ("6-w2", False)])
def test_published_instances(name, solvable):
    (document,) = load(shared(f"data/rlfap/dom{name}.txt"))
    assert (solve(document).solution is not None) == solvable


@settings(max_examples=25)
@given(st.sampled_from(list(LINKS)), st.integers(0, 25), st.text("0123456789 =>\n-x²", max_size=3))
def test_a_mutated_instance_gives_a_model_or_a_clear_error(tmp_path_factory, part, at, piece):
    folder = tmp_path_factory.getbasetemp() / "links"
    folder.mkdir(exist_ok=True)
    instance(folder, **{part: LINKS[part][:at] + piece + LINKS[part][at + 1 :]})
    with contextlib.suppress(InputError):
        KIND.formulate(load(folder / "ctr5.txt", "model")[0])


def test_a_saved_file_of_version_2_opens_whole():
    included, flat = load(Path(__file__).parents[2] / "saved/model-v2.gridwright")
    assert (included.includes, flat.flat) == ((("size.mzn", "int: n;\n"),), True)
    assert [solve(each).solution.values for each in (included, flat)] == [(("x", "3"),)] * 2

import errno
import json
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridwright.puzzles import InputError, check, load, loads, save
from gridwright.puzzles.files import limits
from gridwright.puzzles.files.text import decode
from gridwright.puzzles.registry import KIND_NAMES, examples, kind_named
from support.puzzles import HARD

EXAMPLES = {example.name: example for _, example in examples()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_survives_saving(name, tmp_path):
    document = EXAMPLES[name].build()
    save(document, tmp_path / "saved.gridwright")
    assert load(tmp_path / "saved.gridwright") == [document]


def test_no_character_of_a_name_is_lost_in_saving(tmp_path):
    document = HARD.replace(title="a\u2028b\x85c\u200b\ufeff\r\n[\n1,\n2\n]")
    save(document, tmp_path / "a.gridwright")
    assert load(tmp_path / "a.gridwright") == [document]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_saved_file_that_an_editor_recoded_still_opens(tmp_path, encoding):
    save(document := HARD.replace(title="Zoë"), path := tmp_path / "a.gridwright")
    path.write_bytes(path.read_text(encoding="utf-8").encode(encoding))
    assert load(path) == [document]


def test_example_names_are_unique():
    assert len(EXAMPLES) == len(list(examples()))


def saved_json(document, tmp_path):
    save(document, tmp_path / "a.gridwright")
    return json.loads((tmp_path / "a.gridwright").read_text(encoding="utf-8"))


def test_a_newer_file_is_refused_as_such(tmp_path):
    newer = saved_json(HARD, tmp_path) | {"version": 99, "kind": 7}
    with pytest.raises(InputError, match="newer Gridwright"):
        loads(json.dumps(newer))


def test_damage_is_reported_with_its_line(tmp_path):
    lines = json.dumps(saved_json(HARD, tmp_path), indent=1).split("\n")
    lines[3] = "}{"
    with pytest.raises(InputError, match="line 4: the saved file is damaged"):
        loads("\n".join(lines))


def places(value):
    keys = value if isinstance(value, dict) else range(min(len(value), 4))
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


@pytest.mark.parametrize("name", KIND_NAMES)
def test_a_mutated_saved_file_gives_a_working_document_or_a_clear_error(name, tmp_path):
    text = json.dumps(saved_json(kind_named(name).examples[0].build(), tmp_path))
    junk = st.sampled_from([None, -1, 0, 7, 10**15, 0.5, "", "<b>", [], {}, [0], [[]], True])

    @given(st.integers(0, 10**6), junk)
    def mutate(where, value):
        body = json.loads(text)
        spots = list(places(body))
        holder, key = spots[where % len(spots)]
        holder[key] = value
        try:
            documents = loads(json.dumps(body))
        except InputError as error:
            refusal = str(error)
        else:
            refusal = "none"
            assert all(isinstance(check(document), list) for document in documents)
        assert refusal

    mutate()


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    path = tmp_path / "a.gridwright"
    save(HARD, path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"a\.gridwright: cannot write it: no space left"):
        save(HARD.with_entries({1: 1}), path)
    assert load(path) == [HARD]
    assert list(tmp_path.iterdir()) == [path]


def test_a_kill_in_the_middle_of_saving_leaves_the_old_file_whole(tmp_path):
    save(HARD, path := tmp_path / "a.gridwright")
    program = (
        "import os, sys; from gridwright.puzzles import load, save;"
        "os.fsync = lambda _: os._exit(9); save(load('example:ward'), sys.argv[1])"
    )
    assert subprocess.call([sys.executable, "-c", program, path]) == 9
    assert load(path) == [HARD]


def test_a_read_only_file_is_left_alone(tmp_path, monkeypatch):
    save(HARD, path := tmp_path / "a.gridwright")
    monkeypatch.setattr(os, "access", lambda *_: False)  # permissions would not stop root
    with pytest.raises(InputError, match="read-only"):
        save(HARD.with_entries({1: 1}), path)
    assert load(path) == [HARD]


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2 * limits.MEGABYTE)
    (tmp_path / "big").write_bytes(b"1" * 3 * limits.MEGABYTE)
    with pytest.raises(InputError, match="up to 2 MB"):
        load(tmp_path / "big")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        (
            "Zoë;Früh\nJosé;Spät\n",
            ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"],
        ),
        ("Имя;Смена\nАнна Петрова;Ночная смена\nБорис Иванов;Дневная смена\n", ["cp1251"]),
        ("┌───┐\n│1 2│\n└───┘\n", ["cp437"]),
    ],
)
def test_every_encoding_gives_the_same_text(text, encodings, line_end):
    for encoding in encodings:
        assert decode(text.replace("\n", line_end).encode(encoding)) == text


def test_a_long_run_of_spaces_is_not_tried_every_way_as_a_markdown_rule():
    with pytest.raises(InputError):
        loads("Name,Notes\n" + " " * 19_000 + "x")


def test_many_blank_lines_are_not_tried_every_way_as_radio_links():
    with pytest.raises(InputError):
        loads("12" + "\n" * 19_000 + "x")


def test_a_damaged_file_does_not_repeat_a_long_field_in_its_error(tmp_path):
    save(loads("." * 81), path := tmp_path / "a.gridwright")
    path.write_text(path.read_text().replace('"givens"', f'"{"x" * 5000}": 1, "givens"'))
    with pytest.raises(InputError, match=r"unknown field `x{60}…`") as caught:
        load(path)
    assert len(str(caught.value)) < 300

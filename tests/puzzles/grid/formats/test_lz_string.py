import contextlib
import json
from urllib.parse import unquote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridwright.puzzles import InputError, loads
from gridwright.puzzles.grid.formats import links
from gridwright.puzzles.grid.formats.lz_string import DamagedError, compress, decompress
from support.data import shared


@given(st.text() | st.text("ab😀", max_size=300))
def test_any_text_comes_back(text):
    assert decompress(compress(text), 10_000) == text


@given(st.text("ABCNIgw49+/= é"))
def test_any_letters_give_a_text_or_are_called_damaged(letters):
    with contextlib.suppress(DamagedError):
        decompress(letters, 10_000)


@pytest.mark.parametrize("name", ["classic_a", "classic_b", "irregular_thermo"])
def test_published_links_unpack_and_pack_to_the_same_letters(name):
    link = shared(f"data/sudoku-formats/fpuzzles/{name}.url.txt").read_text().strip()
    ((_, text),) = links.unpack(link)
    assert json.loads(text)["grid"]
    assert compress(text).rstrip("=") == unquote(link.partition("load=")[2]).rstrip("=")


def test_a_link_cut_anywhere_is_called_damaged():
    link = links.pack('{"size":4,"title":"Cut short"}').rstrip("=")
    for end in range(len(links.PREFIX), len(link) - 1):
        with pytest.raises(InputError, match="damaged or cut short"):
            loads(link[:end])


def test_a_short_link_cannot_unpack_to_a_huge_text(monkeypatch):
    monkeypatch.setattr(links, "_LONGEST_UNPACKED", 1000)
    with pytest.raises(InputError, match="unpack to 1,000 characters at most"):
        loads(links.pack("a" * 1001))

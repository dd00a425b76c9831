import pytest

from launcher.snapshot import Snapshot

FILES = {
    "pyproject.toml": '[tool.gridwright]\ncompiled = ["core/hot/*.py"]\n',
    "core/__init__.py": "from .far import other\n",
    "core/hot/__init__.py": "",
    "core/hot/loop.py": "from ..near import LIMIT, Box\n\ndef run() -> int:\n    return LIMIT\n",
    "core/near.py": '''"""Words."""
from . import deep
LIMIT: Final = deep.BASE + 1  # remark

class Box:
    def __init__(self) -> None:
        self.size = 0

    def grow(self, by: int) -> None:
        print("growing")
''',
    "core/deep.py": "BASE: Final = 7\n",
    "core/far.py": "other = 1\n",
}


@pytest.fixture
def root(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return tmp_path


def fingerprint(root, toolchain="tools"):
    return Snapshot.take(root).fingerprint(toolchain)


@pytest.mark.parametrize(
    ("name", "old", "new", "rebuilds"),
    [
        ("core/hot/loop.py", "return LIMIT", "return -LIMIT", True),
        ("core/hot/loop.py", "def run", "def run(", True),
        ("core/near.py", "+ 1", "+ 2", True),
        ("core/near.py", "size = 0", "size = 0.5", True),
        ("core/near.py", "by: int", "by: float", True),
        ("core/deep.py", "7", "8", True),
        ("pyproject.toml", '"]', '", "core/deep.py"]', True),
        ("core/near.py", "growing", "swelling", False),
        ("core/near.py", "Words.", "More\nwords.", False),
        ("core/near.py", "remark", "comment", False),
        ("core/far.py", "1", "2", False),
        ("core/__init__.py", "other", "other as another", False),
        ("pyproject.toml", "\n", "\n\n", False),
    ],
)
def test_only_an_edit_that_a_build_could_hide_needs_a_new_one(root, name, old, new, rebuilds):
    before = fingerprint(root)
    (root / name).write_text(FILES[name].replace(old, new))
    assert (fingerprint(root) != before) == rebuilds
    (root / name).write_text(FILES[name])
    assert fingerprint(root) == before


def test_other_tools_need_a_new_build(root):
    assert fingerprint(root) != fingerprint(root, "newer tools")


def test_stray_files_and_a_damaged_memo_change_nothing(root):
    before = fingerprint(root)
    for name in ("core/hot/.DS_Store", "core/hot/._loop.py", "build/fingerprint"):
        (root / name).write_bytes(b"\0\xff")
    assert fingerprint(root) == before


def test_a_build_sees_only_what_was_fingerprinted(root):
    snapshot, stage = Snapshot.take(root), root / "stage"
    (root / "core/deep.py").write_text("edited")
    snapshot.write(stage)
    assert (stage / "core/deep.py").read_text() == FILES["core/deep.py"]
    assert (stage / "core/__init__.py").read_text() == ""
    assert not (stage / "core/far.py").exists()

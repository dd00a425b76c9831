"""run.py as a user runs it, in a checkout of a tiny program."""

import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import time
import venv
from subprocess import PIPE

import pytest

from launcher import engines, project

pytestmark = pytest.mark.skipif(os.name == "nt", reason="uses shell scripts and signals")
needs_compiler = pytest.mark.skipif(
    not os.environ.get("GRIDWRIGHT_ENGINE"), reason="the engine itself was not compiled"
)

FILES = {
    "pyproject.toml": """
build-system.requires = []
project = {version = "1.2", dependencies = ["first"], optional-dependencies.test = []}
tool.gridwright.compiled = ["core/hot.py"]
""",
    "constraints.txt": "",
    "core/__init__.py": "",
    "core/cold.py": "from typing import Final\nBASE: Final = 40\n",
    "core/hot.py": "from .cold import BASE\ndef answer() -> int:\n    return BASE + 2\n",
    "cli/__init__.py": "",
    "cli/__main__.py": """
import subprocess, sys
from ..core import hot
print(hot.answer(), "interpreted" if hot.__file__.endswith(".py") else "compiled", flush=True)
if "parent" in sys.argv:
    input()
    subprocess.run([sys.executable, "-P", "-m", "gridwright.cli"])
""",
    # The environment borrows our own packages, so its pip only notes what it is asked.
    ".venv/stand-ins/pip.py": """
import sys
if "install" in sys.argv:
    with open("installs", "a") as file:
        print(sys.argv[-1], file=file)
""",
}


def _heed_interrupts():
    signal.signal(signal.SIGINT, signal.default_int_handler)


class Checkout:
    def __init__(self, root):
        self.root = root
        self.engines = engines.Engines(root / ".venv" / "engines")
        venv.create(root / ".venv", symlinks=True)
        for name, text in FILES.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_text(text)
        (packages,) = root.glob(".venv/lib/*/site-packages")
        paths = [str(root / ".venv" / "stand-ins"), sysconfig.get_path("purelib")]
        (packages / "borrowed.pth").write_text("\n".join(paths))
        shutil.copy(project.ROOT / "run.py", root)
        shutil.copytree(project.ROOT / "launcher", root / "launcher")

    def start(self, *arguments, **variables):
        ours = ("PYTHONPATH", "GRIDWRIGHT_")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        return subprocess.Popen(
            [sys.executable, self.root / "run.py", *arguments],
            env=inherited | {"PYTHONDONTWRITEBYTECODE": "1"} | variables,
            stdin=PIPE,
            stdout=PIPE,
            stderr=PIPE,
            text=True,
            # A test run that was started in the background inherits "ignore Ctrl+C".
            preexec_fn=None if os.name == "nt" else _heed_interrupts,
        )

    def run(self, *arguments, **variables):
        process = self.start(*arguments, **variables)
        out, self.said = process.communicate()
        self.status = process.returncode
        return out.strip()

    def edit(self, name, old, new):
        (self.root / name).write_text((self.root / name).read_text().replace(old, new))

    def compiler(self, script):
        path = self.root / "compiler"
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return str(path)

    def wait_for(self, pattern):
        """Returns the file, once the build that wrote it has ended."""
        deadline = time.monotonic() + 300
        while not (found := list(self.root.glob(pattern))):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        with self.engines.building(wait=True):
            return found[0]


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_dependencies_are_installed_once_for_each_list_of_them(checkout):
    starts = [checkout.start(GRIDWRIGHT_INTERPRETED="1") for _ in range(2)]
    assert [start.communicate()[0] for start in starts] == ["42 interpreted\n"] * 2
    checkout.edit("core/hot.py", "+ 2", "+ 3")
    checkout.edit("pyproject.toml", "1.2", "1.3")
    assert (checkout.run(GRIDWRIGHT_INTERPRETED="1"), checkout.said) == ("43 interpreted", "")
    checkout.edit("pyproject.toml", "first", "second")
    program = "import gridwright, importlib.metadata as m; print(m.version('gridwright'))"
    assert checkout.run("python", "-c", program, GRIDWRIGHT_INTERPRETED="1") == "1.3"
    assert (checkout.root / "installs").read_text().split() == ["first", "second"]
    assert not checkout.engines.folder.exists()


@needs_compiler
def test_the_engine_is_used_from_the_next_start_and_never_when_stale(checkout):
    early = checkout.start("parent")
    assert early.stdout.readline() == "42 interpreted\n"
    checkout.wait_for(".venv/engines/*/in-use")
    out, said = early.communicate("\n")
    assert out == "42 interpreted\n"
    assert "in the background" in said

    checkout.edit("cli/__main__.py", "import sub", "import os, sub")
    assert (checkout.run(), checkout.said) == ("42 compiled", "")
    assert checkout.run(GRIDWRIGHT_INTERPRETED="1") == "42 interpreted"

    late = checkout.start("parent")
    assert late.stdout.readline() == "42 compiled\n"
    checkout.edit("core/cold.py", "40", "50")
    assert checkout.run(CC="false") == "52 interpreted"
    checkout.wait_for(".venv/engines/*.log")
    with checkout.engines.building(wait=True):
        for number in range(engines.KEPT):
            checkout.engines.publish(checkout.engines.scratch(), f"newer{number}")
        checkout.engines.prune()
    assert late.communicate("\n")[0] == "42 compiled\n"


@needs_compiler
def test_a_failed_build_names_its_log_and_is_not_tried_at_each_start(checkout):
    assert checkout.run(CC="false") == "42 interpreted"
    log = checkout.wait_for(".venv/engines/*.log")
    assert "no C compiler" in log.read_text()
    assert checkout.run() == "42 interpreted"
    assert str(log) in checkout.said
    assert "background" not in checkout.said


@needs_compiler
def test_the_tests_do_not_run_past_source_that_cannot_be_compiled(checkout):
    checkout.edit("core/hot.py", "-> int", "-> str")
    assert (checkout.run("test"), checkout.status) == ("", 1)
    assert "Incompatible return value" in checkout.said
    assert checkout.run() == "42 interpreted"


@needs_compiler
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_build_is_tried_again(checkout, how):
    checkout.run("build", CC=checkout.compiler(f"kill -{how.value} $PPID; exit 1"))
    assert "interrupted" in checkout.said
    assert checkout.run(CC="false") == "42 interpreted"
    assert "in the background" in checkout.said
    checkout.wait_for(".venv/engines/*.log")

import json
import os

import pytest
from hypothesis import settings

from gridwright.cli.main import main

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["GRIDWRIGHT_TRACEBACK"] = "1"
pytest.register_assert_rewrite("support")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


class Run:
    """One call of the command line."""

    def __init__(self, status, out, err):
        self.status, self.out, self.err = status, out, err

    @property
    def json(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def cli(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run

"""MiniZinc itself, as the judge of what a model means. Tests skip where it is not installed."""

import json
import shutil
import subprocess

import pytest

GECODE = ("--solver", "gecode", "-G", "std")


def minizinc(text, *options):
    if shutil.which("minizinc") is None:
        pytest.skip("minizinc is not installed")
    command = ["minizinc", *options, "--input-from-stdin"]
    run = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stderr
    return run.stdout


def all_solutions(text, solver=GECODE):
    """Every solution, or with an objective each better one, as ``{name: value}``."""
    printed = minizinc(text, *solver, "-a", "--output-mode", "json", "--output-objective")
    *found, ending = printed.split("----------")
    assert ending.strip() in ("==========", "=====UNSATISFIABLE====="), ending
    return [json.loads(each) for each in found]

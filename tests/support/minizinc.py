"""MiniZinc itself, as the judge of what a model means. Tests skip where it is not installed."""

import json
import shutil
import subprocess

import pytest


def all_solutions(text):
    """Every solution, or with an objective each better one, as ``{name: value}``."""
    if shutil.which("minizinc") is None:
        pytest.skip("minizinc is not installed")
    command = ["minizinc", "--solver", "gecode", "-G", "std", "-a", "--input-from-stdin"]
    command += ["--output-mode", "json", "--output-objective", "--time-limit", "20000"]
    run = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60)
    assert run.returncode == 0, run.stderr
    *found, ending = run.stdout.split("----------")
    assert ending.strip() in ("==========", "=====UNSATISFIABLE====="), ending
    return [json.loads(each) for each in found]

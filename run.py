"""Runs Gridwright from a checkout.

python run.py [ARGUMENTS]           open the window, or pass the arguments to `gridwright`
python run.py test [ARGUMENTS]      run the tests
python run.py bench [NAME ...]      run the benchmarks
python run.py build                 compile the engine now
python run.py bundle                make dist/gridwright, which runs without Python
python run.py python [ARGUMENTS]    run a Python that can import gridwright

It keeps the dependencies and the compiled engine in .venv. With GRIDWRIGHT_INTERPRETED=1 it runs
interpreted and compiles nothing.
"""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs before pip can check
        sys.exit("Gridwright needs Python 3.11 or later.")
    from launcher.main import main

    sys.exit(main(sys.argv[1:]))

"""Runs a command, and then prints its seconds, peak megabytes and processor seconds as JSON.

Linux starts a process's peak memory at its parent's, so the parent has to be this small.
"""

import os
import sys
from time import perf_counter

if __name__ == "__main__":
    started = perf_counter()
    _, _, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
    print([perf_counter() - started, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime])

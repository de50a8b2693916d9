"""Work on all cores, where a process ends out of turn or may start no others."""

import os
import subprocess
import sys
from multiprocessing import get_context
from pathlib import Path

import pytest

from fractalcurves import CurveError
from fractalcurves.basics import cores

PREAMBLE = """import os, pathlib, time
from fractalcurves.basics import cores
cores._WORTH_PROCESSES = 0
"""


def test_workers_end_when_their_parent_is_killed():
    script = f"""{PREAMBLE}cores._usable_cores = lambda: 2
for number, _ in enumerate(cores.on_all_cores(time.sleep, [0.01] * 1000)):
    if number == 5:
        print("working", flush=True)
        os._exit(0)
"""
    # The output ends only when every process that shares it has.
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60).stdout.strip() == b"working"


def test_a_worker_that_dies_is_an_error():
    with pytest.raises(CurveError, match="a worker process was stopped"):
        list(cores._on_workers(os._exit, iter([1]), 2))


def test_a_worker_of_the_users_own_pool_does_the_work_itself():
    script = f"{PREAMBLE}pathlib.Path('sum.txt').write_text(str(sum(cores.on_all_cores(abs, [-1, -2, -3]))))"
    with get_context("spawn").Pool(1) as pool:
        pool.apply(exec, (script, {}))
    assert Path("sum.txt").read_text() == "6"

"""Runs programs in turn, and takes the medians of their times."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

RUNS = int(os.environ.get("RUNS", 5))


class Timing(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"


def in_turn(*commands: Sequence[str]) -> list[Timing]:
    """Taking turns spreads a busy spell of the machine over all the commands."""
    rounds = [[_once(command) for command in commands] for _ in range(RUNS)]
    return [
        Timing(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def _once(command: Sequence[str]) -> Timing:
    """The whole process is timed, unless all that it prints is a time of its own."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout is not None
            printed = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    with suppress(ValueError):
        seconds = float(printed)
    return Timing(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)

"""Settings of the whole process: tuning it for speed, and keeping signals from the workers that it starts."""

import gc
import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager


def tune_process() -> None:
    """Tune NumPy's threads, the garbage collector and the allocator for speed.

    The settings affect the whole process, so this is for our own commands and not for a program that imports us.
    """
    # Nothing here multiplies large matrices, and starting the library's threads is a good part of NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage; searching them for cycles, now and at exit, is wasted time.
    gc.set_threshold(100_000)
    # Once glibc has freed something this large, it keeps the memory of each block for the next, saving page faults.
    bytes(1 << 24)  # more than the arrays of a block, and within what glibc will agree to keep


@contextmanager
def signals_held() -> Iterator[None]:
    """Hold back SIGINT, SIGTERM and SIGHUP until the `with` statement ends.

    Processes that start within it never receive them. Where signals cannot be held, as on Windows, it does nothing.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)

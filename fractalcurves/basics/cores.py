"""Runs work in a process on each core. It suits work that is mostly Python's own, which threads would not speed up."""

import os
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from types import ModuleType

from fractalcurves.basics.process import signals_held, tune_process
from fractalcurves.basics.threads import Job, Result, results_in_order
from fractalcurves.errors import CurveError

_WORTH_PROCESSES = 0.5  # seconds of work that are done in this process first, since starting others takes as long
_JOBS_AHEAD = 16  # for each worker, so that one long job leaves the other workers something to do
_MOST_WORKERS = 61  # Windows allows no more


def on_all_cores(work: Callable[[Job], Result], jobs: Iterable[Job]) -> Generator[Result, None, None]:
    """Apply `work` to each job, and give the results in order, as `map` does. All of those must be fit to pickle.

    The jobs may be endless. Closing the generator waits for those that have begun, so each should be short.
    """
    waiting, spent = iter(jobs), 0.0
    for job in waiting:
        start = time.monotonic()
        result = work(job)
        spent += time.monotonic() - start
        yield result
        if spent >= _WORTH_PROCESSES:
            cores = _usable_cores()
            yield from _on_workers(work, waiting, cores) if cores > 1 else map(work, waiting)


def _usable_cores() -> int:
    """The number of workers to start. A process that is itself a pool's worker may start none."""
    from multiprocessing import current_process  # short work never waits for this import, or those below

    if current_process().daemon:
        return 1
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_WORKERS)


def _on_workers(work: Callable[[Job], Result], jobs: Iterator[Job], count: int) -> Iterator[Result]:
    """Apply `work` to each job in `count` new processes, and give the results in order."""
    from concurrent.futures import Future
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    def start(job: Job) -> Future[Result]:
        with signals_held(), _main_hidden():  # this may start a worker
            return pool.submit(work, job)

    with signals_held():
        pool = ProcessPoolExecutor(count, get_context("spawn"), _start_worker)
    try:
        yield from results_in_order(start, jobs, ahead=_JOBS_AHEAD * count)
    except BrokenProcessPool:
        raise CurveError("a worker process was stopped, perhaps for lack of memory") from None
    finally:
        with signals_held():
            pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Tune a new worker, and make it end with its parent: it is deaf to signals, so would outlive a killed one."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    tune_process()
    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _main_hidden() -> Iterator[None]:
    """Hide the main module, which a new worker would otherwise run again.

    A user's script then needs no `if __name__ == "__main__"` to call us.
    """
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main

"""Runs work on several cores. It suits work that is nearly all NumPy's, which lets other threads run meanwhile."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")
_NAME = "fractalcurves"  # of our threads
_MOST_THREADS = 4  # more would wait for the interpreter, and each holds a job's memory


def on_threads(work: Callable[[Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
    """Apply `work` to each job on a few threads, and give the results in order, as `map` does.

    Jobs are started only a little ahead of the caller, so few results wait in memory. A job that itself has jobs does
    them in turn, since the other cores are busy.
    """
    count = min(os.cpu_count() or 1, _MOST_THREADS, len(jobs) if isinstance(jobs, Sized) else _MOST_THREADS)
    if count < 2 or threading.current_thread().name.startswith(_NAME):
        yield from map(work, jobs)
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    pool, begun = ThreadPoolExecutor(count, _NAME), deque[Future[Result]]()
    try:
        for job in jobs:
            begun.append(pool.submit(work, job))
            if len(begun) > 2 * count:  # each thread has one job, and its next is ready
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)

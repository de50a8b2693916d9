"""Runs work on several cores. It suits work that is nearly all NumPy's, which lets other threads run meanwhile."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future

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
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(count, _NAME)
    try:
        # Each thread has one job, and its next is ready.
        yield from results_in_order(lambda job: pool.submit(work, job), jobs, ahead=2 * count)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def results_in_order(start: "Callable[[Job], Future[Result]]", jobs: Iterable[Job], ahead: int) -> Iterator[Result]:
    """Start each job and give the results in order, with at most `ahead` jobs started past the one that is awaited."""
    begun: deque[Future[Result]] = deque()
    for job in jobs:
        begun.append(start(job))
        if len(begun) > ahead:
            yield begun.popleft().result()
    while begun:
        yield begun.popleft().result()

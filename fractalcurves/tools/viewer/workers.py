"""The processes that draw, so that any job can be abandoned and none holds up the next."""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, cast

from fractalcurves import limits

ABANDON = "abandon"  # sent to a worker in place of a job, to make it drop the one that it has
# In a session of its own, or on Windows a process group, a worker never sees the terminal's Ctrl-C.
_APART: dict[str, Any] = {
    "start_new_session": True,
    "creationflags": getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
}
_MOST_JOBS = 6  # at once, since each is a process with its own memory
_KEPT = 5  # workers that may be kept idle, or started ahead of need, so that a job seldom waits for one to start
_HANDOVER = 0.3  # seconds that a job waits for the worker of its lane, which may be dropping the job before
_POLL = 0.004  # seconds between checks that a job is still wanted: short, so that a new frame gets the processor
_GRACE = 0.5  # seconds that a worker has to drop a job, before it is ended


class Answer(NamedTuple):
    """The result of a job: facts to send as JSON, and any file."""

    facts: dict[str, Any]
    data: bytes = b""


def failure(text: str) -> Answer:
    """Make the answer for an error that belongs to no line of the definition."""
    return Answer({"error": {"text": text, "line": None}})


def _import_path() -> list[str]:
    """The folders that a worker imports from: ours, but for the first unless this package lies there."""
    folders, home = [folder for folder in sys.path[1:] if folder], str(Path(limits.__file__).parents[1])
    return folders if home in folders else [home, *folders]


class _Worker:
    """One process of `painter.py`. Jobs and answers are pickled through its standard streams."""

    def __init__(self) -> None:
        # With -P it imports nothing from the current folder.
        command = [sys.executable, "-P", "-m", f"{__package__}.painter"]
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(_import_path())}
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, **_APART
        )
        self.jobs, self.replies = cast(tuple[BinaryIO, BinaryIO], (self.process.stdin, self.process.stdout))
        self.answers: queue.SimpleQueue[Answer | None] = queue.SimpleQueue()  # None once it has ended
        self.is_ready = threading.Event()
        self.lane: str | None = None  # of its last job
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        """Queue the process's answers until it ends. Its first only says that it is ready."""
        with self.replies as stream, suppress(EOFError, pickle.UnpicklingError):
            pickle.load(stream)
            self.is_ready.set()
            while True:
                self.answers.put(pickle.load(stream))
        self.answers.put(None)

    def send(self, job: object) -> None:
        """Hand the process a job, whose answer will arrive in `answers`."""
        with suppress(OSError, ValueError):  # if it has ended, its listener says so
            pickle.dump(job, self.jobs)
            self.jobs.flush()

    def abandon(self) -> bool:
        """Tell the process to drop its job, and return whether it did so in time.

        That is better than ending it, since it keeps the curves that it has worked out.
        """
        if not self.is_ready.wait(4 * _GRACE):  # a worker that is still starting is given longer
            return False
        deadline = time.monotonic() + _GRACE
        # The message is repeated every few polls, since a worker ignores it during an import.
        while time.monotonic() < deadline:
            self.send(ABANDON)
            with suppress(queue.Empty):
                return self.answers.get(timeout=5 * _POLL) is not None
        return False

    def why_it_ended(self) -> str:
        """Say why the process has gone without answering."""
        if self.process.wait() < 0:
            return "the drawing was stopped; it may have run out of memory"
        stage = "failed" if self.is_ready.is_set() else "could not start"
        return f"the process that draws {stage}; the cause is in the terminal where curves view runs"

    def end(self) -> None:
        """Kill the process, and wait until it has gone."""
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.jobs.close()


class Workers:
    """A pool of workers, which the server's threads share.

    Jobs of one *lane* go to one worker where they can, since that has the curve worked out already.
    """

    def __init__(self) -> None:
        self._lock = threading.Condition()
        self._idle, self._busy = [_Worker(), _Worker()], list[_Worker]()
        self._is_closed = False

    def run(self, job: object, lane: str, is_wanted: Callable[[], bool]) -> Answer:
        """Have a worker do a job, and wait for its answer. Give up if it takes too long, or `is_wanted` says no."""
        worker = self._take(lane)
        if worker is None:
            return failure("the viewer is stopping")
        worker.send(job)
        deadline, is_sound = time.monotonic() + limits.VIEWER_SECONDS, False
        try:
            while is_wanted() and time.monotonic() < deadline:
                with suppress(queue.Empty):
                    answer = worker.answers.get(timeout=_POLL)
                    is_sound = answer is not None
                    return answer or failure(worker.why_it_ended())
            is_sound = worker.abandon()
            return failure(f"the drawing takes over {limits.VIEWER_SECONDS} seconds; lower the order")
        finally:
            self._give_back(worker, is_sound)

    def close(self) -> None:
        """End every worker, and take no more jobs."""
        with self._lock:
            self._is_closed = True
            for worker in self._idle + self._busy:
                worker.end()

    def _take(self, lane: str) -> _Worker | None:
        """Take a worker for a lane, or None if the pool is closed. With too many jobs, the oldest is killed."""

        def has_lane(workers: list[_Worker]) -> bool:
            return any(worker.lane == lane for worker in workers)

        with self._lock:
            self._lock.wait_for(lambda: has_lane(self._idle) or not has_lane(self._busy), _HANDOVER)
            if self._is_closed:
                return None
            if len(self._busy) >= _MOST_JOBS:
                self._busy[0].process.kill()
            # Failing the lane's own, it is one that has no lane yet, or else the one that has rested longest.
            self._idle = self._idle or [_Worker()]
            own = [idle for idle in self._idle if idle.lane == lane]
            worker = own[-1] if own else min(self._idle, key=lambda idle: idle.lane is not None)
            self._idle.remove(worker)
            self._busy.append(worker)
            worker.lane = lane
            if all(idle.lane for idle in self._idle) and len(self._idle + self._busy) < _KEPT:
                self._idle.append(_Worker())
            return worker

    def _give_back(self, worker: _Worker, is_sound: bool) -> None:
        """Keep a worker for the next job if it is sound and there is room, and otherwise end it."""
        with self._lock:
            self._busy.remove(worker)
            if is_sound and len(self._idle) < _KEPT and not self._is_closed:
                self._idle.append(worker)
            else:
                worker.end()
            self._lock.notify_all()

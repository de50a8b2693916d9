"""The processes that draw, so that any job can be abandoned and none holds up the next."""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

ABANDON = getattr(signal, "SIGUSR1", None)  # where there is none, a worker is ended instead
_MOST_JOBS = 6
_POLL = 0.004  # seconds
_GRACE = 0.5
_LONGEST_JOB = 300


class Answer(NamedTuple):
    facts: dict[str, Any]
    data: bytes = b""


def failure(text: str) -> Answer:
    return Answer({"error": {"text": text, "line": None}})


class _Worker:
    def __init__(self) -> None:
        # With its own session it never sees Ctrl-C, and with -P it imports nothing from the current folder.
        command = [sys.executable, "-P", "-m", f"{__package__}.painter"]
        environment = {
            "OPENBLAS_NUM_THREADS": "1",
            **os.environ,
            "PYTHONPATH": os.pathsep.join(filter(None, sys.path[1:])),
        }
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
        )
        self.answers: queue.SimpleQueue[Answer | None] = queue.SimpleQueue()  # None once it has ended
        self.is_ready = threading.Event()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as stream, suppress(EOFError, pickle.UnpicklingError):
            pickle.load(stream)
            self.is_ready.set()
            while True:
                self.answers.put(pickle.load(stream))
        self.answers.put(None)

    def send(self, job: object) -> None:
        assert self.process.stdin is not None
        with suppress(OSError, ValueError):  # if it has ended, its listener says so
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()

    def abandon(self) -> bool:
        """Whether it has let go of its job. It then keeps the curves that it has worked out."""
        if not (ABANDON and self.is_ready.wait(4 * _GRACE)):
            return False
        deadline = time.monotonic() + _GRACE
        while time.monotonic() < deadline:
            self.process.send_signal(ABANDON)
            with suppress(queue.Empty):
                return self.answers.get(timeout=5 * _POLL) is not None
        return False

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            assert self.process.stdin is not None
            self.process.stdin.close()


class Workers:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle, self._busy = [_Worker(), _Worker()], list[_Worker]()
        self._is_closed = False

    def run(self, job: object, is_wanted: Callable[[], bool]) -> Answer:
        worker = self._take()
        if worker is None:
            return failure("the viewer is stopping")
        worker.send(job)
        deadline, is_sound = time.monotonic() + _LONGEST_JOB, False
        try:
            while is_wanted() and time.monotonic() < deadline:
                with suppress(queue.Empty):
                    answer = worker.answers.get(timeout=_POLL)
                    is_sound = answer is not None
                    return answer or failure("the drawing was stopped; it may have run out of memory")
            is_sound = worker.abandon()
            return failure(f"the drawing takes over {_LONGEST_JOB} seconds; lower the order")
        finally:
            self._give_back(worker, is_sound)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._idle + self._busy:
                worker.end()

    def _take(self) -> _Worker | None:
        """The one that was last at work, since it knows the curve. Too many jobs at once cost the oldest its own."""
        with self._lock:
            if self._is_closed:
                return None
            if len(self._busy) >= _MOST_JOBS:
                self._busy[0].process.kill()
            worker = self._idle.pop() if self._idle else _Worker()
            self._busy.append(worker)
            if not self._idle and len(self._busy) < 3:
                self._idle.append(_Worker())
            return worker

    def _give_back(self, worker: _Worker, is_sound: bool) -> None:
        with self._lock:
            self._busy.remove(worker)
            if is_sound and len(self._idle) < 3 and not self._is_closed:
                self._idle.append(worker)
            else:
                worker.end()

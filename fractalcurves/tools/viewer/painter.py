"""A worker process: it reads jobs from standard input, and answers each on standard output."""

import _thread
import os
import pickle
import queue
import re
import signal
import sys
import threading
import traceback
import warnings
from contextlib import suppress
from types import FrameType
from typing import Any, BinaryIO

from fractalcurves.basics.process import tune_process
from fractalcurves.errors import CurveError, CurveWarning
from fractalcurves.tools.viewer.inventing.overlay import amend
from fractalcurves.tools.viewer.jobs import downloads, facts, frames
from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.state import ViewerState
from fractalcurves.tools.viewer.workers import ABANDON, Answer

_JOBS = {
    "frame": frames.frame,
    "thumbnail": frames.thumbnail,
    "amend": amend,
    "probe": facts.probe,
    "measures": facts.measures,
    "analysis": facts.analysis,
    "download": downloads.download,
    "definition": downloads.definition_file,
}


class _Abandoned(BaseException):
    """Raised within a job when the server says that nobody waits for it any more."""


def answer(route: str, state: ViewerState, sent: Sent) -> Answer:
    """Do the job of one of the server's routes, and give its result with its notes, or else its error."""
    try:
        with warnings.catch_warnings(record=True, action="always", category=CurveWarning) as notes:
            found, data = _JOBS[route](state, sent)
    except CurveError as error:
        return Answer({"error": _located(str(error), state)})
    texts = [*found.get("notes", ()), *(str(note.message) for note in notes if note.category is CurveWarning)]
    return Answer(found | {"notes": [_located(text, state) for text in dict.fromkeys(texts)]}, data)


def _located(message: str, state: ViewerState) -> dict[str, Any]:
    """Split a message into its text and the line of the definition that it blames, if any."""
    match = re.match(rf"{re.escape(state.curve.origin)}(?::([0-9]+))?: ", message)
    return {"text": message[match.end() if match else 0 :], "line": int(match[1]) if match and match[1] else None}


class _Inbox:
    """The jobs that the server sends. A thread reads them, so that a message to abandon one can interrupt it."""

    def __init__(self) -> None:
        self.is_busy = False  # whether the main thread is in a job that may be cut short
        self._jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._taken = self._unwanted = 0  # the numbers of two jobs, counted from 1
        signal.signal(signal.SIGINT, self._on_interrupt)
        sys.unraisablehook = self._on_unraisable
        # On Windows, loading a library waits for any thread that is reading standard input, so the pipe is moved.
        stream = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
        threading.Thread(target=self._listen, args=[stream], daemon=True).start()

    def take(self) -> Any:
        """Wait for the next job, and give it, or None once the server has gone."""
        job = self._jobs.get()
        self._taken += 1
        return job

    def _listen(self, stream: BinaryIO) -> None:
        received = 0
        try:
            with suppress(EOFError, OSError, pickle.UnpicklingError):
                while True:
                    if (message := pickle.load(stream)) == ABANDON:
                        self._unwanted = received
                        _thread.interrupt_main()
                    else:
                        received += 1
                        self._jobs.put(message)
        finally:
            self._jobs.put(None)

    def _on_interrupt(self, _: int, frame: FrameType | None) -> None:
        # An import that is cut short cannot be tried again. The server repeats its message.
        is_importing = any("importlib" in caller.f_code.co_filename for caller, _ in traceback.walk_stack(frame))
        if self.is_busy and self._taken == self._unwanted and not is_importing:
            self.is_busy = False
            raise _Abandoned

    def _on_unraisable(self, lost: "sys.UnraisableHookArgs") -> None:
        # No exception gets out of a finaliser, so the job goes on, and the next message must be heeded.
        if lost.exc_type is _Abandoned:
            self.is_busy = True
        else:
            sys.__unraisablehook__(lost)


def serve() -> None:
    """Answer jobs one at a time until the server goes away. A job that it abandons gets an empty answer."""
    tune_process()
    # Standard output may have no buffer, and could then take only part of an answer.
    inbox, replies = _Inbox(), os.fdopen(sys.stdout.fileno(), "wb")
    result = Answer({})  # the first says that the worker is ready
    while True:
        try:
            pickle.dump(result, replies)
            replies.flush()
        except OSError:
            break
        if (job := inbox.take()) is None:
            break
        try:
            inbox.is_busy = True
            result = answer(*job)
            inbox.is_busy = False
        except (_Abandoned, Exception):
            # Code that is cut short may fail as it unwinds, as the locks of `threading` do. Any other error is a fault.
            if inbox.is_busy:
                raise
            result = Answer({})
    os._exit(0)  # the server has gone


if __name__ == "__main__":
    serve()

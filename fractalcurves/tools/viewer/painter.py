"""A worker process: it reads jobs from standard input, and answers each on standard output."""

import os
import pickle
import re
import signal
import sys
import traceback
import warnings
from types import FrameType
from typing import Any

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


def serve() -> None:
    """Answer jobs one at a time until the server goes away. A signal from it abandons the present job."""
    is_busy = False

    def abandon(_: int, frame: FrameType | None) -> None:
        nonlocal is_busy
        # An import that is cut short cannot be tried again. The server repeats its signal.
        if is_busy and not any("importlib" in caller.f_code.co_filename for caller, _ in traceback.walk_stack(frame)):
            is_busy = False
            raise _Abandoned

    def on_unraisable(lost: "sys.UnraisableHookArgs") -> None:
        nonlocal is_busy
        # No exception gets out of a finaliser, so the job goes on, and the next signal must be heeded.
        if lost.exc_type is _Abandoned:
            is_busy = True
        else:
            sys.__unraisablehook__(lost)

    tune_process()
    sys.unraisablehook = on_unraisable
    if ABANDON:
        signal.signal(ABANDON, abandon)
    # Standard output may have no buffer, and would then lose the rest of an answer when a signal cuts a write short.
    replies = os.fdopen(sys.stdout.fileno(), "wb")
    result = Answer({})  # the first says that the worker is ready
    while True:
        try:
            pickle.dump(result, replies)
            replies.flush()
            job = pickle.load(sys.stdin.buffer)
        except (EOFError, OSError):
            os._exit(0)  # the server has gone
        try:
            is_busy = True
            result = answer(*job)
            is_busy = False
        except (_Abandoned, Exception):
            # Code that is cut short may fail as it unwinds, as the locks of `threading` do. Any other error is a fault.
            if is_busy:
                raise
            result = Answer({})


if __name__ == "__main__":
    serve()

"""The command as a process: its memory, its signals, and standard streams that may be closed or full."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from fractalcurves.basics.files import reporting
from fractalcurves.basics.process import tune_process
from fractalcurves.errors import CurveError


def run_as_process(command: Callable[[], object]) -> None:
    """Run a command as the whole work of this process, so that a signal or a failed stream ends it cleanly."""
    tune_process()
    _replace_closed_streams()
    for name in ("SIGTERM", "SIGHUP"):
        # Under nohup a signal is ignored, and stays so.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), _stop)
    try:
        # Commands report their own; this is for help or the version, which click prints before any command runs.
        with reporting("cannot write to standard output"):
            command()
    except BrokenPipeError:
        sys.exit(1)
    except CurveError as error:
        with suppress(OSError):
            sys.stderr.write(f"Error: {error}\n")
        sys.exit(1)
    finally:
        gc.freeze()
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                # It has been reported. Python would try again at exit, and complain a second time.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _replace_closed_streams() -> None:
    """Put the null device in the place of each standard stream that was closed at the start.

    Input and output are opened the wrong way round, so that using them is an error to report. Messages vanish.
    """
    for name, mode, flags in (("stdin", "r", os.O_WRONLY), ("stdout", "w", os.O_RDONLY), ("stderr", "w", os.O_WRONLY)):
        if getattr(sys, name) is None:
            descriptor = os.open(os.devnull, flags)
            os.set_inheritable(descriptor, True)
            setattr(sys, name, os.fdopen(descriptor, mode, encoding="utf-8", errors="replace"))


def _stop(number: int, frame: object) -> None:
    """Exit on a signal by an exception, so that a half-written file is removed. A repeat of the signal is ignored."""
    signal.signal(number, signal.SIG_IGN)
    sys.exit(128 + number)

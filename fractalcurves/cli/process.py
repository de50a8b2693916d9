"""The command as a process: its memory, its signals, and standard streams that may be closed or full."""

import gc
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from fractalcurves.basics.files import reporting_output, stop_writing
from fractalcurves.basics.process import signals_held, tune_process
from fractalcurves.errors import CurveError

_GRACE = 0.25  # seconds that the command has to stop by itself, and as many again once its workers are killed


def run_as_process(command: Callable[[], object]) -> None:
    """Run a command as the whole work of this process, so that a signal or a failed stream ends it cleanly."""
    tune_process()
    _replace_closed_streams()
    has_ended = _stop_promptly()
    for name in ("SIGTERM", "SIGHUP"):
        # Under nohup a signal is ignored, and stays so.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), _stop)
    try:
        # Commands report their own; this is for help or the version, which click prints before any command runs.
        with reporting_output():
            command()
    except BrokenPipeError:
        sys.exit(1)
    except CurveError as error:
        with suppress(OSError):
            sys.stderr.write(f"Error: {error}\n")
        sys.exit(1)
    finally:
        has_ended.set()
        gc.freeze()
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                # It has been reported. Python would try again at exit, and complain a second time.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _stop_promptly() -> threading.Event:
    """Start a thread that ends the process soon after a signal, if it has not ended by itself.

    Python heeds a signal only between two calls into a library, and one call may take many seconds. Set the event that
    this gives once the command has said its last word.
    """
    has_ended, (listener, alarm) = threading.Event(), socket.socketpair()

    def watch() -> None:
        with listener, alarm:
            (number,) = listener.recv(1)
            time.sleep(_GRACE)
            if processes := sys.modules.get("multiprocessing"):
                for worker in processes.active_children():
                    worker.kill()
                time.sleep(_GRACE)
            stop_writing()
            with suppress(OSError):
                os.write(2, b"\nAborted!\n" * (number == signal.SIGINT and not has_ended.is_set()))
            os._exit(1 if number == signal.SIGINT else 128 + number)

    alarm.setblocking(False)
    signal.set_wakeup_fd(alarm.fileno())
    with signals_held():  # so that the thread never takes one
        threading.Thread(target=watch, daemon=True).start()
    return has_ended


def stop_at_leisure() -> None:
    """Turn off the forced exit after a signal, for a command such as `view` whose usual end is Ctrl-C."""
    signal.set_wakeup_fd(-1)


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

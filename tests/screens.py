"""What outside programs show, as pictures."""

import io
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from browser import chromium_flags
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image, ImageGrab
from support import ink, need

# These run a program, say so, and then keep its window open until their input ends.
_LOGO = 'load "program.lgo\nwait 20 openwrite "done close "done\nwait 6000 bye\n'
_TURTLE = """
import pathlib, runpy, sys, turtle
turtle.done = lambda: None
runpy.run_path("program.py")
turtle.getcanvas().update()
pathlib.Path("done").touch()
sys.stdin.read()
"""


def in_librsvg(path, zoom=1):
    """With a zoom it draws larger, and the picture is reduced again."""
    with Image.open(
        io.BytesIO(subprocess.check_output([need("rsvg-convert"), "-b", "white", "-z", str(zoom), path]))
    ) as picture:
        return ink(picture.reduce(zoom))


def in_poppler(path, zoom=1):
    """Poppler widens hairlines to a pixel when it paints, so it turns the PDF into SVG, and librsvg paints that."""
    subprocess.run([need("pdftocairo"), "-svg", "-noshrink", "-nocenter", path, "poppler.svg"], check=True)
    return in_librsvg("poppler.svg", zoom)


def in_chromium(path, rows, columns):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        shot = ["--screenshot=shot.png", f"--window-size={columns + 300},{rows + 300}", Path(path).resolve().as_uri()]
        subprocess.run(
            [need("chromium"), *chromium_flags(profile), *shot], check=True, capture_output=True, timeout=120
        )
    return ink("shot.png")[:rows, :columns]


def in_turtle_window(program, screen):
    """The whole screen, once program.lgo or program.py has finished."""
    Path("done").unlink(missing_ok=True)
    Path("show.lgo").write_text(_LOGO)
    command = [need("ucblogo"), "show.lgo"] if program.endswith(".lgo") else [sys.executable, "-c", _TURTLE]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=screen, stdin=subprocess.PIPE, **quiet) as process:
        try:
            deadline = time.monotonic() + 120
            while not Path("done").exists():
                assert process.poll() is None, "the program failed"
                assert time.monotonic() < deadline, "the program does not finish"
                time.sleep(0.05)
            time.sleep(0.3)
            return np.asarray(ImageGrab.grab(xdisplay=screen["DISPLAY"]).convert("RGB"), int)
        finally:
            process.kill()


def blurred(picture, radius):
    """Under a Gaussian, in floating point, since bytes would lose the faintest ink. It is mirrored at its edges."""
    reach = int(3 * radius + 0.5)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / radius) ** 2)
    picture, weights = np.asarray(picture, np.float32), (weights / weights.sum()).astype(np.float32)
    for _ in "yx":
        padded = np.pad(picture, [(reach, reach)] + [(0, 0)] * (picture.ndim - 1), "symmetric")
        picture = np.einsum("...w,w", sliding_window_view(padded, len(weights), axis=0), weights).swapaxes(0, 1)
    return picture


def near(mask, pixels):
    """The places within that many pixels of a true one, across and down."""
    for _ in "yx":
        counts = np.cumsum(np.pad(mask, ((pixels + 1, pixels), (0, 0))), axis=0)
        mask = (counts[2 * pixels + 1 :] > counts[: -2 * pixels - 1]).T
    return mask

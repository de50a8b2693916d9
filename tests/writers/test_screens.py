"""Chromium, vpype, UCBLogo and Python's turtle, judged by what they show beside librsvg's picture of the SVG."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from screens import blurred, in_chromium, in_librsvg, in_turtle_window, near
from support import CASES, need, run

PLAIN = "--stroke '#ff0000' --background '#ffff00'"
FILLED = f"{PLAIN} --fill '#0000ff'"


@pytest.mark.sample(ci=4)
@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        "cantor -n 12 --background black --stroke-width 4",
        "koch-snowflake -n 4 --precision 7",
        "pythagoras-tree -n 6 --round 0.5 --precision 9",
        "barnsley-fern --points 2000",
        "barnsley-fern --points 2000 --precision 6",
        "sierpinski-carpet --zoom 1e9 --at 0.3",
        "koch -n 9 --stroke-width 2",
        f"{CASES}/pictures/mirrored.yaml --fill gold",
    ],
)
def test_chromium_shows_librsvgs_picture(arguments):
    run(f"draw {arguments} -o out.svg")
    expected = in_librsvg("out.svg")
    shown = in_chromium("out.svg", *expected.shape[:2])
    assert np.abs(blurred(shown, 2) - blurred(expected, 2)).sum() < 0.15 * expected.sum()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "paths"),
    [
        ("barnsley-fern --points 500", 500),
        ("barnsley-fern --points 500 --precision 0", 500),
        ("barnsley-fern --points 500 --precision 8 --zoom 1e6", 500),
        ("takagi -n 6", 1),
        ("vicsek -n 2", 25),
        ("cantor -n 11", 2**11),
        ("koch --zoom 1e9 --at 0", 1),
    ],
)
def test_vpype_plots_every_stroke_where_librsvg_shows_it(arguments, paths):
    run(f"draw {arguments} --stroke-width 3 --fill none -o out.svg")
    subprocess.run([need("vpype"), "read", "out.svg", "penwidth", "3", "write", "plot.svg"], check=True)
    plot = Path("plot.svg").read_text()
    assert sum(plot.count(f"<{shape} ") for shape in ("line", "polyline", "polygon")) == paths
    # A pen is round, and librsvg would take a centimetre for other than vpype's pixels.
    Path("plot.svg").write_text(plot.replace("<g ", '<g stroke-linecap="round" stroke-linejoin="round" '))
    expected = in_librsvg("out.svg").max(axis=2) > 60
    shown = in_librsvg("plot.svg").max(axis=2)[: len(expected), : expected.shape[1]] > 60
    assert not (shown & ~near(expected, 2)).any()
    assert not (expected & ~near(shown, 2)).any()


def _inks(picture):
    """Where a picture is nearest to the line's colour, and to the fill's."""
    colours = np.array([[255, 255, 0], [255, 0, 0], [0, 0, 255]])
    line = (picture[..., 0] - picture[..., 1]) > 60
    return line, ~line & (np.abs(picture[..., None, :] - colours).sum(axis=3).argmin(axis=2) == 2)


@pytest.mark.sample(ci=10)
@pytest.mark.slow
@pytest.mark.parametrize(("program", "side"), [("program.lgo", 320), ("program.py", 600)])
@pytest.mark.parametrize(
    "arguments",
    [
        f"vicsek -n 2 {FILLED}",
        f"koch-snowflake -n 2 --round 1 {FILLED}",
        f"koch-snowflake -n 2 {FILLED}",
        f"pythagoras-tree -n 5 {FILLED}",
        f"{CASES}/pictures/mirrored.yaml {FILLED}",
        f"{CASES}/pictures/ring.yaml {FILLED}",
        f"{CASES}/pictures/ring.yaml --range 0:1/2 {FILLED}",
        f"koch-snowflake --zoom 1e9 --at 0.3 {FILLED}",
        f"takagi -n 5 --rotate 20 {PLAIN}",
        f"{CASES}/pictures/dots.yaml -n 5 {PLAIN}",
        f"barnsley-fern --zoom 100 --points 300 {PLAIN}",
        f"barnsley-fern {PLAIN}",
    ],
)
def test_a_turtles_window_shows_librsvgs_picture(arguments, program, side, screen):
    is_played_anew = arguments == f"barnsley-fern {PLAIN}"
    run(f"draw {arguments} --size {side} --stroke-width 2 -o {program} -o out.svg")
    expected, shown = _inks(255 - in_librsvg("out.svg")), in_turtle_window(program, screen)
    rows, columns = np.nonzero((shown == [255, 255, 0]).all(axis=2))
    shown = _inks(shown[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1])
    expected, shown = (_trimmed(*masks, side) for masks in (expected, shown))
    reach, allowed = (8, 0.01) if is_played_anew else (3, 0.002)
    for ours, theirs in zip(shown, expected, strict=True):
        assert (ours & ~near(theirs, reach)).sum() <= allowed * theirs.sum()
        assert (theirs & ~near(ours, reach)).sum() <= allowed * theirs.sum()


def _trimmed(line, fill, side):
    """Both inks on a square page, from the upper left corner of the line."""
    top, left = line.any(axis=1).argmax(), line.any(axis=0).argmax()
    return [
        np.pad(mask, (side, 2 * side))[top + side // 2 :, left + side // 2 :][: 2 * side, : 2 * side]
        for mask in (line, fill)
    ]

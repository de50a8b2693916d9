"""Each kind of output gets the stages that it needs, with the right values."""

import io
import re

import numpy as np
import pytest
from PIL import Image, ImageSequence
from support import SVG, csv_strokes, define, ink, png_ink, refusal, run, svg_root

from fractalcurves import CurveError, Writer, limits, load
from fractalcurves.picture.sources import dots
from fractalcurves.writers.saving import Target, save


def test_each_frame_of_a_range_shows_only_its_own_order():
    with Image.open(io.BytesIO(run("draw koch -n 0..1 --stroke black --size 200x200 -f gif").stdout_bytes)) as film:
        straight, bent = (ink(frame.convert("RGB")).any(axis=2) for frame in ImageSequence.Iterator(film))
    # Order 0 is one level line, and order 1 has left its middle third.
    base = straight[:, 100].argmax()
    assert straight.any(axis=1).sum() < 10
    assert not bent[base, 100]


@pytest.mark.parametrize("option", ["--detail 100", "--no-retrace"])
def test_a_script_lists_the_moves_of_a_line_that_a_stage_has_changed(option):
    assert "def piece(" in run("draw koch -n 4 -f turtle").stdout
    assert "stroke([" in run(f"draw koch -n 4 {option} -f turtle").stdout


def test_detail_is_a_length_on_the_page_whatever_the_zoom():
    # Koch's curve is made of thirds, so nine times the zoom leaves steps a ninth as long.
    steps = [
        np.abs(np.diff(max(csv_strokes(f"koch -n 9 --zoom {zoom} --at 0.5 --detail 20"), key=len))).max()
        for zoom in (3, 27)
    ]
    assert steps[0] / steps[1] == pytest.approx(9)


def test_a_turtle_plays_no_more_dots_than_the_limit_unless_they_are_asked_for(monkeypatch):
    monkeypatch.setattr(limits, "TURTLE_DOTS", 5000)
    assert "play(5000)" in run("draw barnsley-fern -f turtle").stdout
    assert "play(7000)" in run("draw barnsley-fern --points 7000 -f turtle").stdout


def layer_names(arguments):
    labels = (
        group.get("{http://www.inkscape.org/namespaces/inkscape}label") for group in svg_root(arguments).iter(f"{SVG}g")
    )
    return [label.partition(" ")[2] for label in labels if label]


def test_an_overlays_fill_lies_under_all_its_lines_and_a_panel_keeps_its_own():
    assert layer_names("koch-snowflake -n 0..1 --fill red") == ["fill", "order 0", "order 1"]
    assert layer_names("koch-snowflake -n 0..1 --fill red --gradient red,blue --layout row") == ["order 0", "order 1"]


def test_a_gradient_keeps_the_sequence_of_dots_however_many_they_are(monkeypatch):
    held = png_ink("barnsley-fern --points 200000 --gradient red,blue --size 200")
    monkeypatch.setattr(dots, "_HELD", 1000)
    assert np.array_equal(png_ink("barnsley-fern --points 200000 --gradient red,blue --size 200"), held)


@pytest.mark.parametrize(("medium", "options", "side"), [("plotter", {}, 800), ("data", {"style": "trail"}, 1)])
def test_a_plugin_gets_the_coordinates_of_its_medium_and_an_unknown_one_those_of_the_page(medium, options, side):
    seen = []
    writer = Writer(lambda drawing, _: seen.extend(drawing.layers[0].blocks()), medium, {"style"})
    save(load("koch")._family, [Target(io.BytesIO(), "mine", writer)], 1, options)
    assert np.ptp(seen[0].points.real) == pytest.approx(side, rel=0.1)


def test_a_halftone_over_the_limit_blames_no_order():
    Image.new("L", (8, 8)).save("black.png")
    message = refusal("halftone black.png --size 60 --max-segments 5 -f svg", 1)
    assert "over the limit of 5" in message
    assert "order" not in message


def test_coordinates_whose_squares_would_overflow_are_refused():
    curve = define("maps: [{scale: 1e200}, {scale: 0.5, offset: [1, 0]}]\nshape: [[0, 0], [1, 1]]")
    with pytest.raises(CurveError, match=re.escape("leave the range of floating point")):
        curve.info(1)
